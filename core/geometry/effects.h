#pragma once

#include "core/result.h"
#include "core/scene/scene.h"

#include <QStringList>

namespace frisket {

constexpr std::size_t maxSections = 6;
constexpr std::size_t maxCutters = 4;

/// The cuts that take effect, in pictures and measurements alike: the first in tree order of those that are shown, up
/// to the limits. A cutter must also be closed.
ObjectIds activeSections(const Scene& scene);
ObjectIds activeCutters(const Scene& scene);
std::vector<Plane> activeSectionPlanes(const Scene& scene);
/// Names the cuts that are shown and still have no effect, and says why.
QStringList inactiveCutWarnings(const Scene& scene);

/// Whether the object can take this effect; the error says why not.
Result<> checkEffect(const Scene& scene, ObjectId id, const ObjectKind& effect);

/// Whether there is room for this many more shown sections and cutters.
Result<> checkEffectCounts(const Scene& scene, std::size_t moreSections, std::size_t moreCutters);

/// A section that removes the side `normal` points to. `halfSize` is that of the square the window shows.
Object makeSection(const glm::dvec3& point, const glm::dvec3& normal, double halfSize);

/// A section's plane in world space; the positive side is removed.
Plane sectionPlane(const Scene& scene, ObjectId id);

/// A flat object's centre and axes in world space, without scale or shear. +z is its front.
glm::dmat4 portalFrame(const Scene& scene, ObjectId id);

/// Indexed by id: the group, shown only through a window portal, that each object is part of; else `ObjectId::None`.
ObjectIds findWindowGroups(const Scene& scene);

} // namespace frisket
