#pragma once

#include <QRect>

#include <cstdint>
#include <span>
#include <vector>

namespace frisket {

/// Sorts rectangles into layers, in each of which none touch, so that a layer can share stencil bits.
/// Where two overlap, the later one gets the higher layer.
std::vector<std::uint32_t> layersInOrder(std::span<const QRect> rects);

/// The same in any order and in at most `limit` layers (up to 32). Past that, some that touch share a layer.
std::vector<std::uint32_t> fewLayers(std::span<const QRect> rects, std::uint32_t limit);

} // namespace frisket
