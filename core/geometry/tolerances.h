#pragma once

#include "core/scene/space.h"

#include <algorithm>
#include <array>

namespace frisket {

/// How far rounding to floats can have moved a vertex within these bounds: about three units in the last place.
inline double roundingWithin(const Box& bounds) {
    return 4e-7 * glm::length(glm::max(glm::abs(bounds.min), glm::abs(bounds.max)));
}

/// When two places or directions count as the same. Meshes have any unit, so lengths follow from their bounds.
namespace tolerance {

/// Between the two sides of a seam made with sin and cos. The cap keeps a small mesh far from its origin in shape.
inline double weld(const Box& mesh) {
    return std::min(2 * roundingWithin(mesh), 1e-4 * mesh.diagonal());
}
/// Of a vertex from where it was meant to be. Text files have only five or six digits.
inline double vertex(const Box& mesh) {
    return roundingWithin(mesh) + 4e-6 * mesh.diagonal();
}
/// Of a dent in a convex mesh, and of a bump on a flat one. Less is under a pixel when the mesh fills the window.
inline double convexity(const Box& mesh) {
    return std::max(1e-4 * mesh.diagonal(), roundingWithin(mesh));
}
inline double flatness(const Box& mesh) {
    return std::max(2e-4 * mesh.diagonal(), roundingWithin(mesh));
}
/// What summing in doubles leaves of the volume of a sheet with faces on both sides.
inline double volume(const Box& mesh) {
    return 1e-14 * std::pow(mesh.diagonal(), 3);
}
/// By which parts that are meant to touch may overlap, beside their vertices' rounding. Many files give places to six
/// digits, but a site far from the origin is given more exactly than that. The box is the smaller part's, in the world.
inline double overlap(const Box& part) {
    return std::min(1e-6 * glm::length(part.centre()), 2e-4 * part.diagonal()) + 2e-6 * part.diagonal();
}
/// Between faces that lie in one place: the rounding of floats that span `reach`, and of a transform made of floats.
inline double coincidence(const Box& part, double reach) {
    return std::min(5e-7 * reach, 1e-4 * part.diagonal()) +
           std::min(1.2e-7 * glm::length(part.centre()), 2e-5 * part.diagonal());
}

/// Of a shape's size: by how much two copies of it may differ, once rounded to the five or six digits of a text file.
constexpr double sameShape = 1e-4;

/// Gaps that are sewn, as shares of the mesh's diagonal. The closest come first, so that thin walls keep two sides.
inline constexpr std::array seamGaps{1e-5, 1e-3, 1e-2};
constexpr double seamGapByEdge = 0.2; ///< A gap must also be narrow for the edges along it, or it is a hole.
/// The same two for a crack that gets no line. It is less, because a wider one shows in the picture.
constexpr double crackGap = 2e-3;
constexpr double crackGapByEdge = 0.08;

/// What rounding can do to the direction of a small face far from the origin: a thousandth of a radian.
constexpr double parallelRadians = 1e-3;
constexpr double parallelDegrees = parallelRadians * 57.29578;
constexpr double coplanarCosine = 1 - 1e-6;    ///< About as much, between the normals of two triangles.
constexpr double sameDirectionCosine = 0.9998; ///< About a degree, for directions that need only look alike.
/// The most that a curve may turn from one side to the next, 37 degrees: a decagon can be a circle, and an octagon not.
constexpr double roundCosine = 0.7986;
constexpr double sagittaShare = 0.052; ///< Of the radius: how far inside the curve the middle of such a side lies.
constexpr double blendShare = 3e-4;    ///< Of the radius: how far off a round face CAD programs put its blends' edges.

} // namespace tolerance
} // namespace frisket
