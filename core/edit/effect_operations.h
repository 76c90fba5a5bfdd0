#pragma once

#include "core/edit/change.h"
#include "core/edit/surface.h"
#include "core/geometry/z_fighting.h"

/// Operations on sections, cutters, mirrors and portals.
namespace frisket {

/// A section through the middle of `bounds`, across the world axis nearest to `sight`, that removes the near side.
Result<Change> addSection(const Scene& scene, const Box& bounds, const glm::dvec3& sight);
/// A box that takes the corner nearest to the eye out of `bounds`.
Result<Change> addCutter(const Scene& scene, const Box& bounds, const glm::dvec3& sight);
/// A mirror for `bounds` to stand on.
Result<Change> addMirrorFloor(const Scene& scene, const Box& bounds);
/// Two framed doorways `height` tall, linked, standing on either side of `base`.
Result<Change> addPortalPair(const Scene& scene, const glm::dvec3& base, double height);

/// The sections among these objects that can move. The next three act on those.
ObjectIds movableSections(const Scene& scene, ObjectSpan ids);
Change flipSections(const Scene& scene, ObjectSpan ids);
/// Turns them where they stand to remove the side that `normal` points to.
Change alignSections(const Scene& scene, ObjectSpan ids, const glm::dvec3& normal);
/// Lays them just under a face, so that they remove it and all in front of it.
Change alignSections(const Scene& scene, ObjectSpan ids, const SurfacePoint& face);

/// Gives all of the objects this effect, if all can take it.
Result<Change> setEffect(const Scene& scene, const QString& text, ObjectSpan ids, const ObjectKind& effect);

/// Makes each of two flat objects a portal onto the other.
Result<Change> linkPortals(const Scene& scene, ObjectId first, ObjectId second);

enum class ZFightFix : std::uint8_t {
    Nudge,  ///< Moves the smaller object a little.
    Offset, ///< Gives it a decal offset.
};
Result<Change> fixZFight(const Scene& scene, const ZFight& fight, ZFightFix fix);

} // namespace frisket
