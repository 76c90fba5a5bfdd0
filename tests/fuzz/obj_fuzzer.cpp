#include "tests/fuzz/mended_model.h"

using namespace frisket;

/// The input is the OBJ file and its MTL file at once, as each passes over the other's statements.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    Result<importer::MendedModel> model = importer::mendObj({data, size}, [&](const QString& name) {
        return name.contains(u' ') ? std::nullopt : std::optional(importer::MaterialLibrary{{data, size}});
    });
    // Assimp clears 16 MB for each OBJ file, which would leave little time for the menders.
    return size % 32 == 0 ? fuzz::checkMended(std::move(model)) : 0;
}
