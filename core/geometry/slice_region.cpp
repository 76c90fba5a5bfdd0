#include "core/geometry/slice_region.h"

#include "core/geometry/volume.h"
#include "core/geometry/welded_surface.h"

#include <algorithm>

namespace frisket {
namespace {

/// Triangles that follow each other mostly lie together, so a slice can skip them in runs.
struct TriangleRuns {
    struct Run {
        const MeshPart* part;
        std::size_t first;
        std::size_t last;
        Box bounds;
    };

    explicit TriangleRuns(const Mesh& mesh) {
        constexpr std::size_t length = 64;
        for (const MeshPart& part : mesh.parts()) {
            for (std::size_t at = 0; part.topology == Topology::Triangles && at < part.elementCount(); ++at) {
                if (at % length == 0)
                    runs.push_back({&part, at, std::min(at + length, part.elementCount())});
                runs.back().bounds.add(boxOf(triangleOf(part, at)));
            }
        }
    }

    std::vector<Run> runs;
};

} // namespace

void SliceRegion::addSlice(const Mesh& closed, const glm::dmat4& world, Kind kind) {
    const glm::dmat4 toFrame = glm::inverse(m_frame) * world;
    const glm::dvec3 rise(toFrame[0].z, toFrame[1].z, toFrame[2].z);
    // A face that lies in the plane counts as removed, whichever way its corners were rounded.
    const double level = -0.25 * roundingWithin(closed.bounds()) * glm::length(rise);
    const bool isOutwards = facesOutwards(closed, world);
    const auto addTriangle = [&](const Triangle& corners) {
        const glm::dvec3 heights =
            glm::dvec3(glm::dot(rise, corners[0]), glm::dot(rise, corners[1]), glm::dot(rise, corners[2])) +
            toFrame[3].z;
        const glm::bvec3 isKept = glm::lessThan(heights, glm::dvec3(level));
        if (isKept.x == isKept.y && isKept.y == isKept.z)
            return;
        std::array<glm::dvec2, 2> ends{};
        for (int from = 0; from < 3; ++from) {
            const int to = (from + 1) % 3;
            if (isKept[from] == isKept[to])
                continue;
            const auto [low, high] = isKept[from] ? std::pair(from, to) : std::pair(to, from);
            const double share = std::min(1.0, heights[low] / (heights[low] - heights[high]));
            ends[isKept[from] == isOutwards ? 1 : 0] =
                transformPoint(toFrame, glm::mix(corners[low], corners[high], share));
        }
        add(ends[0], ends[1], kind);
    };
    for (const auto& [part, first, last, bounds] : closed.derived<TriangleRuns>().runs) {
        const double reach = 0.5 * glm::dot(glm::abs(rise), bounds.size()) - 2 * level;
        if (std::abs(glm::dot(rise, bounds.centre()) + toFrame[3].z) > reach)
            continue;
        for (std::size_t at = first; at < last; ++at)
            addTriangle(triangleOf(*part, at));
    }
}

void SliceRegion::removeBeyond(const Plane& plane, double reach, Kind kind) {
    const glm::dvec2 slope(glm::dot(plane.normal, glm::dvec3(m_frame[0])),
                           glm::dot(plane.normal, glm::dvec3(m_frame[1])));
    const double height = plane.distance(glm::dvec3(m_frame[3])) - 1e-9 * reach;
    const double steepness = glm::length(slope);
    if (height + steepness * reach <= 0)
        return;
    const glm::dvec2 out = steepness > 0 ? slope / steepness : glm::dvec2(1, 0);
    const glm::dvec2 side = reach * glm::dvec2(-out.y, out.x);
    const glm::dvec2 start = out * (height >= steepness * reach ? -reach : -height / steepness);
    const std::array corners{start - side, reach * out - side, reach * out + side, start + side};
    for (std::size_t index = 0; index < corners.size(); ++index)
        add(corners[index], corners[(index + 1) % corners.size()], kind);
}

void SliceRegion::add(const glm::dvec2& from, const glm::dvec2& to, Kind kind) {
    if (from.x != to.x)
        m_edges.push_back(from.x < to.x ? Edge{from, to, 1, kind} : Edge{to, from, -1, kind});
}

/// A slab decomposition: no edge begins or ends within a strip. The non-zero winding rule says what is inside.
void SliceRegion::sweep(double from, double to, const std::function<void(const Span&)>& visit) {
    std::erase_if(m_edges, [&](const Edge& edge) { return edge.right.x <= from || edge.left.x >= to; });
    std::vector<double> stops;
    for (const Edge& edge : m_edges)
        stops.insert(stops.end(), {std::max(edge.left.x, from), std::min(edge.right.x, to)});
    std::ranges::sort(stops);
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    std::ranges::sort(m_edges, {}, [](const Edge& edge) { return edge.left.x; });
    std::vector<std::size_t> active;
    std::size_t next = 0;
    for (std::size_t stop = 1; stop < stops.size(); ++stop) {
        const double left = stops[stop - 1];
        std::erase_if(active, [&](std::size_t edge) { return m_edges[edge].right.x <= left; });
        for (; next < m_edges.size() && m_edges[next].left.x <= left; ++next)
            active.push_back(next);
        sweepStrip(active, left, stops[stop], visit);
    }
}

/// Divides the strip where edges cross.
void SliceRegion::sweepStrip(std::vector<std::size_t>& active, double from, double to,
                             const std::function<void(const Span&)>& visit) const {
    const double margin = 1e-6 * (to - from);
    std::vector<std::pair<double, double>> pending{{from, to}};
    std::vector<Span> spans;
    while (!pending.empty()) {
        const auto [left, right] = pending.back();
        pending.pop_back();
        const double middle = (left + right) / 2;
        std::ranges::sort(active, {}, [&](std::size_t edge) { return m_edges[edge].heightAt(middle); });
        std::optional<double> crossing;
        int solid = 0;
        int removed = 0;
        spans.clear();
        for (std::size_t index = 1; index < active.size() && !crossing; ++index) {
            const Edge& below = m_edges[active[index - 1]];
            const Edge& above = m_edges[active[index]];
            const double leftGap = above.heightAt(left) - below.heightAt(left);
            const double rightGap = above.heightAt(right) - below.heightAt(right);
            if (leftGap * rightGap < 0 && std::abs(leftGap - rightGap) > margin) {
                const double x = left + (right - left) * leftGap / (leftGap - rightGap);
                if (x > left + margin && x < right - margin)
                    crossing = x;
            }
            (below.kind == Kind::Solid ? solid : removed) += below.winding;
            if (solid == 0 || removed != 0)
                continue;
            if (!spans.empty() && spans.back().above == active[index - 1])
                spans.back().above = active[index];
            else
                spans.push_back({active[index - 1], active[index], left, right});
        }
        if (crossing)
            pending.insert(pending.end(), {{*crossing, right}, {left, *crossing}});
        else
            std::ranges::for_each(spans, std::cref(visit));
    }
}

double SliceRegion::area() {
    constexpr double endless = std::numeric_limits<double>::infinity();
    double total = 0;
    sweep(-endless, endless, [&](const Span& span) {
        const double middle = (span.left + span.right) / 2;
        total +=
            (m_edges[span.above].heightAt(middle) - m_edges[span.below].heightAt(middle)) * (span.right - span.left);
    });
    return total;
}

} // namespace frisket
