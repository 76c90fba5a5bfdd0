#pragma once

#include <cstddef>

/// The most that one file may hold. Elements count every instance.
namespace frisket::limits {

constexpr std::size_t elements = 100'000'000; ///< Triangles, lines and points together.
constexpr std::size_t objects = 1'000'000;
constexpr std::size_t nesting = 1'000;

} // namespace frisket::limits
