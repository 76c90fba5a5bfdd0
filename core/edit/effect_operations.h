#pragma once

#include "core/edit/document.h"
#include "core/edit/surface.h"
#include "core/geometry/z_fighting.h"
#include "core/result.h"

/// Edits to sections, cutters, mirrors and portals. Each is one undo step, and one that fails changes nothing.
namespace frisket {

/// A section through the middle of `bounds`, across the world axis nearest to `sight`, that removes the near side.
Result<> addSection(Document& document, const Box& bounds, const glm::dvec3& sight);
/// A box that takes the corner nearest to the eye out of `bounds`.
Result<> addCutter(Document& document, const Box& bounds, const glm::dvec3& sight);
/// A mirror for `bounds` to stand on.
Result<> addMirrorFloor(Document& document, const Box& bounds);
/// Two framed doorways `height` tall, linked, standing on either side of `base`.
Result<> addPortalPair(Document& document, const glm::dvec3& base, double height);

/// The selected sections that are not locked. The next three act on them.
ObjectIds selectedSections(const Document& document);
void flipSections(Document& document);
/// Turns them where they stand to remove the side that `normal` points to.
void alignSections(Document& document, const glm::dvec3& normal);
/// Lays them just under a face, so that they remove it and all in front of it.
void alignSections(Document& document, const SurfacePoint& face);

/// Gives all of the objects this effect, if all can take it.
Result<> setEffect(Document& document, const QString& text, const ObjectIds& ids, const ObjectKind& effect);

/// Makes each of two flat objects a portal onto the other.
Result<> linkPortals(Document& document, ObjectId first, ObjectId second);

enum class ZFightFix : std::uint8_t {
    Nudge,  ///< Moves the smaller object a little.
    Offset, ///< Gives it a decal offset.
};
Result<> fixZFight(Document& document, const ZFight& fight, ZFightFix fix);

} // namespace frisket
