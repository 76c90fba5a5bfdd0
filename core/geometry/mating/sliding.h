#pragma once

#include "core/geometry/mating/piece_surface.h"

namespace frisket::mating {

/// How far one piece reaches into the path of another, measured across that path.
enum class Hindrance : std::uint8_t {
    None,    ///< Not at all, or by no more than meshing, a thread or a press fit explains.
    Tight,   ///< By about as much as a snap fit.
    Blocked, ///< By a ledge.
    Deep,    ///< By a good share of the smaller piece.
};

/// One straight stretch of a piece's way out.
struct Slide {
    glm::dvec3 direction{0};                                 ///< Unit length.
    glm::dvec3 start{0};                                     ///< From the piece's place.
    double length = std::numeric_limits<double>::infinity(); ///< Either way.
};

struct Hindrances {
    Hindrance forward = Hindrance::None;
    Hindrance backward = Hindrance::None;
};

/// Sends lines along the slide through both pieces, and compares where they run inside each. `millimetre` is in
/// scene units, and infinite if they mean nothing.
Hindrances hindrancesOf(const PieceSurface& moving, const PieceSurface& still, const Slide& slide, double millimetre);

/// Appends the distances between which the moving piece is round the still one, in it, or between its walls as it
/// slides.
void addPassings(const PieceSurface& moving, const PieceSurface& still, const glm::dvec3& direction,
                 std::vector<Interval>& passings);

} // namespace frisket::mating
