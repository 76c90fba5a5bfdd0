#pragma once

#include "core/assembly/matching.h"
#include "core/geometry/congruence.h"

namespace frisket::matching {

/// What the matcher knows of one body. Names are hashes, and 0 for one that says nothing.
struct BodyTraits {
    ObjectId id = ObjectId::None;
    PlacedMesh placed;
    std::uint32_t shape = 0; ///< The same for congruent bodies of both revisions.
    glm::dvec3 centre{0};
    glm::dvec3 radii{0}; ///< The spread of its surface, the largest first.
    double size = 0;     ///< The length of `radii`, and above 0.

    std::size_t fullName = 0; ///< The object's own, even if it is Body1.
    std::size_t name = 0;     ///< Its part's, without a version: "slider" for Slider v8.
    std::size_t family = 0;   ///< Without a running number too: "bolt" for Bolt 12.
    std::size_t parentName = 0;
};

using BodyList = std::vector<BodyTraits>;

struct RevisionBodies {
    BodyList old;
    BodyList fresh;
    std::uint32_t shapeCount = 0;
};

RevisionBodies describeBodies(const Scene& old, ObjectSpan oldBodies, const Scene& fresh, ObjectSpan freshBodies,
                              NameUse names, const Progress& progress);

/// Whether the body's centre is at the point, to within what meshing can shift it by.
inline bool standsAt(const BodyTraits& body, const glm::dvec3& point) {
    return glm::distance(body.centre, point) <= 0.03 * body.size;
}

} // namespace frisket::matching
