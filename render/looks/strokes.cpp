#include "render/looks/strokes.h"

#include "core/scene/exact_shape.h"
#include "render/draft/draft.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr float faintestInk = 0.1F;
/// All lines are widened alike, so a tangent edge is lighter where a drawing makes it thinner.
constexpr float tangentInk = 0.4F;

using Segments = std::span<const std::array<glm::vec3, 2>>;

class StrokeFinder {
public:
    StrokeFinder(const DrawList& list, const Eye& eye, QRect slice, const Style& style)
        : m_list(list), m_eye(eye), m_style(style), m_planes(eye.overWholePicture().frustum()),
          m_slicePlanes(slice == eye.lens.picture ? std::vector<Plane>() : eye.within(slice).frustum(false)) {
        if (eye.portalPlane)
            m_planes.push_back(biasedClipPlane(*eye.portalPlane, eye.lens));
        m_planesForExempt = m_planes.size();
        for (const SectionCut& section : list.sections())
            m_planes.push_back(biasedClipPlane(section.plane.flipped(), eye.lens));
    }

    void add(BodyIndex index, const Creases& creases, Segments tangentEdges, float ink) {
        const Body& body = m_list.body(index);
        m_toView = m_eye.view * body.world;
        if (glm::determinant(glm::dmat3(m_toView)) == 0)
            return;
        m_localPlanes.clear();
        for (const Plane& plane :
             std::span(m_planes).first(body.isExemptFromCuts ? m_planesForExempt : m_planes.size()))
            if (plane.nearest(m_list.boundsOf(index)) < 0)
                m_localPlanes.push_back(body.toMeshSpace(plane));
        m_localSlicePlanes.clear();
        for (const Plane& plane : m_slicePlanes)
            if (plane.nearest(m_list.boundsOf(index)) < 0)
                m_localSlicePlanes.push_back(body.toMeshSpace(plane));
        // In the mesh's space; a direction, with w = 0, for parallel rays.
        const glm::dvec4 eye =
            glm::inverse(m_toView) * (m_eye.lens.isOrthographic ? glm::dvec4(0, 0, 1, 0) : glm::dvec4(0, 0, 0, 1));
        const auto facing = [&](const MeshEdge& edge, int face) {
            return glm::dot(glm::dvec3(edge.normals[face]), glm::dvec3(eye) - eye.w * glm::dvec3(edge.from)) > 0;
        };
        const std::span<const ItemIndex> items = m_list.itemsOf(index);
        const bool hidesBacks =
            !m_style.dashesHiddenLines() && m_list.sections().empty() && m_list.cutters().empty() &&
            std::ranges::all_of(items, [&](ItemIndex item) { return m_list.item(item).culling == FaceCulling::Back; });
        const double pixelsPerUnit = m_eye.pixelsPerUnit(body.mesh->bounds(), body.world);
        const float sign = body.isExemptFromCuts ? -1 : 1;

        for (const auto& [from, to] : tangentEdges)
            if (const MeshEdge edge{from, to}; !missesSlice(edge))
                addEdge(edge, sign * tangentInk * ink);
        for (const MeshEdge& edge : creases.sharp) {
            if (missesSlice(edge) || (hidesBacks && edge.isOriented && !facing(edge, 0) && !facing(edge, 1)))
                continue;
            if (const float own = std::min(ink, m_style.inkFor(0.7 * edge.extent * pixelsPerUnit)); own >= faintestInk)
                addEdge(edge, sign * own);
        }
        for (const MeshEdge& edge :
             std::span(creases.smooth).first(m_style.dashesHiddenLines() ? creases.smooth.size() : 0))
            if (!missesSlice(edge) && facing(edge, 0) != facing(edge, 1))
                addEdge(edge, sign * ink);
    }

    std::vector<StrokeEnd> ends;

private:
    bool missesSlice(const MeshEdge& edge) const {
        return std::ranges::any_of(m_localSlicePlanes, [&](const Plane& plane) {
            return plane.distance(edge.from) < 0 && plane.distance(edge.to) < 0;
        });
    }

    glm::dvec3 placeOf(const glm::dvec3& point) const {
        const glm::dvec3 seen = transformPoint(m_toView, point);
        const Lens& lens = m_eye.lens;
        return {glm::dvec2(seen) / lens.pixelSizeAt(-seen.z) + lens.centre(),
                lens.isOrthographic ? seen.z : -1 / seen.z};
    }

    void addEdge(const MeshEdge& edge, float ink) {
        glm::dvec3 from = edge.from;
        glm::dvec3 to = edge.to;
        if (!clipSegment(from, to, m_localPlanes))
            return;
        from = placeOf(from);
        to = placeOf(to);
        const glm::dvec2 way(to - from);
        const double length = glm::length(way);
        if (!(length > 1e-3))
            return;
        // A line leaves out its last pixel, so those of a chain must all run one way.
        if ((std::abs(way.x) > std::abs(way.y) ? way.x : way.y) < 0)
            std::swap(from, to);
        const glm::vec2 normal = glm::dvec2(-way.y, way.x) / length;
        ends.push_back({from, normal, ink});
        ends.push_back({to, normal, ink});
    }

    const DrawList& m_list;
    const Eye& m_eye;
    const Style& m_style;
    std::vector<Plane> m_planes; ///< World space, inside positive.
    std::size_t m_planesForExempt = 0;
    std::vector<Plane> m_slicePlanes;
    std::vector<Plane> m_localSlicePlanes;
    glm::dmat4 m_toView{1};
    std::vector<Plane> m_localPlanes;
};

} // namespace

std::vector<StrokeEnd> findStrokes(SceneCache& cache, const Eye& eye, QRect slice, const Style& style,
                                   std::span<const BodyIndex> bodies, std::size_t budget) {
    struct Lined {
        BodyIndex body;
        const Creases* creases;
        Segments tangentEdges;
        float ink = 0;
        float size = 0;
    };
    const DrawList& list = cache.list;
    // Lines that are kept to a budget, while the view moves, have none to spare for these.
    const bool showsTangentEdges = cache.scene->settings().lines.showsTangentEdges && budget == noStrokeBudget;
    std::vector<Lined> lined;
    std::size_t edges = 0;
    for (const BodyIndex index : bodies) {
        const Body& body = list.body(index);
        if (body.role == BodyRole::LinesOrPoints || body.role == BodyRole::Helper || proxyFor(eye, index) ||
            body.surface.depthFunction == DepthFunction::Never)
            continue;
        const float ink = style.inkFor(eye, body);
        // The edges of a card say nothing about the shape that its texture cuts out of it.
        if (ink < faintestInk ||
            std::ranges::any_of(list.itemsOf(index), [&](ItemIndex item) { return list.item(item).hasAlphaHoles(); }))
            continue;
        if (const Creases* creases = cache.creases.find(body.mesh)) {
            const Segments tangent =
                showsTangentEdges && body.mesh->exact() ? body.mesh->exact()->tangentEdges : Segments();
            if (!creases->sharp.empty() || !creases->smooth.empty() || !tangent.empty())
                lined.push_back({index, creases, tangent, ink, float(list.boundsOf(index).diagonal())});
            edges += creases->sharp.size();
        }
    }
    if (edges > budget) {
        // By their size in the scene, not on the screen, so that the choice holds still while the view turns; and
        // of equals all or none, so that no patch of a pattern stands out.
        std::ranges::sort(lined, std::greater(), &Lined::size);
        std::size_t taken = 0;
        for (edges = 0; (edges += lined[taken].creases->sharp.size()) <= budget;)
            ++taken;
        while (taken > 0 && lined[taken - 1].size < 1.02F * lined[taken].size)
            --taken;
        lined.resize(taken);
    }
    StrokeFinder finder(list, eye, slice, style);
    for (const Lined& each : lined)
        finder.add(each.body, *each.creases, each.tangentEdges, each.ink);
    return std::move(finder.ends);
}

} // namespace frisket
