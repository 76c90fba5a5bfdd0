#include "render/passes/range_culler.h"

#include "render/draft/draft.h"

#include <algorithm>

namespace frisket {

RangeCuller::RangeCuller(const GpuScene& gpu, const Eye& eye, const SurfacePass& pass)
    : m_list(gpu.list), m_eye(eye), m_culls(gpu.abilities.culls && pass.enlargement == 1 && pass.margin == 0),
      m_isOrdered(pass.state.blend == Blend::Over), m_planes(eye.frustum(!pass.state.clampsDepth)) {
    const bool obeysAll = pass.cuts.kind == Cuts::Kind::All;
    if (obeysAll && eye.gate)
        m_planes.push_back(*eye.gate);
    m_planesForExempt = m_planes.size();
    for (std::size_t index = 0; index < m_list.sections().size(); ++index)
        if (obeysAll || (pass.cuts.kind == Cuts::Kind::BehindSection && pass.cuts.index == index))
            m_planes.push_back(m_list.sections()[index].plane.flipped());
}

std::span<const IndexRange> RangeCuller::rangesOf(const Item& item, const glm::dmat4* standIn, const glm::dmat4& toView,
                                                  FaceCulling culling) {
    const GpuPart& part = item.gpu->parts[item.part];
    const PartDetail* detail = part.detail();
    if (!detail)
        return m_eye.draft && item.topology != Topology::Triangles ? someRunsOf(part.whole) : std::span(&part.whole, 1);
    const Body& body = m_list.body(item.body);
    const Level* level =
        m_eye.draft ? levelFor(m_list, m_eye, m_eye.draft->coarseness, item, standIn ? *standIn : body.world) : nullptr;
    const IndexRange& all = level ? level->range : part.whole;
    const std::vector<Cluster>& clusters = level ? level->clusters : detail->clusters;
    // The author's order decides how a mesh blends with itself.
    if (clusters.empty() || standIn || item.phase == Phase::Late || (m_isOrdered && !level))
        return {&all, 1};
    m_ranges.clear();
    if (m_culls)
        addClusters(body, clusters, toView, culling);
    else
        m_ranges.push_back({clusters[0].range.first, all.count});
    return m_ranges;
}

std::span<const IndexRange> RangeCuller::someRunsOf(IndexRange whole) {
    constexpr std::uint32_t run = 32;
    const std::uint32_t step = whole.count < leastThinned ? run : run << m_eye.draft->coarseness.halvings;
    if (step == run) {
        m_ranges = {whole};
        return m_ranges;
    }
    m_ranges.clear();
    for (std::size_t at = 0; at < whole.count; at += step)
        m_ranges.push_back({whole.first + std::uint32_t(at), std::min(run, whole.count - std::uint32_t(at))});
    return m_ranges;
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
    const glm::dmat3 linear(toView);
    const bool cullsFaces = culling != FaceCulling::None && glm::determinant(linear) != 0;
    const bool isOrthographic = m_eye.lens.isOrthographic;
    glm::vec3 toMiddle(0);
    if (cullsFaces) {
        const glm::dvec3 sight =
            glm::inverse(linear) * (isOrthographic ? glm::dvec3(0, 0, -1) : transformPoint(toView, middle));
        toMiddle = isOrthographic ? glm::normalize(sight) : sight;
    }
    const float facing = culling == FaceCulling::Front ? -1 : 1;
    const float spread = isOrthographic ? 0 : 1;

    for (const Cluster& cluster : clusters) {
        const glm::vec3 centre = cluster.centre - middle;
        const auto isOutside = [&](const glm::vec4& plane) {
            return glm::dot(plane, glm::vec4(centre, 1)) < -cluster.radius;
        };
        if (std::any_of(m_localPlanes.begin(), m_localPlanes.end(), isOutside))
            continue;
        const glm::vec3 sight = toMiddle + spread * centre;
        if (cullsFaces &&
            facing * glm::dot(sight, cluster.axis) > cluster.sine * glm::length(sight) + spread * cluster.radius)
            continue;
        if (!m_ranges.empty() && m_ranges.back().first + m_ranges.back().count == cluster.range.first)
            m_ranges.back().count += cluster.range.count;
        else
            m_ranges.push_back(cluster.range);
    }
}

} // namespace frisket
