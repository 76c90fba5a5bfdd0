#pragma once

#include "render/passes/cap_pass.h"
#include "render/passes/scene_target.h"

namespace frisket {

/// Whether a translucent item may have fully opaque pixels, which are best drawn as opaque.
bool isPartlyOpaque(const DrawList& list, const Item& item);
std::vector<ItemIndex> partlyOpaque(const DrawList& list, std::span<const ItemIndex> items);

/// Blends back to front by the items' centres: quick, and wrong where they cross or fold over themselves.
/// `pass` is the eye's opaque pass.
void drawSorted(SceneCache& cache, const Eye& eye, std::span<const ItemIndex> items,
                std::span<const CappedSolid> capped, SurfacePass pass);

/// Blends in the right order at each pixel, by depth peeling from the front. What lies behind the last layer
/// that is peeled is sorted. It leaves the target bound.
void drawPeeled(SceneCache& cache, const Eye& eye, const SceneTarget& target, std::span<const ItemIndex> items,
                std::span<const CappedSolid> capped, const SurfacePass& pass);

} // namespace frisket
