#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Where everything goes when fully exploded. Each part has a move, which lies within that of its subassembly.
struct ExplosionPlan {
    struct Move {
        std::uint32_t within = 0;         ///< An earlier move.
        ObjectId owner = ObjectId::None;  ///< The group whose amount drives it, and with which it turns.
        ObjectId anchor = ObjectId::None; ///< The part that the rest of what it moves comes off.
        bool isAmongOthers = false;       ///< It separates things that touched, before what lies within it does.
        glm::dvec3 inOwner{0};
        glm::dvec3 inWorld{0}; ///< The same, for when the owner is gone.
    };
    struct Member {
        std::uint32_t move = 0;         ///< 0 to go with the parent.
        ObjectId host = ObjectId::None; ///< The part that it comes off.
    };

    std::vector<Move> moves{1};  ///< The first goes nowhere.
    std::vector<Member> members; ///< By id.
    std::size_t fingerprint = 0; ///< Of the parts that it was made for; 0 if it has been added to.

    Member memberOf(ObjectId id) const { return toIndex(id) < members.size() ? members[toIndex(id)] : Member(); }
};

/// Plans the parts of an assembled scene that `kept` has no move for, among themselves. Hidden parts count, so that
/// every step of an instruction has a part in the same place.
ExplosionPlan planExplosion(const Scene& scene, ExplosionPlan kept);

/// Changes with the parts' meshes, their transforms and the groups that they are in.
std::size_t fingerprintOfParts(const Scene& scene);

/// Takes directions from world space to an object's. Zero if its transform flattens.
glm::dmat3 toSpaceOf(const glm::dmat4& world);

} // namespace frisket
