#include "core/drawing/lines/shape_finder.h"

#include "core/drawing/lines/caps.h"
#include "core/geometry/part_classes.h"
#include "core/geometry/solids.h"
#include "core/scene/exact_shape.h"

namespace frisket {
namespace {

constexpr double leastForWeight = 0.99; ///< Below this legibility no line is heavy.

} // namespace

bool isDrawn(const Scene& scene, ObjectId id) {
    const Object& object = scene.object(id);
    return object.hasSurface() && scene.isShown(id) && !object.mesh->bounds().isEmpty() &&
           object.surface.depthFunction != DepthFunction::Never &&
           object.mesh->bounds().transformed(scene.world(id)).diagonal() < 1e30;
}

Layer layerOf(const Object& object, std::size_t part) {
    const Material& material = *object.materials[part];
    if (object.isGhost)
        return Layer::Ghost;
    const bool isClear =
        material.transmission.share > 0 || (material.alphaMode == AlphaMode::Blend && material.baseColor.a < 1);
    return isClear ? Layer::Glass : Layer::Solid;
}

Layer layerOf(const Object& object) {
    Layer layer = Layer::Ghost;
    for (std::size_t part = 0; part < object.materials.size(); ++part)
        layer = std::min(layer, layerOf(object, part));
    return layer;
}

/// Adds one object.
class ShapeFinder::ObjectProjector {
public:
    ObjectProjector(ShapeFinder& finder, ObjectId id, const DepthPyramid& occluders, Shapes& shapes)
        : m_finder(finder), m_projector(finder.m_projector), m_occluders(occluders), m_shapes(shapes),
          m_object(finder.m_scene.object(id)), m_mesh(*m_object.mesh),
          m_toView(m_projector.view() * finder.m_scene.world(id)),
          m_clipper(finder.m_cuts, m_mesh.bounds(), m_toView, finder.m_scene.isExemptFromCuts(id)),
          m_owner{id, float(m_mesh.bounds().transformed(finder.m_scene.world(id)).diagonal()), layerOf(m_object)},
          m_legibility(finder.legibilityOf(id)),
          m_keepsHidden(finder.m_scene.settings().lines.hidden == HiddenLines::Dashed) {}

    void add() {
        const std::optional<Box> screenBounds = m_projector.screenBoundsOf(m_mesh.bounds(), m_toView);
        if (m_clipper.removesAll() || (screenBounds && !m_keepsHidden && m_occluders.hides(*screenBounds)))
            return;
        for (std::uint32_t part = 0; part < m_mesh.parts().size(); ++part)
            addPart(part);
        if (m_mesh.count(Topology::Triangles) == 0)
            return;
        addCreases();
        addTangentEdges();
        if (!m_clipper.cuts().empty())
            addCaps();
    }

private:
    void addPart(std::uint32_t index) {
        const MeshPart& part = m_mesh.parts()[index];
        if (part.topology == Topology::Points)
            return;
        std::vector<glm::dvec3> seen;
        seen.reserve(part.positions.size());
        for (const glm::vec3& position : part.positions)
            seen.push_back(transformPoint(m_toView, position));
        if (part.topology == Topology::Lines) {
            for (std::size_t at = 0; at + 1 < part.indices.size(); at += 2)
                addLine({seen[part.indices[at]], seen[part.indices[at + 1]]}, EdgeKind::Crease);
            return;
        }
        // A cut shows the inside of what it cannot cap.
        const bool isCutOpen = !m_clipper.cuts().empty() && m_mesh.derived<Solids>().isOpen(index);
        const FaceCulling culling = isCutOpen ? FaceCulling::None : cullingOf(m_object, index);
        m_showsBacks = m_showsBacks || culling != FaceCulling::Back;
        const Owner owner{m_owner.id, m_owner.size, layerOf(m_object, index)};
        const glm::dvec4 eye = m_projector.eye();
        const bool isTurned = isMirrored(m_toView);
        for (std::size_t at = 0; at + 2 < part.indices.size(); at += 3) {
            const Triangle triangle{seen[part.indices[at]], seen[part.indices[at + 1]], seen[part.indices[at + 2]]};
            const bool isFront =
                (glm::dot(areaNormalOf(triangle), glm::dvec3(eye) - eye.w * triangle[0]) > 0) != isTurned;
            if (isCutOpen && m_clipper.touches(triangle))
                for (const Line& rim : m_clipper.rimsOf(triangle))
                    addEdge(rim, EdgeKind::Silhouette, m_owner);
            if (culling == (isFront ? FaceCulling::Front : FaceCulling::Back))
                continue;
            if (!m_clipper.touches(triangle))
                addFace(triangle, owner);
            else
                for (const Polygon& piece : m_clipper.keep(Polygon(triangle.begin(), triangle.end())))
                    addFace(piece, owner);
        }
    }

    /// Convex, and in view space.
    void addFace(std::span<const glm::dvec3> polygon, const Owner& owner) {
        for (std::size_t at = 2; at < polygon.size(); ++at) {
            Triangle corners{m_projector.toScreen(polygon[0]), m_projector.toScreen(polygon[at - 1]),
                             m_projector.toScreen(polygon[at])};
            const glm::dvec3 normal = areaNormalOf(corners);
            if (!(std::abs(normal.z) > 1e-9) || m_occluders.hides(boxOf(corners)))
                continue;
            if (normal.z < 0)
                std::swap(corners[1], corners[2]);
            m_shapes.faces.push_back({corners, -glm::dvec2(normal) / normal.z, owner});
        }
    }

    /// In view space, and clipped already.
    void addEdge(const Line& line, EdgeKind kind, const Owner& owner) {
        const Edge edge{m_projector.toScreen(line[0]), m_projector.toScreen(line[1]), owner, thinnedIfSmall(kind)};
        if (glm::dvec2(edge.from) != glm::dvec2(edge.to) &&
            (m_keepsHidden || !m_occluders.hides({glm::min(edge.from, edge.to), glm::max(edge.from, edge.to)})))
            m_shapes.edges.push_back(edge);
    }

    EdgeKind thinnedIfSmall(EdgeKind kind) const {
        if (m_legibility < leastLegible)
            return EdgeKind::Detail;
        const bool isHeavy = kind == EdgeKind::Silhouette || kind == EdgeKind::Contour;
        return isHeavy && m_legibility < leastForWeight ? EdgeKind::Crease : kind;
    }

    void addLine(const Line& line, EdgeKind kind) {
        if (m_clipper.removesNothing())
            addEdge(line, kind, m_owner);
        else
            for (const Line& piece : m_clipper.keep(line))
                addEdge(piece, kind, m_owner);
    }

    void addCreases() {
        const auto [known, isNew] = m_finder.m_creases.try_emplace(&m_mesh);
        if (isNew)
            known->second = findCreases(m_mesh, m_finder.m_scene.settings().lines.creaseAngle, SmoothEdges::Keep);
        // In the mesh's space. One that is scaled flat has no inverse, and is given a hair of depth.
        glm::dmat4 toView = m_toView;
        for (int axis = 0; axis < 3; ++axis)
            if (toView[axis] == glm::dvec4(0))
                toView[axis] =
                    1e-9 *
                    glm::dvec4(glm::cross(glm::dvec3(toView[(axis + 1) % 3]), glm::dvec3(toView[(axis + 2) % 3])), 0);
        const glm::dvec4 eye = glm::inverse(toView) * m_projector.eye();
        // 1 for a face's front, -1 for its back, and 0 if it is seen edge on, as so many are in a plan.
        const auto sidesOf = [&](const MeshEdge& edge) {
            const glm::dvec3 way = glm::dvec3(eye) - eye.w * glm::dvec3(edge.from);
            const double least = 1e-5 * glm::length(way);
            const auto sideOf = [&](const glm::dvec3& normal) {
                return int(glm::dot(normal, way) > least) - int(glm::dot(normal, way) < -least);
            };
            return std::pair(sideOf(edge.normals[0]), sideOf(edge.normals[1]));
        };
        const auto add = [&](const MeshEdge& edge, EdgeKind kind) {
            addLine({transformPoint(m_toView, edge.from), transformPoint(m_toView, edge.to)}, kind);
        };
        const double scale = std::max({glm::length(m_toView[0]), glm::length(m_toView[1]), glm::length(m_toView[2])});
        for (const MeshEdge& edge : known->second.sharp) {
            const auto [first, second] = sidesOf(edge);
            const bool isBorder = edge.normals[0] == edge.normals[1];
            if ((edge.isOriented || isBorder) && first < 0 && second < 0 && !m_showsBacks && !m_keepsHidden)
                continue;
            const double pixelSize = m_projector.pixelSizeAt(std::abs(transformPoint(m_toView, edge.from).z));
            const double legibility = m_finder.legibilityOf(0.7 * edge.extent * scale / pixelSize);
            if (first != second || isBorder)
                add(edge, legibility < leastForWeight ? EdgeKind::Crease : EdgeKind::Silhouette);
            else if (legibility > 0)
                add(edge, legibility < leastLegible ? EdgeKind::Detail : EdgeKind::Crease);
        }
        for (const MeshEdge& edge : known->second.smooth)
            if (const auto [first, second] = sidesOf(edge); (first != second || edge.normals[0] == edge.normals[1]) &&
                                                            (std::max(first, second) > 0 || m_showsBacks))
                add(edge, EdgeKind::Contour);
    }

    void addTangentEdges() {
        if (!m_finder.m_scene.settings().lines.showsTangentEdges || !m_mesh.exact() || m_legibility < leastLegible)
            return;
        for (const auto& [from, to] : m_mesh.exact()->tangentEdges)
            addLine({transformPoint(m_toView, from), transformPoint(m_toView, to)}, EdgeKind::Tangent);
    }

    void addCaps() {
        Caps caps = findCaps(m_finder.m_closed.of(m_owner.id), m_toView, m_clipper.cuts(), m_projector);
        // A cap that closes other objects too can reach out of this one's box.
        const double far = 2 * m_projector.sceneDepth() + m_projector.pixelSizeAt(1) * glm::length(m_projector.size());
        const CutClipper frame(m_finder.m_cuts, Box{glm::dvec3(-far), glm::dvec3(far)}, glm::dmat4(1), true);
        Owner owner = m_owner;
        owner.isCap = true;
        for (const Line& outline : caps.outlines)
            for (const Line& piece : frame.keep(outline))
                addEdge(piece, EdgeKind::Silhouette, owner);
        const std::size_t firstFace = m_shapes.faces.size();
        for (Polygon& polygon : caps.pieces)
            for (const Polygon& piece : frame.keep(std::move(polygon)))
                addFace(piece, owner);
        if (m_legibility >= leastLegible)
            for (const Face& face : std::span(m_shapes.faces).subspan(firstFace))
                addHatching(face);
    }

    /// The lines are those of the lines look, and fixed to the picture.
    void addHatching(const Face& face) {
        const double slope = slopeOfClass(m_finder.m_hatchClasses[toIndex(m_owner.id)]);
        const double period = 9 * m_finder.m_pixelRatio * std::sqrt(0.5 + 0.5 * slope * slope);
        std::array<double, 3> across{};
        for (std::size_t corner = 0; corner < 3; ++corner)
            across[corner] =
                (face.corners[corner].x + slope * (m_projector.size().y - face.corners[corner].y)) / period - 0.5;
        for (int line = int(std::ceil(std::ranges::min(across))); line < std::ranges::max(across); ++line) {
            Edge edge{.owner = face.owner, .kind = EdgeKind::Hatch};
            for (std::size_t from = 0; from < 3; ++from)
                if (const std::size_t to = (from + 1) % 3; (across[from] > line) != (across[to] > line))
                    (across[from] > line ? edge.from : edge.to) = glm::mix(
                        face.corners[from], face.corners[to], (line - across[from]) / (across[to] - across[from]));
            m_shapes.edges.push_back(edge);
        }
    }

    ShapeFinder& m_finder;
    const Projector& m_projector;
    const DepthPyramid& m_occluders;
    Shapes& m_shapes;
    const Object& m_object;
    const Mesh& m_mesh;
    glm::dmat4 m_toView;
    CutClipper m_clipper;
    Owner m_owner;
    double m_legibility;
    bool m_keepsHidden;
    bool m_showsBacks = false;
};

ShapeFinder::ShapeFinder(const Scene& scene, const Projector& projector, double pixelRatio)
    : m_scene(scene), m_projector(projector), m_pixelRatio(pixelRatio), m_cuts(findCuts(scene, projector)),
      m_closed(scene) {
    if (m_cuts.front().kind == Cut::Kind::Frame)
        return;
    const glm::dmat4 toWorld = glm::inverse(projector.view());
    std::vector<Plane> sections;
    std::vector<Box> cutters;
    for (const Cut& cut : m_cuts) {
        if (cut.kind == Cut::Kind::Section)
            sections.push_back(cut.planes[0].transformed(toWorld));
        else if (cut.kind == Cut::Kind::Cutter)
            cutters.push_back(cut.mesh->bounds().transformed(toWorld * cut.toView));
    }
    m_hatchClasses = findHatchClasses(scene, sections, cutters);
}

void ShapeFinder::add(ObjectId id, const DepthPyramid& occluders, Shapes& shapes) {
    ObjectProjector(*this, id, occluders, shapes).add();
}

void ShapeFinder::addUncut(const Line& line, const Owner& owner, EdgeKind kind, Shapes& shapes) const {
    const CutClipper frame(m_cuts, {glm::min(line[0], line[1]), glm::max(line[0], line[1])}, m_projector.view(), true);
    for (const auto& [from, to] :
         frame.keep(Line{transformPoint(m_projector.view(), line[0]), transformPoint(m_projector.view(), line[1])}))
        shapes.edges.push_back({m_projector.toScreen(from), m_projector.toScreen(to), owner, kind});
}

double ShapeFinder::legibilityOf(double pixels) const {
    return glm::smoothstep(1.0, 6.0, pixels / (m_scene.settings().lines.width * m_pixelRatio));
}

double ShapeFinder::legibilityOf(ObjectId id) const {
    const Mesh& mesh = *m_scene.object(id).mesh;
    const glm::dmat4 toView = m_projector.view() * m_scene.world(id);
    std::array<double, 3> sides{};
    for (int axis = 0; axis < 3; ++axis)
        sides[axis] = mesh.bounds().size()[axis] * glm::length(toView[axis]);
    std::ranges::sort(sides);
    const double pixelSize =
        m_projector.pixelSizeAt(-transformPoint(toView, mesh.bounds().centre()).z - 0.5 * sides[2]);
    return pixelSize > 0 && mesh.count(Topology::Triangles) > 0 ? legibilityOf(sides[1] / pixelSize) : 1;
}

} // namespace frisket
