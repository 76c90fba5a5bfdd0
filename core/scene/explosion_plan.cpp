#include "core/scene/explosion_plan.h"

#include "core/scene/pieces.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {

void ExplosionPlan::setMember(ObjectId id, Member member) {
    members.resize(std::max<std::size_t>(members.size(), toIndex(id) + 1));
    members[toIndex(id)] = member;
}

void ExplosionPlan::append(const ExplosionPlan& other, const std::function<ObjectId(ObjectId)>& counterpart) {
    const auto base = std::uint32_t(moves.size() - 1);
    if (base == 0) {
        closesGroups = other.closesGroups;
        isSpacedApart = other.isSpacedApart;
    }
    const auto renumbered = [base](std::uint32_t move) { return move == 0 ? 0 : base + move; };
    for (const Move& move : std::span(other.moves).subspan(1))
        moves.push_back({renumbered(move.within), counterpart(move.owner), move.isAmongOthers, move.offset});
    for (std::uint32_t index = 1; index < other.members.size(); ++index)
        if (const Member& member = other.members[index]; member.move != 0)
            if (const ObjectId id = counterpart(ObjectId(index)); id != ObjectId::None)
                setMember(id, {renumbered(member.move), counterpart(member.host)});
}

void keepMovesOfLostGroups(const Scene& before, Scene& after) {
    const auto isLost = [&](ObjectId id) { return before.contains(id) && !after.contains(id); };
    if (!after.explosionPlan())
        return;
    ObjectIds lostPieces;
    for (std::uint32_t index = 1; index < after.explosionPlan()->members.size(); ++index)
        if (const auto id = ObjectId(index); isLost(id) && before.object(id).grouping == Grouping::Piece)
            lostPieces.push_back(id);
    if (lostPieces.empty() && std::ranges::none_of(after.explosionPlan()->moves, isLost, &ExplosionPlan::Move::owner))
        return;
    ExplosionPlan plan = *after.explosionPlan();
    std::unordered_map<ObjectId, ObjectId> heirs;
    for (const ObjectId piece : lostPieces) {
        for (const ObjectId body : bodiesOf(before, piece)) {
            if (after.contains(body) && plan.memberOf(body).move == 0) {
                plan.setMember(body, plan.memberOf(piece));
                heirs.try_emplace(piece, body);
            }
        }
    }
    for (ExplosionPlan::Member& member : plan.members)
        if (const auto heir = heirs.find(member.host); heir != heirs.end())
            member.host = heir->second;
    for (ExplosionPlan::Move& move : plan.moves)
        for (; isLost(move.owner); move.owner = before.parent(move.owner))
            move.offset = glm::dmat3(before.object(move.owner).transform) * move.offset;
    after.setExplosionPlan(std::make_shared<const ExplosionPlan>(std::move(plan)));
}

glm::dmat3 toSpaceOf(const glm::dmat4& world) {
    const glm::dmat3 linear(world);
    const double ofSquare = glm::length(linear[0]) * glm::length(linear[1]) * glm::length(linear[2]);
    const double determinant = glm::determinant(linear);
    return std::isnormal(determinant) && std::abs(determinant) > 1e-9 * ofSquare ? glm::inverse(linear) : glm::dmat3(0);
}

} // namespace frisket
