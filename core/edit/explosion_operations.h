#pragma once

#include "core/edit/document.h"

namespace frisket {

/// The selected objects that have parts under them, if all of them do: the slider is then theirs, and else the scene's.
ObjectIds groupsToExplode(const Document& document);
/// Of those groups, or of the scene. None if the groups differ.
std::optional<double> explosionOfSelection(const Document& document);
void explodeSelection(Document& document, const QString& text, double amount, Gesture gesture = Gesture::None);

/// The selected objects and all under them, or all if none is selected, that have an amount or an offset of their own.
ObjectIds objectsExplodedTheirOwnWay(const Document& document);
/// Takes those amounts and offsets away.
void resetExplosion(Document& document);

/// Whether moving these objects is to change their hand offsets and not their transforms: one of them is a part or
/// a group of parts in an exploded view.
bool moveByHandOffset(const Scene& scene, ObjectSpan ids);
/// What to add to the hand offset of such an object, for it to move so far in the world.
glm::dvec3 handOffsetFor(const Scene& scene, ObjectId id, const glm::dvec3& move);

} // namespace frisket
