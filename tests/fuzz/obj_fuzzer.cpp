#include "tests/fuzz/mended_model.h"

using namespace frisket;

/// The input is the OBJ file and its MTL file at once, as each passes over the other's statements.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    return fuzz::checkMended(importer::mendObj({data, size}, [&](const QString& name) {
        return name.contains(u' ') ? std::nullopt : std::optional(importer::MaterialLibrary{{data, size}});
    }));
}
