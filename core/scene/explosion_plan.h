#pragma once

#include "core/scene/scene.h"

#include <functional>

namespace frisket {

/// Where everything goes when fully exploded. Each piece has a move, which lies within that of its subassembly.
/// It is saved with the scene and edits leave it alone, so that an exploded view stays as it was made.
struct ExplosionPlan {
    struct Move {
        std::uint32_t within = 0;        ///< An earlier move.
        ObjectId owner = ObjectId::None; ///< The group whose amount drives it, and with which it turns.
        bool isAmongOthers = false;      ///< It separates things that touched, before what lies within it does.
        glm::dvec3 offset{0};            ///< In the owner's space.

        bool operator==(const Move&) const = default;
    };
    struct Member {
        std::uint32_t move = 0;         ///< 0 to go with the parent.
        ObjectId host = ObjectId::None; ///< The part that it comes off.

        bool operator==(const Member&) const = default;
    };

    std::vector<Move> moves{1};  ///< The first goes nowhere.
    std::vector<Member> members; ///< By id.

    // Both are off in a plan from before format 3, so that its views look as they did.
    bool closesGroups = true;  ///< A group's amount also drives what other groups' moves do between its pieces.
    bool isSpacedApart = true; ///< Wider gaps, and trails that end at the joints, with a jog where needed.

    Member memberOf(ObjectId id) const { return toIndex(id) < members.size() ? members[toIndex(id)] : Member(); }
    void setMember(ObjectId id, Member member);

    /// Takes in another scene's plan. `counterpart` gives its objects' ids here, or `ObjectId::None` to leave one out.
    void append(const ExplosionPlan& other, const std::function<ObjectId(ObjectId)>& counterpart);

    bool operator==(const ExplosionPlan&) const = default;
};
using ExplosionPlanRef = std::shared_ptr<const ExplosionPlan>;

/// Hands the moves of groups that `after` has lost to the nearest groups above them, and those of lost pieces to their
/// bodies, so that no part changes its way.
void keepMovesOfLostGroups(const Scene& before, Scene& after);

/// Takes directions from world space to an object's. Zero if its transform flattens.
glm::dmat3 toSpaceOf(const glm::dmat4& world);

} // namespace frisket
