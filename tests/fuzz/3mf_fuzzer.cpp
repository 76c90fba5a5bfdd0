#include "tests/fuzz/read_model.h"

using namespace frisket;

/// An archive is taken as it is. Any other input is the model and the slicers' side files at once.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string bytes(data, size);
    if (importer::Archive::startsLikeOne(bytes))
        return fuzz::checkRead(importer::read3mf, bytes);
    return fuzz::checkRead(importer::read3mf,
                           fuzz::zipped({{"3D/3dmodel.model", bytes},
                                         {"Metadata/model_settings.config", bytes},
                                         {"Metadata/Slic3r_PE.config", "; filament_colour = #FF0000;#00FF00"},
                                         {"t.ppm", "P3 2 1 255 255 0 0 0 0 255 "}}));
}
