#include "tests/fuzz/mended_model.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    return frisket::fuzz::checkMended(frisket::importer::mendPoints({data, size}));
}
