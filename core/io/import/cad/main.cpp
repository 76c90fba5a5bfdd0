// The import worker again, with Open CASCADE. It is a program of its own so that the editor need not load that.

#include "core/io/import/cad/cad_reader.h"
#include "core/io/import/worker/worker.h"

#include <cstdio>
#include <new>

int main(int argc, char** argv) {
    std::set_new_handler([] { throw std::bad_alloc(); }); // Without one, mimalloc aborts.
    if (const std::optional<int> code = frisket::importer::runWorkerIfAsked(argc, argv, frisket::importer::cad::read))
        return *code;
    std::fputs("This program reads STEP, IGES and BREP files for frisket, which starts it when it is needed.\n",
               stderr);
    return 2;
}
