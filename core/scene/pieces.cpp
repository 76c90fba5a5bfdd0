#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket {
namespace {

bool holdsBody(const Scene& scene, ObjectId id, const auto& passes) {
    return (scene.object(id).isBody() && passes(id)) ||
           std::ranges::any_of(scene.children(id), [&](ObjectId child) { return holdsBody(scene, child, passes); });
}

bool holdsBody(const Scene& scene, ObjectId id) {
    return holdsBody(scene, id, [](ObjectId) { return true; });
}

/// The limit on nesting bounds the recursion.
void appendPieces(const Scene& scene, ObjectId parent, ObjectIds& pieces) {
    for (const ObjectId id : scene.children(parent)) {
        const bool isOne = scene.object(id).grouping == Grouping::Piece;
        if (isOne ? holdsBody(scene, id) : scene.object(id).isBody())
            pieces.push_back(id);
        if (!isOne)
            appendPieces(scene, id, pieces);
    }
}

ObjectIds withAncestors(const Scene& scene, ObjectId id) {
    ObjectIds line;
    for (; scene.contains(id); id = scene.parent(id))
        line.push_back(id);
    return line;
}

ObjectId outermostWhole(const Scene& scene, ObjectId id, ObjectSpan opened) {
    ObjectId whole = id;
    if (const Object& object = scene.object(id);
        object.traits().appearance != Appearance::Surface || (object.as<Light>() && !object.mesh))
        return whole;
    for (ObjectId above = id; above != ObjectId::None; above = scene.parent(above)) {
        if (scene.object(above).grouping == Grouping::Open)
            continue;
        if (std::ranges::count(opened, above) > 0)
            break;
        whole = above;
    }
    return whole;
}

} // namespace

ObjectIds allPieces(const Scene& scene) {
    ObjectIds pieces;
    appendPieces(scene, ObjectId::None, pieces);
    return pieces;
}

ObjectId pieceOf(const Scene& scene, ObjectId id) {
    ObjectId group = ObjectId::None;
    for (ObjectId above = id; above != ObjectId::None; above = scene.parent(above))
        if (scene.object(above).grouping == Grouping::Piece)
            group = above;
    if (group != ObjectId::None)
        return holdsBody(scene, group) ? group : ObjectId::None;
    return id != ObjectId::None && scene.object(id).isBody() ? id : ObjectId::None;
}

ObjectIds bodiesOf(const Scene& scene, ObjectId piece) {
    if (scene.object(piece).isBody() && scene.object(piece).grouping != Grouping::Piece)
        return {piece};
    ObjectIds bodies = scene.withDescendants({&piece, 1});
    std::erase_if(bodies, [&](ObjectId id) { return !scene.object(id).isBody(); });
    return bodies;
}

bool isPieceShown(const Scene& scene, ObjectId piece) {
    if (scene.object(piece).grouping != Grouping::Piece)
        return scene.isShown(piece);
    return holdsBody(scene, piece, [&](ObjectId body) { return scene.isShown(body); });
}

ObjectId wholeOf(const Scene& scene, ObjectId id, ObjectId entered) {
    return outermostWhole(scene, id, withAncestors(scene, entered));
}

ObjectIds wholesOf(const Scene& scene, ObjectSpan ids, ObjectId entered) {
    const ObjectIds opened = withAncestors(scene, entered);
    std::vector<bool> isTaken(scene.idLimit());
    ObjectIds wholes;
    for (const ObjectId id : ids) {
        if (const ObjectId whole = outermostWhole(scene, id, opened); !isTaken[toIndex(whole)]) {
            isTaken[toIndex(whole)] = true;
            wholes.push_back(whole);
        }
    }
    return wholes;
}

ObjectId wholeAround(const Scene& scene, ObjectId id) {
    do
        id = scene.parent(id);
    while (id != ObjectId::None && scene.object(id).grouping == Grouping::Open);
    return id;
}

} // namespace frisket
