#pragma once

#include "core/scene/scene.h"

/// What tells each object from its neighbours: a colour, and the direction that its caps are hatched in.
/// Classes are indexed by id. Hidden objects take part, so that hiding one does not change the others.
namespace frisket {

std::vector<std::uint8_t> findColorClasses(const Scene& scene);
/// The sections and the cutters' boxes are in world space.
std::vector<std::uint8_t> findHatchClasses(const Scene& scene, std::span<const Plane> sections,
                                           std::span<const Box> cutters);

/// Linear.
glm::vec3 colorOfClass(std::size_t colorClass);
/// A hatching line runs along (-slope, 1), with y up.
float slopeOfClass(std::size_t hatchClass);

} // namespace frisket
