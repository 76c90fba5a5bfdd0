#include "core/edit/explosion_operations.h"

#include "core/edit/edit_text.h"
#include "core/geometry/exploding/members.h"
#include "core/geometry/explosion.h"
#include "core/scene/pieces.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

bool hasPartsUnder(const Scene& scene, ObjectId id) {
    return std::ranges::any_of(scene.children(id), [&](ObjectId child) {
        return scene.object(child).isBody() || hasPartsUnder(scene, child);
    });
}

/// Of the object and all under it. It stops counting at `most`.
int countPieces(const Scene& scene, ObjectId id, int most) {
    if (scene.object(id).grouping == Grouping::Piece)
        return int(pieceOf(scene, id) != ObjectId::None);
    int count = int(scene.object(id).isBody());
    for (const ObjectId child : scene.children(id)) {
        if (count >= most)
            break;
        count += countPieces(scene, child, most - count);
    }
    return count;
}

bool canComeApart(const Scene& scene, ObjectId id) {
    const ObjectId piece = pieceOf(scene, id);
    return (piece == ObjectId::None || scene.object(piece).grouping != Grouping::Piece) &&
           countPieces(scene, id, 2) > 1;
}

/// What takes a hand offset for the piece: itself, or the group at 0 that it is in. None if nothing can.
ObjectId movableWith(const Scene& scene, ObjectId piece) {
    while (piece != ObjectId::None && explosionUnder(scene, scene.parent(piece)) == 0)
        piece = scene.parent(piece);
    const bool isFree = piece != ObjectId::None && !scene.isLocked(piece) &&
                        toSpaceOf(scene.world(scene.parent(piece))) != glm::dmat3(0);
    return isFree ? piece : ObjectId::None;
}

} // namespace

ObjectIds groupsToExplode(const Scene& scene, ObjectSpan selected) {
    const bool areGroups = std::ranges::all_of(selected, [&](ObjectId id) { return canComeApart(scene, id); });
    return areGroups ? ObjectIds(selected.begin(), selected.end()) : ObjectIds();
}

Result<> checkComesApart(const Scene& scene) {
    const ObjectIds pieces = allPieces(scene);
    if (pieces.empty())
        return fail(Edits::tr("The scene has no parts to explode."));
    if (pieces.size() > 1)
        return {};
    const QString note = noteOnWholePiece(scene, pieces);
    return fail(!note.isEmpty() ? note
                                : Edits::tr("\"%1\" is one mesh, so nothing comes apart. Select it and choose "
                                            "Assembly > Split into Parts.")
                                      .arg(scene.object(pieces[0]).name));
}

QString noteOnWholePiece(const Scene& scene, ObjectSpan selected) {
    const ObjectId piece = selected.size() == 1 ? pieceOf(scene, selected[0]) : ObjectId::None;
    if (piece == ObjectId::None || bodiesOf(scene, piece).size() < 2)
        return {};
    return Edits::tr("\"%1\" is one piece, so it stays whole. To take it apart, select it and untick "
                     "Assembly > Count as One Piece.")
        .arg(scene.object(piece).name);
}

std::optional<double> explosionOf(const Scene& scene, ObjectSpan selected) {
    const ObjectIds groups = groupsToExplode(scene, selected);
    const double first = explosionUnder(scene, groups.empty() ? ObjectId::None : groups.front());
    const bool isCommon = std::ranges::all_of(groups, [&](ObjectId id) { return explosionUnder(scene, id) == first; });
    return isCommon ? std::optional(first) : std::nullopt;
}

Change explode(const Scene& scene, ObjectSpan selected, const QString& text, double amount) {
    Change change{text};
    for (const ObjectId id : groupsToExplode(scene, selected))
        change.explosions.add(id, {amount, scene.object(id).explosion.byHand});
    if (change.explosions.ids.empty()) {
        change.settings.emplace(scene.settings()).explode = amount;
    } else if (scene.explosionPlan() && !scene.explosionPlan()->closesGroups) {
        ExplosionPlan plan = *scene.explosionPlan();
        plan.closesGroups = true;
        change.explosionPlan = std::make_shared<const ExplosionPlan>(std::move(plan));
    }
    return change;
}

Change explodeAll(const Scene& scene, double amount) {
    Change change = explode(scene, {}, Edits::tr("Explode"), amount);
    for (const ObjectId id : objectsExplodedTheirOwnWay(scene, {}))
        change.explosions.add(id, {std::nullopt, scene.object(id).explosion.byHand});
    return change;
}

ObjectIds objectsExplodedTheirOwnWay(const Scene& scene, ObjectSpan selected) {
    ObjectIds ids = selected.empty() ? scene.all() : scene.withDescendants(selected);
    std::erase_if(ids, [&](ObjectId id) { return scene.object(id).explosion == Explosion(); });
    return ids;
}

Change resetExplosion(const Scene& scene, ObjectSpan selected) {
    const ObjectIds ids = objectsExplodedTheirOwnWay(scene, selected);
    Change change{.text = Edits::tr("Reset Explosion"), .explosions = {ids, std::vector<Explosion>(ids.size())}};
    // What was taken along comes back too.
    const ObjectIds reset = scene.withDescendants(selected);
    for (const auto& [rider, carrier] : ridersOf(scene, reset)) {
        Explosion explosion = scene.object(rider).explosion;
        if (explosion.byHand == glm::dvec3(0))
            continue;
        glm::dvec3 move(0);
        for (ObjectId id = reset[carrier]; id != ObjectId::None; id = scene.parent(id)) {
            move += explosionUnder(scene, scene.parent(id)) *
                    (glm::dmat3(scene.world(scene.parent(id))) * scene.object(id).explosion.byHand);
            if (std::ranges::count(selected, id) > 0)
                break;
        }
        const glm::dvec3 left = explosion.byHand - handOffsetFor(scene, rider, move);
        explosion.byHand = glm::length(left) > 1e-9 * glm::length(explosion.byHand) ? left : glm::dvec3(0);
        change.explosions.add(rider, explosion);
    }
    return change;
}

Change planExplosionAgain() {
    return {.text = Edits::tr("Plan Explosion Again"), .explosionPlan = ExplosionPlanRef()};
}

bool moveByHandOffset(const Scene& scene, ObjectSpan ids) {
    return scene.isExploded() && std::ranges::any_of(ids, [&](ObjectId id) {
               return explosionUnder(scene, scene.parent(id)) > 0 &&
                      (scene.object(id).isBody() || hasPartsUnder(scene, id));
           });
}

std::vector<Rider> ridersOf(const Scene& scene, ObjectSpan carriers) {
    if (!scene.explosionPlan() || carriers.empty())
        return {};
    std::unordered_multimap<ObjectId, ObjectId> seated;
    for (const ObjectId piece : allPieces(scene))
        if (const ObjectId host = exploding::hostOfPiece(scene, *scene.explosionPlan(), piece); host != ObjectId::None)
            seated.emplace(host, piece);

    // Each object is taken once, with all under it. A group that holds a carrier would move that twice.
    std::vector<bool> isTaken(scene.idLimit());
    std::vector<bool> holdsTaken(scene.idLimit());
    std::vector<Rider> moving;
    const auto take = [&](ObjectId id, std::size_t carrier) {
        isTaken[toIndex(id)] = true;
        for (ObjectId above = id; above != ObjectId::None && !holdsTaken[toIndex(above)]; above = scene.parent(above))
            holdsTaken[toIndex(above)] = true;
        moving.push_back({id, carrier});
    };
    for (std::size_t index = 0; index < carriers.size(); ++index)
        take(carriers[index], index);
    const auto isUnderTaken = [&](ObjectId id) {
        while (id != ObjectId::None && !isTaken[toIndex(id)])
            id = scene.parent(id);
        return id != ObjectId::None;
    };
    std::vector<Rider> riders;
    while (!moving.empty()) {
        const Rider host = moving.back();
        moving.pop_back();
        for (const ObjectId child : scene.children(host.id))
            if (!isTaken[toIndex(child)])
                take(child, host.carrier);
        for (auto [seat, end] = seated.equal_range(host.id); seat != end; ++seat) {
            const ObjectId id = movableWith(scene, seat->second);
            if (id != ObjectId::None && !holdsTaken[toIndex(id)] && !isUnderTaken(id)) {
                take(id, host.carrier);
                riders.push_back({id, host.carrier});
            }
        }
    }
    // To move the base with all that is on it would change nothing in the figure.
    return std::ranges::all_of(allPieces(scene), isUnderTaken) ? std::vector<Rider>() : riders;
}

glm::dvec3 handOffsetFor(const Scene& scene, ObjectId id, const glm::dvec3& move) {
    const double amount = explosionUnder(scene, scene.parent(id));
    return amount > 0 ? glm::inverse(glm::dmat3(scene.world(scene.parent(id)))) * move / amount : glm::dvec3(0);
}

} // namespace frisket
