#include "core/io/import/cad/in_parallel.h"

#include <OSD_Parallel.hxx>
#include <Standard_ErrorHandler.hxx>

#include <algorithm>
#include <atomic>
#include <mutex>

namespace frisket::importer::cad {

void forEachInParallel(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::once_flag hasFailed;
    std::exception_ptr failure;
    OSD_Parallel::For(0, int(std::min<std::size_t>(count, OSD_Parallel::NbLogicalProcessors())), [&](int) {
        try {
            OCC_CATCH_SIGNALS
            for (std::size_t at = next++; at < count; at = next++)
                work(at);
        } catch (...) {
            next = count;
            std::call_once(hasFailed, [&] { failure = std::current_exception(); });
        }
    });
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace frisket::importer::cad
