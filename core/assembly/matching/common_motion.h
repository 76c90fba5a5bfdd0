#pragma once

#include "core/assembly/matching/body_traits.h"

namespace frisket::matching {

/// What takes the one placing to the other, if that only moves and turns.
std::optional<glm::dmat4> rigidMotionBetween(const glm::dmat4& from, const glm::dmat4& to);

/// The motion that takes most old bodies to fresh ones of their shape. None if the model has stayed where it was.
/// Guesses from single bodies and from triples are tried on a sample, as in RANSAC.
std::optional<glm::dmat4> findCommonMotion(const RevisionBodies& bodies);

} // namespace frisket::matching
