#include "tests/fuzz/read_model.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    return frisket::fuzz::checkRead(frisket::importer::readDxf, {data, size});
}
