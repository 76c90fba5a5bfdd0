#pragma once

#include "core/geometry/exploding/blocking.h"
#include "core/geometry/exploding/joints.h"

namespace frisket::exploding {

/// A contact between two units, as one of them sees it.
struct Link {
    Index contact = 0;
    Index other = 0; ///< The unit.
    Index ownPart = 0;
    Index otherPart = 0;
    bool isSmaller = false;
};
using Links = std::vector<std::vector<Link>>; ///< By unit.

/// For the part at the link's own end.
inline Obstruction obstructionAlong(const Link& link, const glm::dvec3& axis, Blocking& blocking) {
    return blocking.along(link.contact, link.isSmaller ? axis : -axis);
}

struct Escape {
    glm::dvec3 direction{0};
    double obstruction = 0;
    double effort = 1; ///< Multiplies the length of the way: low for lifting off a seat, high for going across a bore.
};

struct Removal {
    Index unit = 0;
    std::vector<Escape> ways; ///< About equally free. None for the last, which stays.
};

/// Takes units that hang together apart, one at a time: the freest first, and of those what lifts off a seat and
/// lies far out. The bulkiest is the last. Each `variant` above 0 chooses otherwise among the equally free.
/// The order follows the blocking constraints of Li, Agrawala, Curless and Salesin (2008).
std::vector<Removal> disassemble(std::span<const Unit> units, const std::vector<Part>& parts, const Links& links,
                                 Blocking& blocking, Joints& joints, int variant);

} // namespace frisket::exploding
