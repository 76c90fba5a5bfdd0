#include "core/io/import/ifc/mend_ifc4.h"

using namespace frisket;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    if (const Result<importer::ifc::File> file = importer::ifc::File::parse({data, size})) {
        for (const auto& [id, entity] : file->entities)
            importer::ifc::textOf(entity.arguments(3)[2]);
        importer::ifc::asIfc2x3(*file);
    }
    return 0;
}
