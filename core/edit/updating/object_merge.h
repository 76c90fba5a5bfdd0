#pragma once

#include "core/animation/posing.h"

namespace frisket::updating {

/// A three-way merge: whatever the user has changed since `original` stays, and the rest is as the file has it now.
/// If both have moved the object within its parent, it takes both moves.
Object mergeObject(const Object& original, const Object& edited, const Object& fresh, Poser& poser);

/// Whether they are drawn alike, whatever they are called.
bool looksAlike(const Material& a, const Material& b);

/// But for rounding.
bool areNear(const glm::dmat4& a, const glm::dmat4& b);

} // namespace frisket::updating
