#include "core/geometry/exploding/members.h"

#include "core/geometry/exploding/parts.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket::exploding {

ObjectId largestBody(const Scene& scene, ObjectSpan bodies) {
    // Without the translation, whose rounding would decide between equal bodies anew as they move.
    const auto bulk = [&](ObjectId id) {
        return bulkOf(scene.object(id).mesh->bounds().transformed(glm::dmat4(glm::dmat3(scene.world(id)))));
    };
    return bodies.empty() ? ObjectId::None : *std::ranges::max_element(bodies, {}, bulk);
}

ExplosionPlan::Member memberOfPiece(const Scene& scene, const ExplosionPlan& plan, ObjectId piece) {
    ExplosionPlan::Member member = plan.memberOf(piece);
    if (scene.object(piece).grouping != Grouping::Piece || member.host != ObjectId::None)
        return member;
    ObjectIds bodies = bodiesOf(scene, piece);
    std::erase_if(bodies, [&](ObjectId id) { return plan.memberOf(id).move == 0; });
    if (member.move == 0)
        member.move = plan.memberOf(largestBody(scene, bodies)).move;
    std::erase_if(bodies, [&](ObjectId id) {
        const ObjectId host = plan.memberOf(id).host;
        return !scene.contains(host) || pieceOf(scene, host) == piece;
    });
    member.host = plan.memberOf(largestBody(scene, bodies)).host;
    return member;
}

ObjectId hostOfPiece(const Scene& scene, const ExplosionPlan& plan, ObjectId piece) {
    const ObjectId host = memberOfPiece(scene, plan, piece).host;
    if (!scene.contains(host))
        return ObjectId::None;
    const ObjectId around = pieceOf(scene, host);
    return around == ObjectId::None ? host : around;
}

} // namespace frisket::exploding
