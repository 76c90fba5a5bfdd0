#pragma once

#include <filesystem>

namespace frisket {

/// Opens the running program, even if an upgrade has replaced its file since.
constexpr const char* runningProgram = "/proc/self/exe";

/// Where it was started from. Unlike Qt's, it needs no application object.
inline std::filesystem::path programPath() {
    std::error_code ignored;
    return std::filesystem::read_symlink(runningProgram, ignored);
}

} // namespace frisket
