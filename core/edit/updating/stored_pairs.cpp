#include "core/edit/updating/stored_pairs.h"

#include "core/geometry/congruence.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket::updating {
namespace {

/// Of a piece's size. It allows for another meshing.
constexpr double markTolerance = 1e-3;

PieceMark markOf(const Scene& scene, ObjectId id) {
    PlacedShape shape;
    for (const ObjectId body : bodiesOf(scene, id))
        shape.push_back({scene.object(body).mesh.get(), scene.assembledWorld(body)});
    const SurfaceSpread spread = shape.empty() ? SurfaceSpread() : spreadOf(shape);
    return {scene.object(id).name, spread.centre, spread.area};
}

} // namespace

std::optional<HandPair> resolvePair(const StoredPair& stored, const Scene& old, const Scene& fresh, NameUse names) {
    if (!old.contains(stored.old))
        return std::nullopt;
    ObjectIds namesakes = fresh.all();
    std::erase_if(namesakes, [&](ObjectId id) {
        const Object& object = fresh.object(id);
        return (!object.isBody() && object.grouping != Grouping::Piece) ||
               (names == NameUse::Compared && object.name != stored.other.name);
    });
    // A piece that was forbidden must not be taken for the baseline's own, which may have the same name.
    const PieceMark own = markOf(old, stored.old);
    const auto misfitOf = [](const PieceMark& a, const PieceMark& b) {
        return glm::distance(a.centre, b.centre) / std::sqrt(b.area) + std::abs(a.area / b.area - 1);
    };
    const auto isMarked = [&](ObjectId id) {
        const PieceMark mark = markOf(fresh, id);
        const double misfit = misfitOf(mark, stored.other);
        return misfit < markTolerance && (stored.isSame || !stored.wasApplied || misfit <= misfitOf(mark, own));
    };
    auto found = std::ranges::find_if(namesakes, isMarked);
    if (!stored.wasApplied && names == NameUse::Compared && namesakes.size() == 1)
        found = namesakes.begin();
    return found == namesakes.end() ? std::nullopt : std::optional(HandPair{stored.old, *found, stored.isSame});
}

StoredPair storePair(const HandPair& pair, const Scene& fresh) {
    return {pair.old, markOf(fresh, pair.fresh), pair.isSame};
}

std::vector<StoredPair> pairsAfter(const SourceRevision& revision, const ObjectIds& idOfFresh) {
    std::vector<StoredPair> pairs = revision.source.pairs;
    for (StoredPair& pair : pairs)
        pair.wasApplied = true;
    for (const HandPair& pair : revision.byHand) {
        const StoredPair back{idOfFresh[toIndex(pair.fresh)], markOf(revision.old, pair.old), pair.isSame, true};
        if ((back.old == pair.old) == pair.isSame && std::ranges::count(pairs, back) == 0)
            pairs.push_back(back);
    }
    return pairs;
}

} // namespace frisket::updating
