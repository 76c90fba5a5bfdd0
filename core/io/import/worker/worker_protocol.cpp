#include "core/io/import/worker/worker_protocol.h"

#include <algorithm>

#include <unistd.h>

namespace frisket::importer {

std::uint64_t Budget::bytes(std::uint64_t bytesRead) const {
    const auto installed = std::uint64_t(::sysconf(_SC_PHYS_PAGES)) * std::uint64_t(::sysconf(_SC_PAGESIZE));
    return std::min(baseBytes + bytesPerByte * std::min(bytesRead, installed), installed / 5 * 4);
}

} // namespace frisket::importer
