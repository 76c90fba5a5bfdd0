#include "core/geometry/closing/patches.h"

#include "core/geometry/closing/parity_sets.h"

namespace frisket::closing {
namespace {

using EdgeUse = WeldedSurface::EdgeUse;

/// Joins triangles across the edges that two share, and leaves out repeated ones.
class Joiner {
public:
    explicit Joiner(Patchwork& work) : sets(work.triangles.size()), isLeftOut(work.triangles.size()), m_work(work) {
        for (std::size_t triangle = 0; triangle < isLeftOut.size(); ++triangle) {
            const auto [a, b, c] = work.cornersOf(triangle);
            isLeftOut[triangle] = a == b || b == c || c == a;
        }
        // A triangle's repeats meet it at whichever edge comes first, so each edge can be settled as it comes.
        std::vector<EdgeUse> live;
        work.surface.forEachEdge([&](std::span<const EdgeUse> uses) {
            live.assign(uses.begin(), uses.end());
            leaveOutRepeats(live);
            if (live.size() != 2 ||
                !sets.join(live[0].triangle, live[1].triangle, live[0].isAscending == live[1].isAscending))
                loose.insert(loose.end(), live.begin(), live.end());
        });
    }

    ParitySets sets;
    std::vector<bool> isLeftOut;
    std::vector<EdgeUse> loose;

private:
    std::uint32_t apexOf(const EdgeUse& use) const {
        const auto [a, b, c] = m_work.cornersOf(use.triangle);
        return a ^ b ^ c ^ use.low ^ use.high;
    }

    void leaveOutRepeats(std::vector<EdgeUse>& uses) {
        const auto isGone = [&](const EdgeUse& use) { return bool(isLeftOut[use.triangle]); };
        std::erase_if(uses, isGone);
        if (uses.size() < 2 || (uses.size() == 2 && apexOf(uses[0]) != apexOf(uses[1])))
            return;
        std::ranges::sort(uses, {}, [&](const EdgeUse& use) { return std::pair(apexOf(use), use.triangle); });
        for (std::size_t first = 0, at = 1; at < uses.size(); ++at) {
            if (apexOf(uses[at]) != apexOf(uses[first])) {
                first = at;
                continue;
            }
            std::int8_t& count = m_work.triangles[uses[first].triangle].authored;
            count =
                std::int8_t(std::clamp(count + (uses[at].isAscending == uses[first].isAscending ? 1 : -1), -99, 99));
            isLeftOut[uses[at].triangle] = true;
        }
        std::erase_if(uses, isGone);
    }

    Patchwork& m_work;
};

void measurePatches(Patchwork& work, std::span<const std::size_t> partEnds) {
    struct Share {
        std::uint32_t part = 0;
        std::size_t count = 0;
        std::size_t largest = 0;
    };
    std::vector<Share> shares(work.patches.size());
    std::uint32_t part = 0;
    for (std::size_t index = 0; index < work.triangles.size(); ++index) {
        while (index >= partEnds[part])
            ++part;
        const Patchwork::Triangle& triangle = work.triangles[index];
        if (triangle.patch == Patchwork::noPatch)
            continue;
        Patch& patch = work.patches[triangle.patch];
        const Corners corners = work.cornersOf(index);
        const double area = glm::length(work.areaVector(corners));
        ++patch.triangleCount;
        patch.area += area;
        patch.volume += triangle.sign * work.coneVolume(corners);
        patch.vote += triangle.sign * std::clamp<int>(triangle.authored, -1, 1) * area;
        patch.oneSidedArea += triangle.authored != 0 ? area : 0;
        for (const std::uint32_t vertex : corners)
            patch.bounds.add(work.position(vertex));

        Share& share = shares[triangle.patch];
        share.count = (share.part == part ? share.count : 0) + 1;
        share.part = part;
        if (share.count > share.largest) {
            share.largest = share.count;
            patch.part = part;
        }
    }
}

} // namespace

Patchwork::Patchwork(const WeldedSurface& welded, const Box& meshBounds, std::span<const std::size_t> partEnds)
    : surface(welded), bounds(meshBounds), triangles(welded.triangleCount()) {
    Joiner joiner(*this);
    std::uint32_t count = 0;
    for (std::uint32_t index = 0; index < triangles.size(); ++index) {
        if (joiner.isLeftOut[index])
            continue;
        const auto [root, isTurned] = joiner.sets.find(index);
        triangles[index].patch = root == index ? count++ : triangles[root].patch;
        triangles[index].sign = isTurned ? -1 : 1;
    }
    patches.resize(count);
    measurePatches(*this, partEnds);
    rim.reserve(joiner.loose.size());
    for (const EdgeUse& use : joiner.loose) {
        const Triangle& triangle = triangles[use.triangle];
        const bool ascends = use.isAscending == (triangle.sign > 0);
        rim.push_back({ascends ? use.low : use.high, ascends ? use.high : use.low, triangle.patch});
    }
    sortByEdge(rim);
}

void sortByEdge(std::vector<RimEdge>& edges) {
    std::ranges::sort(edges, {}, [](const RimEdge& edge) { return std::pair(edge.key(), edge.patch); });
    std::size_t kept = 0;
    for (const RimEdge edge : edges) {
        const RimEdge* last = kept > 0 ? &edges[kept - 1] : nullptr;
        if (last && last->patch == edge.patch && last->from == edge.to && last->to == edge.from)
            --kept;
        else
            edges[kept++] = edge;
    }
    edges.resize(kept);
}

} // namespace frisket::closing
