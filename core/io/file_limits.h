#pragma once

#include <cstddef>

/// The most that one file may hold. Elements count every instance.
namespace frisket::limits {

constexpr std::size_t elements = 100'000'000; ///< Triangles, lines and points together.
constexpr std::size_t objects = 1'000'000;
constexpr std::size_t nesting = 1'000;

/// All that one ZIP, 3MF or gzip file unpacks to.
constexpr std::size_t unpackedBytes = 2'000'000'000;
/// Past the first of these, it may also be no more than so many times its packed size. Meshes reach about 30.
constexpr std::size_t freelyUnpackedBytes = 250'000'000;
constexpr std::size_t packingRatio = 200;

} // namespace frisket::limits
