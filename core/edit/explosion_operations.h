#pragma once

#include "core/edit/change.h"

namespace frisket {

/// These objects, if each holds several pieces: the slider is then theirs. Else none, and it is the scene's.
ObjectIds groupsToExplode(const Scene& scene, ObjectSpan selected);
/// Refuses a scene that is one piece, and says how to take that apart.
Result<> checkComesApart(const Scene& scene);
/// For one who may have meant to take the selected piece apart: why it stays whole. Else empty.
QString noteOnWholePiece(const Scene& scene, ObjectSpan selected);

/// Of those groups, or of the scene. None if the groups differ.
std::optional<double> explosionOf(const Scene& scene, ObjectSpan selected);
Change explode(const Scene& scene, ObjectSpan selected, const QString& text, double amount);
/// Explodes all of the scene alike: groups lose their own amounts.
Change explodeAll(const Scene& scene, double amount);

/// The selected objects and all under them, or all if none is selected, that have an amount or an offset of their own.
ObjectIds objectsExplodedTheirOwnWay(const Scene& scene, ObjectSpan selected);
/// Takes those amounts and offsets away.
Change resetExplosion(const Scene& scene, ObjectSpan selected);
/// Drops the plan, so that it is made anew for the parts as they are now.
Change planExplosionAgain();

/// Whether moving these objects is to change their hand offsets and not their transforms: one of them is a part or
/// a group of parts in an exploded view.
bool moveByHandOffset(const Scene& scene, ObjectSpan ids);
struct Rider {
    ObjectId id = ObjectId::None;
    std::size_t carrier = 0; ///< Its index among those given.
};
/// The unlocked pieces that sit on these objects, or on each other, and so go along when those are moved by hand.
/// None if that would be all the other pieces.
std::vector<Rider> ridersOf(const Scene& scene, ObjectSpan carriers);
/// What to add to the hand offset of such an object, for it to move so far in the world.
glm::dvec3 handOffsetFor(const Scene& scene, ObjectId id, const glm::dvec3& move);

} // namespace frisket
