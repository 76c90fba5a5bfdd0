#include "core/tasks/prefault.h"

#include <algorithm>
#include <memory>

#include <sys/mman.h>
#include <unistd.h>

namespace frisket {

void prefault(std::span<std::byte> room) {
    const auto pageSize = std::size_t(::sysconf(_SC_PAGESIZE));
    void* start = room.data();
    std::size_t size = room.size();
    constexpr std::size_t step = 4 << 20; // Each call keeps the other thread from mapping memory.
    for (std::size_t at = 0; room.size() > step && std::align(pageSize, pageSize, start, size) && at < size; at += step)
        ::madvise(static_cast<std::byte*>(start) + at, std::min(step, size - at), MADV_POPULATE_WRITE);
}

} // namespace frisket
