#include "render/draft/draft.h"

#include <algorithm>
#include <numbers>

namespace frisket {
namespace {

constexpr int maxLodBias = 14;
constexpr int mostHalvings = 20;
constexpr double maxMergeSize = 28; ///< Logical pixels. A larger proxy would change the model's shape.
/// A draft must be this far over the budget to get coarser, and the finer one this far within it to take its place.
constexpr double overrun = 1.25;
constexpr double underrun = 0.95;
/// Bodies are left out, which shows most, only where the coarsest draft is this far over.
constexpr double lastOverrun = 4;

bool mayBeCapped(const DrawList& list, BodyIndex index) {
    const Box& bounds = list.boundsOf(index);
    const auto crosses = [&](const SectionCut& cut) { return cut.plane.farthest(bounds) >= 0; };
    const auto carves = [&](BodyIndex cutter) { return list.boundsOf(cutter).overlaps(bounds); };
    return !list.body(index).isExemptFromCuts &&
           (std::ranges::any_of(list.sections(), crosses) || std::ranges::any_of(list.cutters(), carves));
}

/// Of a large part, judged by some of its clusters.
double shareInView(const Frustum& frustum, std::span<const Cluster> clusters, const glm::dmat4& world) {
    constexpr std::size_t sampled = 128;
    const double scale = std::max({glm::length(world[0]), glm::length(world[1]), glm::length(world[2])});
    double seen = 1;
    double tried = 1;
    for (std::size_t at = 0; at < clusters.size(); at += clusters.size() / sampled + 1, ++tried)
        seen += frustum.touchesSphere(transformPoint(world, clusters[at].centre), scale * clusters[at].radius) ? 1 : 0;
    return seen / tried;
}

class Drafter {
public:
    Drafter(const DrawList& list, const Eye& eye) : m_list(list), m_eye(eye), m_frustum(eye) {}

    /// Gives up once the triangles take more than `limit`.
    Draft make(Coarseness coarseness, Work limit) {
        m_draft = {coarseness};
        m_works.clear();
        const double mergeSize = coarseness.mergeSize() * m_eye.lens.pixelRatio;
        m_list.traverse(
            m_frustum,
            [&](const Box& box, const SubtreeSummary& summary) {
                if (m_draft.work > limit || (summary.isPlain && isCutAway(box)))
                    return true;
                if (!summary.isPlain || !(m_frustum.pixelsAcross(box) < mergeSize))
                    return false;
                add(summary.largest, m_draft.proxies[summary.largest] = spreadOver(box, summary));
                return true;
            },
            [&](BodyIndex index) {
                if (m_list.isSeen(index, m_eye, true))
                    add(index, m_list.body(index).world);
            });
        return std::move(m_draft);
    }

    /// Of the draft last made, keeps the bodies that look largest.
    void dropSmallest(Draft& draft, Work limit) const {
        std::vector<std::tuple<double, BodyIndex, Work>> bySize;
        for (std::size_t at = 0; at < draft.bodies.size(); ++at) {
            const BodyIndex index = draft.bodies[at];
            const double size = draft.proxies.contains(index) ? maxMergeSize * m_eye.lens.pixelRatio
                                                              : m_frustum.pixelsAcross(m_list.boundsOf(index));
            bySize.emplace_back(-size, index, m_works[at]);
        }
        std::ranges::sort(bySize);
        draft.bodies.clear();
        draft.work = 0;
        for (const auto& [size, index, work] : bySize) {
            if (draft.work > limit)
                break;
            draft.bodies.push_back(index);
            draft.work += work;
        }
    }

    void decimate(Draft& draft, Work budget) const {
        int& halvings = draft.coarseness.halvings;
        while (halvings > 0 && std::ldexp(draft.lineAndPointWork, 1 - halvings) <= underrun * budget)
            --halvings;
        while (halvings < mostHalvings && std::ldexp(draft.lineAndPointWork, -halvings) > overrun * budget)
            ++halvings;
        if (draft.points == 0)
            return;
        const double closing =
            1.8 * std::sqrt(std::ldexp(draft.pointPixels / draft.points, halvings)) / m_eye.lens.pointSize();
        draft.pointGrowth = float(std::clamp(closing, 1.0, std::min(4.0, std::pow(2, 0.5 * halvings))));
    }

private:
    bool isCutAway(const Box& box) const {
        return !m_list.hasExempt() && std::ranges::any_of(m_list.sections(), [&](const SectionCut& cut) {
            return cut.plane.nearest(box) > 0;
        });
    }

    /// The largest body, as large on the screen as all together, but within their box.
    glm::dmat4 spreadOver(const Box& box, const SubtreeSummary& summary) const {
        const Box& own = m_list.boundsOf(summary.largest);
        const auto faceArea = [](const glm::dvec3& of) { return std::max({of.x * of.y, of.y * of.z, of.z * of.x}); };
        glm::dvec3 size = glm::min(box.size(), own.size() * std::sqrt(double(summary.area)));
        // What a narrow box takes off one side is added to the other.
        if (faceArea(size) > 0)
            size = glm::min(box.size(), size * (summary.area * faceArea(own.size()) / faceArea(size)));
        const glm::dvec3 centre = glm::min(glm::max(own.centre(), box.min + 0.5 * size), box.max - 0.5 * size);
        glm::dmat4 world = m_list.body(summary.largest).world;
        for (int axis = 0; axis < 3; ++axis) {
            const double scale = own.size()[axis] > 0 ? size[axis] / own.size()[axis] : 1;
            world[3][axis] -= own.centre()[axis];
            for (int column = 0; column < 4; ++column)
                world[column][axis] *= scale;
            world[3][axis] += centre[axis];
        }
        return world;
    }

    void add(BodyIndex index, const glm::dmat4& world) {
        constexpr std::size_t leastSampled = 64;
        constexpr double shareFacing = 0.65;
        Work work = 0;
        for (const ItemIndex each : m_list.itemsOf(index)) {
            const Item& item = m_list.item(each);
            const GpuPart& part = item.gpu->parts[item.part];
            const bool isLinesOrPoints = item.topology != Topology::Triangles;
            const LevelOfDetail* level =
                isLinesOrPoints ? nullptr : lodFor(m_list, m_eye, m_draft.coarseness, item, world);
            Work own = workOf(item.topology, (level ? level->range : part.whole).count);
            const std::vector<Cluster>* clusters =
                level ? &level->clusters : (part.detail() ? &part.detail()->clusters : nullptr);
            if (clusters && clusters->size() >= leastSampled)
                own *= shareInView(m_frustum, *clusters, world);
            if (clusters && !clusters->empty() && item.culling != FaceCulling::None)
                own *= shareFacing;
            const bool isHalved = isLinesOrPoints && part.whole.count >= leastDecimated;
            m_draft.lineAndPointWork += isHalved ? own : 0;
            work += workOfAnItem + (isHalved ? 0 : own);
            if (isHalved && item.topology == Topology::Points) {
                const QRect pixels = m_eye.pixelsOf(m_list.body(index).mesh->partBounds(item.part), world);
                m_draft.pointPixels += pixels.isEmpty() ? 0 : double(pixels.width()) * pixels.height();
                m_draft.points += own / workOf(Topology::Points, 1);
            }
        }
        m_draft.bodies.push_back(index);
        m_draft.work += work;
        m_works.push_back(work);
    }

    const DrawList& m_list;
    const Eye& m_eye;
    Frustum m_frustum;
    Draft m_draft;
    std::vector<Work> m_works; ///< For each of the draft's bodies.
};

} // namespace

double Coarseness::levelError() const {
    // It grows by the root of two with each step of the bias, and is asked for too often to use `pow`.
    return lodBias == 0 ? 0 : (lodBias % 2 == 1 ? 0.5 : 0.5 * std::numbers::sqrt2) * (1 << (lodBias - 1) / 2);
}

double Coarseness::mergeSize() const {
    return std::min(4 * levelError(), maxMergeSize);
}

Work Draft::totalWork() const {
    return work + std::ldexp(lineAndPointWork, -coarseness.halvings);
}

std::shared_ptr<const Draft> draftWithin(const DrawList& list, const Eye& eye, Work budget, Coarseness& last) {
    if (list.work() <= budget)
        return nullptr;
    Drafter drafter(list, eye);
    // Lines and points get up to half, or whatever the triangles leave.
    const auto fits = [&](const Draft& draft, double share) {
        return draft.work + std::min(draft.lineAndPointWork, 0.5 * budget) <= share * budget;
    };
    const auto make = [&](int lodBias) {
        return drafter.make({lodBias, last.halvings},
                            lodBias == maxLodBias ? std::numeric_limits<Work>::infinity() : overrun * budget);
    };
    int lodBias = last.lodBias;
    Draft draft = make(lodBias);
    if (fits(draft, overrun)) {
        while (lodBias > 0 && fits(draft, 0.75)) {
            Draft finer = make(lodBias - 1);
            if (!fits(finer, underrun))
                break;
            draft = std::move(finer);
            --lodBias;
        }
    }
    while (lodBias < maxLodBias && !fits(draft, overrun))
        draft = make(++lodBias);
    if (draft.work > lastOverrun * budget)
        drafter.dropSmallest(draft, lastOverrun * budget);
    drafter.decimate(draft, std::max(budget - draft.work, 0.5 * budget));
    last = draft.coarseness;
    return last.lodBias == 0 && last.halvings == 0 ? nullptr : std::make_shared<const Draft>(std::move(draft));
}

bool fitsWithin(const DrawList& list, const Eye& eye, Work budget) {
    return list.work() <= budget || Drafter(list, eye).make({}, budget).totalWork() <= budget;
}

std::shared_ptr<const Draft> draftLike(const DrawList& list, const Eye& eye, const Draft& other) {
    Draft draft = Drafter(list, eye).make(other.coarseness, lastOverrun * other.totalWork());
    draft.pointGrowth = other.pointGrowth;
    return std::make_shared<const Draft>(std::move(draft));
}

const LevelOfDetail* lodFor(const DrawList& list, const Eye& eye, Coarseness coarseness, const Item& item,
                            const glm::dmat4& world) {
    const PartDetail* detail = item.gpu->parts[item.part].detail();
    if (!detail || detail->levels.empty() || item.phase == Phase::Opening || item.phase >= Phase::Helper)
        return nullptr;
    if (item.topology != Topology::Triangles)
        return coarseness.halvings == 0
                   ? nullptr
                   : &detail->levels[std::min<std::size_t>(coarseness.halvings, detail->levels.size()) - 1];
    const Body& body = list.body(item.body);
    // A cap needs a closed surface, and the parts of a mesh are simplified apart.
    const bool isCapped = mayBeCapped(list, item.body);
    if (coarseness.lodBias == 0 || (isCapped && body.mesh->parts().size() > 1))
        return nullptr;
    const double allowed =
        coarseness.levelError() * eye.lens.pixelRatio / eye.pixelsPerUnit(body.mesh->partBounds(item.part), world);
    const LevelOfDetail* chosen = nullptr;
    for (const LevelOfDetail& level : detail->levels)
        if (level.error <= allowed && (level.keepsTopology || !isCapped))
            chosen = &level;
    return chosen;
}

const glm::dmat4* proxyFor(const Eye& eye, BodyIndex index) {
    if (!eye.draft)
        return nullptr;
    const auto found = eye.draft->proxies.find(index);
    return found == eye.draft->proxies.end() ? nullptr : &found->second;
}

} // namespace frisket
