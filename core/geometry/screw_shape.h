#pragma once

#include "core/geometry/congruence.h"

#include <optional>

namespace frisket {

/// A round, solid shank with a head at one end. Its thread may be modelled or not.
struct ScrewShape {
    glm::dvec3 axis{0}; ///< From the head to the tip, of unit length.
    double diameter = 0;
    double length = 0;     ///< As screws are sold: under the head, or overall if that is countersunk or lacking.
    bool hasHead = false;  ///< A set screw has only its socket.
    bool hasDrive = false; ///< It has flats, a socket or a slot for a tool, as a pin or a rivet has not.
};

std::optional<ScrewShape> screwShapeOf(const PlacedShape& shape);

} // namespace frisket
