#include "core/io/import/common/mended.h"
#include "tests/fuzz/promises.h"

using namespace frisket;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    fuzz::silenceWarnings();
    if (const Result<importer::MendedScene> mended = importer::mendBinaryFbx({data, size}))
        fuzz::require(importer::mendBinaryFbx(mended->bytes).has_value(), "mended FBX is well formed");
    return 0;
}
