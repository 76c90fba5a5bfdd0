#include "render/passes/range_culler.h"

#include "render/draft/draft.h"

#include <algorithm>

namespace frisket {

RangeCuller::RangeCuller(const SceneCache& cache, const Eye& eye, const SurfacePass& pass)
    : m_list(cache.list), m_eye(eye), m_culls(cache.options.culls && pass.enlargement == 1 && pass.margin == 0),
      m_isOrdered(pass.state.blend == Blend::Over), m_planes(eye.frustum(!pass.state.clampsDepth)) {
    const bool obeysAll = pass.cuts.kind == Cuts::Kind::All;
    if (obeysAll && eye.portalPlane)
        m_planes.push_back(*eye.portalPlane);
    m_planesForExempt = m_planes.size();
    for (std::size_t index = 0; index < m_list.sections().size(); ++index)
        if (obeysAll || (pass.cuts.kind == Cuts::Kind::BehindSection && pass.cuts.index == index))
            m_planes.push_back(m_list.sections()[index].plane.flipped());
}

std::span<const IndexRange> RangeCuller::rangesOf(const Item& item, const glm::dmat4* proxy, const glm::dmat4& toView,
                                                  FaceCulling culling, Vertices vertices) {
    const GpuPart& part = item.gpu->parts[item.part];
    const PartDetail* detail = part.detail();
    if (!detail)
        return m_eye.draft && item.topology != Topology::Triangles ? decimatedRunsOf(part.whole)
                                                                   : std::span(&part.whole, 1);
    const Body& body = m_list.body(item.body);
    const LevelOfDetail* level =
        m_eye.draft ? lodFor(m_list, m_eye, m_eye.draft->coarseness, item, proxy ? *proxy : body.world) : nullptr;
    const IndexRange& all = level ? level->range : part.whole;
    if (vertices == Vertices::Provoking && !detail->sides.empty() && !level && m_culls && culling == FaceCulling::Back)
        if (const IndexRange* side = sideOf(*detail, body.mesh->partBounds(item.part), toView))
            return {side, side->count > 0 ? 1U : 0U};
    const std::vector<Cluster>& clusters = level ? level->clusters : detail->clusters;
    // The author's order decides how a mesh blends with itself.
    if (clusters.empty() || proxy || item.phase == Phase::CustomDepth || (m_isOrdered && !level))
        return {&all, 1};
    m_ranges.clear();
    if (m_culls)
        addClusters(body, clusters, toView, culling);
    else
        m_ranges.push_back({clusters[0].range.first, all.count});
    return m_ranges;
}

std::span<const IndexRange> RangeCuller::decimatedRunsOf(IndexRange whole) {
    constexpr std::uint32_t run = 32;
    const std::uint32_t step = whole.count < leastDecimated ? run : run << m_eye.draft->coarseness.halvings;
    if (step == run) {
        m_ranges = {whole};
        return m_ranges;
    }
    m_ranges.clear();
    for (std::size_t at = 0; at < whole.count; at += step)
        m_ranges.push_back({whole.first + std::uint32_t(at), std::min(run, whole.count - std::uint32_t(at))});
    return m_ranges;
}

glm::dvec3 RangeCuller::viewVectorTo(const glm::dvec3& point, const glm::dmat4& toView) const {
    const glm::dmat3 toMesh = glm::inverse(glm::dmat3(toView));
    return m_eye.lens.isOrthographic ? glm::normalize(-toMesh[2]) : toMesh * transformPoint(toView, point);
}

const IndexRange* RangeCuller::sideOf(const PartDetail& detail, const Box& bounds, const glm::dmat4& toView) {
    // Instances that are turned every way would each take a draw of their own, which costs as much as this many save.
    constexpr int costOfChange = 8;
    constexpr int mostCredit = 8 * costOfChange;
    constexpr int pause = 1000;
    if (m_credit < -mostCredit) {
        m_credit = 0;
        m_pause = pause;
    }
    if (m_pause > 0) {
        --m_pause;
        return nullptr;
    }
    const glm::dvec3 viewVector = viewVectorTo(bounds.centre(), toView);
    const glm::dvec3 reach =
        (m_eye.lens.isOrthographic ? 0.0 : 0.5) * bounds.size() + edgeOnSine * glm::length(viewVector);
    const glm::ivec3 side =
        glm::ivec3(glm::lessThan(viewVector, -reach)) - glm::ivec3(glm::greaterThan(viewVector, reach));
    const IndexRange* range = &detail.sides[sideIndexOf(side)];
    m_credit = std::min(m_credit + (std::exchange(m_lastSide, range) == range ? 1 : -costOfChange), mostCredit);
    return range;
}

void RangeCuller::addClusters(const Body& body, std::span<const Cluster> clusters, const glm::dmat4& toView,
                              FaceCulling culling) {
    // Tests are made in the mesh's space, about its centre so that floats are enough.
    const glm::vec3 middle = body.mesh->bounds().centre();
    const Box bounds = body.mesh->bounds().transformed(body.world);
    m_localPlanes.clear();
    for (const Plane& plane : std::span(m_planes).first(body.isExemptFromCuts ? m_planesForExempt : m_planes.size())) {
        const glm::dvec3 normal = plane.normal * glm::dmat3(body.world);
        if (plane.nearest(bounds) < 0 && glm::length(normal) > 0)
            m_localPlanes.emplace_back(glm::dvec4(normal, plane.distance(transformPoint(body.world, middle))) /
                                       glm::length(normal));
    }
    const bool cullsFaces = culling != FaceCulling::None && glm::determinant(glm::dmat3(toView)) != 0;
    const glm::vec3 toMiddle = cullsFaces ? viewVectorTo(middle, toView) : glm::dvec3(0);
    const float facing = culling == FaceCulling::Front ? -1 : 1;
    const float spread = m_eye.lens.isOrthographic ? 0 : 1;

    for (const Cluster& cluster : clusters) {
        const glm::vec3 centre = cluster.centre - middle;
        const auto isOutside = [&](const glm::vec4& plane) {
            return glm::dot(plane, glm::vec4(centre, 1)) < -cluster.radius;
        };
        if (std::any_of(m_localPlanes.begin(), m_localPlanes.end(), isOutside))
            continue;
        const glm::vec3 viewVector = toMiddle + spread * centre;
        if (cullsFaces && facing * glm::dot(viewVector, cluster.axis) >
                              cluster.sine * glm::length(viewVector) + spread * cluster.radius)
            continue;
        if (!m_ranges.empty() && m_ranges.back().first + m_ranges.back().count == cluster.range.first)
            m_ranges.back().count += cluster.range.count;
        else
            m_ranges.push_back(cluster.range);
    }
}

} // namespace frisket
