#pragma once

#include "core/result.h"
#include "core/scene/scene.h"

namespace frisket {

/// Of those that are shown. Should a scene hold more, the first in tree order take effect.
constexpr std::size_t maxSections = 6;
constexpr std::size_t maxCutters = 4;

/// Whether the object can take this effect; the error says why not.
Result<> checkEffect(const Scene& scene, ObjectId id, const Effect& effect);

/// Whether the scene's shown sections and cutters, with this many more, are within the limits.
Result<> checkEffectCounts(const Scene& scene, std::size_t moreSections = 0, std::size_t moreCutters = 0);

/// A section that removes the side `normal` points to. `halfSize` is that of the square the window shows.
Object makeSection(const glm::dvec3& point, const glm::dvec3& normal, double halfSize);

/// A section's plane in world space; the positive side is removed.
Plane sectionPlane(const Scene& scene, ObjectId id);

/// A flat object's centre and axes in world space, without scale or shear. +z is its front.
glm::dmat4 portalFrame(const Scene& scene, ObjectId id);

/// Indexed by id: the group, shown only through a window portal, that each object is part of; else `ObjectId::None`.
ObjectIds findRealms(const Scene& scene);

} // namespace frisket
