#pragma once

#include "core/scene/scene.h"

namespace frisket {

constexpr std::uint32_t noItem = std::uint32_t(-1);

/// Sorts pieces into parts. Two are the same part if they have the same shape, and either share their meshes or have
/// the same name. For each piece it gives the index of the first that is the same.
///
/// `items` has the stored item of each piece, or `noItem`. Pieces of one item stay together whatever their names
/// become. A name that is borrowed from a group changes with grouping, so it never brings two items together.
std::vector<std::uint32_t> findSameParts(const Scene& scene, ObjectSpan pieces, std::span<const std::uint32_t> items);

} // namespace frisket
