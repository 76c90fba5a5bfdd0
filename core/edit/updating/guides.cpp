#include "core/edit/updating/guides.h"

#include "core/assembly/item_table.h"
#include "core/geometry/distance.h"
#include "core/geometry/exploding/members.h"
#include "core/geometry/triangle_tree.h"
#include "core/scene/pieces.h"
#include "core/scene/step.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>
#include <unordered_set>

namespace frisket::updating {
namespace {

/// Past these, guides are found among a sample of the pieces, and by their boxes alone.
constexpr std::size_t mostBoxTests = 50'000'000;
constexpr std::size_t mostGapSearches = 2000;
constexpr std::size_t mostNeighbours = 12;

struct BoxedPiece {
    ObjectId id = ObjectId::None;
    ObjectId body = ObjectId::None; ///< Its first.
    Box box;
};

BoxedPiece boxedPiece(const Scene& scene, ObjectId piece) {
    BoxedPiece boxed{piece};
    for (const ObjectId body : bodiesOf(scene, piece)) {
        boxed.body = boxed.body == ObjectId::None ? body : boxed.body;
        boxed.box.add(scene.object(body).mesh->bounds().transformed(scene.world(body)));
    }
    return boxed;
}

/// A view lists all that lies under what it hides.
std::vector<std::uint32_t> countHidingViews(const Scene& scene, std::uint32_t& viewCount) {
    std::vector<std::uint32_t> counts(scene.idLimit());
    for (const NamedView& view : scene.settings().views) {
        if (!view.snapshot || view.step)
            continue;
        ++viewCount;
        for (const ObjectId id : view.snapshot->hidden)
            if (scene.contains(id))
                ++counts[toIndex(id)];
    }
    return counts;
}

class GuideFinder {
public:
    GuideFinder(const MergeSides& sides, std::size_t newCount)
        : m_sides(sides), m_hidingViews(countHidingViews(sides.open, m_viewCount)) {
        const std::size_t stride = 1 + newCount * (sides.file.size() + sides.old.size()) / mostBoxTests;
        for (std::size_t seen = 0; const ObjectId piece : allPieces(sides.file))
            if (sides.goesOn(piece) && seen++ % stride == 0)
                m_staying.push_back(boxedPiece(sides.file, piece));
        for (std::size_t seen = 0; const ObjectId piece : allPieces(sides.old))
            if (sides.isRemoved(piece) && sides.open.contains(piece) && seen++ % stride == 0)
                m_removed.push_back(boxedPiece(sides.old, piece));
    }

    Guide guideOf(ObjectId id) {
        const BoxedPiece piece = boxedPiece(m_sides.file, id);
        const auto misfit = [&](const BoxedPiece& other) {
            return isInSameCopy(id, other.id)
                       ? glm::distance(other.box.min, piece.box.min) + glm::distance(other.box.max, piece.box.max)
                       : std::numeric_limits<double>::infinity();
        };
        if (const auto replaced = std::ranges::min_element(m_removed, {}, misfit);
            replaced != m_removed.end() && misfit(*replaced) < 0.5 * piece.box.diagonal())
            return {replaced->id, true};

        const BoxedPiece* alike = nullptr;
        const MeshRef& mesh = m_sides.file.object(piece.body).mesh;
        for (const BoxedPiece& other : m_staying)
            if (m_sides.file.object(other.body).mesh == mesh && isInSameCopy(id, other.id) &&
                (!alike || misfit(other) < misfit(*alike)))
                alike = &other;
        return alike ? Guide{alike->id, true} : Guide{neighbourOf(piece)};
    }

private:
    bool isInSameCopy(ObjectId a, ObjectId b) const {
        const auto copyOf = [this](ObjectId id) {
            const auto found = m_sides.repeats.find(id);
            return found == m_sides.repeats.end() ? ObjectId::None : found->second.duplicate;
        };
        return m_sides.repeats.empty() || copyOf(a) == copyOf(b);
    }

    ObjectId neighbourOf(const BoxedPiece& piece) {
        struct Near {
            double gap;
            double size;
            ObjectId id;
        };
        std::vector<Near> near;
        for (const BoxedPiece& other : m_staying)
            if (isInSameCopy(piece.id, other.id))
                near.push_back({std::sqrt(squaredGap(piece.box, other.box)), other.box.diagonal(), other.id});
        if (near.empty())
            return ObjectId::None;
        const auto last = near.begin() + std::ptrdiff_t(std::min(near.size(), mostNeighbours));
        std::ranges::partial_sort(near, last, {}, [](const Near& each) { return std::pair(each.gap, each.size); });
        near.erase(last, near.end());
        // A box says little of a housing, which is round everything.
        for (Near& each : near)
            if (m_gapSearches++ < mostGapSearches)
                if (const Result<Gap> gap = shortestGap(m_sides.file, {&piece.id, 1}, {&each.id, 1}))
                    each.gap = gap->distance();
        const double touching = std::ranges::min(near, {}, &Near::gap).gap + 0.02 * piece.box.diagonal();
        std::erase_if(near, [&](const Near& each) { return each.gap > touching; });
        // It cannot be fitted before all that it touches are there. What no view shows says nothing of that.
        const auto lateness = [this](const Near& each) {
            const std::uint32_t hiding = m_hidingViews[toIndex(each.id)];
            return std::tuple(hiding < m_viewCount, hiding, m_sides.open.isShown(each.id), -each.gap);
        };
        return std::ranges::max(near, {}, lateness).id;
    }

    const MergeSides& m_sides;
    std::uint32_t m_viewCount = 0;
    std::vector<std::uint32_t> m_hidingViews; ///< By id.
    std::vector<BoxedPiece> m_staying;
    std::vector<BoxedPiece> m_removed;
    std::size_t m_gapSearches = 0;
};

/// Gives the guides that it hides to `hidden`.
ViewSnapshot withNewPieces(ViewSnapshot snapshot, const MergeSides& sides, const Guides& guides, const Scene& merged,
                           std::unordered_set<ObjectId>& hiddenGuides) {
    const std::unordered_set<ObjectId> hidden(snapshot.hidden.begin(), snapshot.hidden.end());
    const std::unordered_set<ObjectId> ghosts(snapshot.ghosts.begin(), snapshot.ghosts.end());
    std::map<ObjectId, Explosion> exploded;
    for (const ViewSnapshot::Exploded& each : snapshot.exploded)
        exploded[each.object] = each.explosion;
    for (const auto& [piece, guide] : guides) {
        if (!merged.contains(piece))
            continue;
        const ObjectIds bodies = bodiesOf(sides.open, guide.piece);
        const auto areAllIn = [&](const std::unordered_set<ObjectId>& ids) {
            return !bodies.empty() && std::ranges::all_of(bodies, [&](ObjectId id) { return ids.contains(id); });
        };
        if (hidden.contains(guide.piece) || areAllIn(hidden)) {
            std::ranges::copy(merged.withDescendants({&piece, 1}), std::back_inserter(snapshot.hidden));
            hiddenGuides.insert(guide.piece);
        }
        if (areAllIn(ghosts))
            std::ranges::copy(bodiesOf(merged, piece), std::back_inserter(snapshot.ghosts));
        if (guide.isAlike && exploded.contains(guide.piece) && merged.parent(piece) == sides.open.parent(guide.piece))
            snapshot.exploded.push_back({piece, exploded.at(guide.piece)});
    }
    return snapshot;
}

} // namespace

ObjectIds newPiecesOf(const MergeSides& sides) {
    ObjectIds pieces = allPieces(sides.file);
    std::erase_if(pieces, [&](ObjectId piece) {
        return !sides.isNew(piece) ||
               !std::ranges::all_of(bodiesOf(sides.file, piece), [&](ObjectId body) { return sides.isNew(body); });
    });
    return pieces;
}

Guides findGuides(const MergeSides& sides, ObjectSpan newPieces) {
    Guides guides;
    if (newPieces.empty())
        return guides;
    GuideFinder finder(sides, newPieces.size());
    for (const ObjectId piece : newPieces)
        if (const Guide guide = finder.guideOf(piece); guide.piece != ObjectId::None)
            guides.emplace(piece, guide);
    return guides;
}

void followGuides(const MergeSides& sides, const Guides& guides, Scene& merged) {
    if (guides.empty())
        return;
    SceneSettings settings = merged.settings();
    std::unordered_set<ObjectId> hiddenGuides;
    for (NamedView& view : settings.views)
        if (view.snapshot)
            if (ViewSnapshot snapshot = withNewPieces(*view.snapshot, sides, guides, merged, hiddenGuides);
                snapshot != *view.snapshot)
                view.snapshot = std::make_shared<const ViewSnapshot>(std::move(snapshot));
    merged.setSettings(std::move(settings));

    ObjectIds ids;
    std::vector<Object> values;
    for (const auto& [piece, guide] : guides) {
        if (!merged.contains(piece))
            continue;
        const ObjectIds bodies = bodiesOf(sides.open, guide.piece);
        const bool isGhost =
            !bodies.empty() && std::ranges::all_of(bodies, [&](ObjectId id) { return sides.open.object(id).isGhost; });
        // A cover that was hidden only to look inside does not take its new neighbours out of sight.
        const bool hides = guide.isAlike || hiddenGuides.contains(guide.piece);
        for (const ObjectId id : merged.withDescendants({&piece, 1})) {
            Object object = merged.object(id);
            object.isGhost = object.mesh && isGhost;
            if (id == piece && hides && !isPieceShown(sides.open, guide.piece) && merged.isShown(merged.parent(id)))
                object.isVisible = false;
            if (id == piece && guide.isAlike && merged.parent(id) == sides.open.parent(guide.piece))
                object.explosion = sides.open.object(guide.piece).explosion;
            ids.push_back(id);
            values.push_back(std::move(object));
        }
    }
    merged.swapObjects(ids, values);
}

ObjectId heirOf(const MergeSides& sides, ObjectId piece) {
    if (!sides.old.contains(piece) || pieceOf(sides.old, piece) != piece ||
        (sides.file.contains(piece) && pieceOf(sides.file, piece) == piece))
        return ObjectId::None;
    ObjectIds bodies = bodiesOf(sides.old, piece);
    std::erase_if(bodies, [&](ObjectId body) { return !sides.goesOn(body); });
    return pieceOf(sides.file, exploding::largestBody(sides.old, bodies));
}

void handDownToHeirs(const MergeSides& sides, Scene& merged) {
    if (merged.items()) {
        ItemTable table = *merged.items();
        std::unordered_set<ObjectId> listed;
        for (const LineItem& item : table.items)
            listed.insert(item.pieces.begin(), item.pieces.end());
        for (LineItem& item : table.items)
            for (std::size_t at = item.pieces.size(); at-- > 0;)
                if (const ObjectId heir = heirOf(sides, item.pieces[at]);
                    merged.contains(heir) && listed.insert(heir).second)
                    item.pieces.push_back(heir);
        if (table != *merged.items())
            merged.setItems(std::make_shared<const ItemTable>(std::move(table)));
    }
    SceneSettings settings = merged.settings();
    for (NamedView& view : settings.views) {
        if (!view.step)
            continue;
        Step step = *view.step;
        for (const Step::Arrival& arrival : view.step->adds)
            if (sides.isRemoved(arrival.object))
                for (const ObjectId body : bodiesOf(sides.old, arrival.object))
                    if (sides.goesOn(body))
                        step.adds.push_back({body, arrival.from});
        if (step != *view.step)
            view.step = std::make_shared<const Step>(std::move(step));
    }
    merged.setSettings(std::move(settings));
}

} // namespace frisket::updating
