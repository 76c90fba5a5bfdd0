#pragma once

#include "core/geometry/features/mesh_features.h"
#include "render/cache/scene_cache.h"

namespace frisket {

/// Which of the body's triangles lies at each pixel of the eye's region, in rows from the bottom; `Facets::none` where
/// none does. It numbers the clusters that survive culling, and then the triangles of those that showed, in the stencil
/// buffer of the bound framebuffer. `depths` is what the pick of objects found, along the view axis.
std::vector<std::uint32_t> pickTriangles(SceneCache& cache, const Eye& eye, const Body& body,
                                         const MeshFeatures& features, const GlTexture& depths);

} // namespace frisket
