#include "core/assembly/planning/supports.h"

#include "core/geometry/disjoint_sets.h"
#include "core/geometry/triangle_tree.h"

namespace frisket::planning {
namespace {

/// Of the pairs whose boxes are nearest, these have their surfaces looked at.
constexpr std::size_t mostPairsMeasured = 12;

Support nearestOutside(BuildModel& model, const Indices& cluster, const Indices& all, DisjointSets& sets) {
    mating::Mates& mates = model.mates();
    const Index root = sets.find(cluster[0]).root;
    std::vector<std::tuple<double, Index, Index>> pairs;
    for (const Index other : all) {
        if (sets.find(other).root == root)
            continue;
        const auto gapTo = [&](Index own) { return squaredGap(mates.box(own), mates.box(other)); };
        const Index own = std::ranges::min(cluster, {}, gapTo);
        pairs.emplace_back(gapTo(own), own, other);
    }
    const auto end = pairs.begin() + std::ptrdiff_t(std::min(pairs.size(), mostPairsMeasured));
    std::ranges::partial_sort(pairs, end);
    pairs.erase(end, pairs.end());
    for (auto& [gap, own, other] : pairs)
        gap = mates.gapBetween(own, other);
    const auto [gap, own, other] = std::ranges::min(pairs);
    return {own, other};
}

/// Whether the bore holds its rod itself, and not a bush round it.
bool holdsDirectly(mating::Mates& mates, const mating::Bore& bore) {
    const auto isBush = [&](const mating::Bore& inner) {
        return inner.along.from < bore.along.to && bore.along.from < inner.along.to &&
               std::ranges::count(mates.boresAlong(inner.piece), bore.piece, &mating::Bore::piece) > 0;
    };
    return bore.isClosed && std::ranges::none_of(mates.boresAlong(bore.rod), isBush);
}

std::map<Index, Indices> clustersOf(const Indices& pieces, DisjointSets& sets) {
    std::map<Index, Indices> clusters;
    for (const Index piece : pieces)
        clusters[sets.find(piece).root].push_back(piece);
    return clusters;
}

std::size_t sizeOfCluster(const std::pair<const Index, Indices>& cluster) {
    return cluster.second.size();
}

} // namespace

bool isBallBearing(BuildModel& model, Index piece) {
    return model.roleOf(piece) == Role::Bearing && model.mates().shape(piece).rod();
}

std::vector<Support> supportsOf(BuildModel& model, Index piece) {
    mating::Mates& mates = model.mates();
    std::vector<Support> supports;
    const auto add = [&](Index other, double area) {
        const auto found = std::ranges::find(supports, other, &Support::other);
        if (found == supports.end())
            supports.push_back({piece, other, area});
        else
            found->area = std::max(found->area, area);
    };
    // A bore holds as well with some play as without.
    const auto wallOf = [&](const mating::Bore& bore) {
        const std::optional<mating::Rod>& rod = mates.shape(bore.rod).rod();
        return rod && bore.isClosed ? 3 * rod->tipRadius * (bore.along.to - bore.along.from) : 0;
    };
    // A housing is not built round its bearing.
    for (const mating::Touch& touch : mates.touches(piece))
        add(touch.other, isBallBearing(model, touch.other) ? 0 : touch.area);
    for (const mating::Bore& bore : mates.boresAlong(piece))
        if (model.jointOf(piece) || holdsDirectly(mates, bore))
            add(bore.piece, wallOf(bore));
    for (const mating::Bore& bore : mates.boresIn(piece)) {
        const Joint* joint = model.jointOf(bore.rod);
        if (joint || holdsDirectly(mates, bore))
            add(bore.rod, wallOf(bore));
        if (!joint)
            continue;
        const std::vector<mating::Bore>& row = mates.boresAlong(bore.rod);
        for (std::size_t at = 1; at < row.size(); ++at)
            if (row[at - 1].piece == piece || row[at].piece == piece)
                add(row[at - 1].piece == piece ? row[at].piece : row[at - 1].piece, 0);
    }
    return supports;
}

std::vector<Support> supportsAmong(BuildModel& model, const Indices& pieces, const Indices& built) {
    Indices all = pieces;
    all.insert(all.end(), built.begin(), built.end());
    const Presence present = model.presenceOf(all);
    DisjointSets sets(model.size());
    for (const Index piece : built)
        sets.join(built[0], piece);
    std::vector<Support> supports;
    for (const Index piece : pieces) {
        for (const Support& support : supportsOf(model, piece)) {
            if (present[support.other]) {
                supports.push_back(support);
                sets.join(piece, support.other);
            }
        }
    }
    for (auto clusters = clustersOf(all, sets); clusters.size() > 1; clusters = clustersOf(all, sets)) {
        const Indices& smallest = std::ranges::min_element(clusters, {}, sizeOfCluster)->second;
        const Support nearest = nearestOutside(model, smallest, all, sets);
        supports.insert(supports.end(), {nearest, {nearest.other, nearest.own}});
        sets.join(nearest.own, nearest.other);
    }
    return supports;
}

Indices largestCluster(BuildModel& model, const Indices& pieces) {
    const Presence present = model.presenceOf(pieces);
    DisjointSets sets(model.size());
    for (const Index piece : pieces)
        for (const Support& support : supportsOf(model, piece))
            if (present[support.other])
                sets.join(piece, support.other);
    const std::map<Index, Indices> clusters = clustersOf(pieces, sets);
    return clusters.empty() ? Indices() : std::ranges::max_element(clusters, {}, sizeOfCluster)->second;
}

} // namespace frisket::planning
