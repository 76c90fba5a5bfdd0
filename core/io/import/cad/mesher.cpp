#include "core/io/import/cad/mesher.h"

#include "core/io/import/cad/face_integrals.h"
#include "core/io/import/cad/faces.h"
#include "core/io/import/cad/tangent_edges.h"
#include "core/io/import/cad/triangulation.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <OSD_Parallel.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace frisket::importer::cad {
namespace {

struct Fineness {
    double gap;   ///< The most between a triangle and its face, as a share of the body's diagonal.
    double angle; ///< Radians. A circle, however small, gets a side for each half of this.
};

/// By `MeshQuality`.
constexpr std::array<Fineness, 3> finenesses{{{3e-3, 0.8}, {6e-4, 0.35}, {1.5e-4, 0.175}}};

Box boundsOf(const TopoDS_Shape& shape) {
    Bnd_Box box;
    BRepBndLib::Add(shape, box);
    box = box.IsOpen() ? box.FinitePart() : box;
    return box.IsVoid() ? Box() : Box{toVector(box.CornerMin().XYZ()), toVector(box.CornerMax().XYZ())};
}

/// Near zero, floats would keep the noise by which two faces differ on their edge.
glm::dvec3 rounded(const glm::dvec3& position, double step) {
    return glm::round(position / step) * step;
}

/// The nodes of a face's triangles, with the normals of the exact surface; zero where that has none, as at a tip.
std::vector<Corner> cornersOf(const TopoDS_Face& face, const Poly_Triangulation& triangles) {
    std::optional<BRepAdaptor_Surface> surface;
    if (triangles.HasUVNodes() && hasSurface(face))
        surface.emplace(face, false);
    std::vector<Corner> corners;
    for (int node = 1; node <= triangles.NbNodes(); ++node) {
        Corner& corner = corners.emplace_back(Corner{nodeOf(face, triangles, node)});
        if (!surface)
            continue;
        gp_Pnt point;
        gp_Vec alongU;
        gp_Vec alongV;
        surface->D1(triangles.UVNode(node).X(), triangles.UVNode(node).Y(), point, alongU, alongV);
        const gp_Vec normal = alongU.Crossed(alongV);
        if (normal.Magnitude() > 1e-7 * std::max(alongU.SquareMagnitude(), alongV.SquareMagnitude()))
            corner.normal = toVector(normal.XYZ()) / (isFlipped(face) ? -normal.Magnitude() : normal.Magnitude());
    }
    return corners;
}

/// Positions are rounded to `step`.
void addFace(const TopoDS_Face& face, double step, const MaterialRef& material, ShapeBuilder& builder) {
    const Handle(Poly_Triangulation) triangles = trianglesOf(face);
    if (triangles.IsNull())
        return;
    const bool isReversed = isFlipped(face);
    std::vector<Corner> nodes = cornersOf(face, *triangles);
    for (Corner& node : nodes)
        node.position = rounded(node.position, step);
    for (int number = 1; number <= triangles->NbTriangles(); ++number) {
        const auto node = [&](int corner) { return nodes.at(std::size_t(triangles->Triangle(number)(corner) - 1)); };
        std::array corners{node(1), node(isReversed ? 3 : 2), node(isReversed ? 2 : 3)};
        const glm::dvec3 a = corners[0].position;
        const glm::dvec3 b = corners[1].position;
        const glm::dvec3 c = corners[2].position;
        if (a == b || b == c || a == c) // Where a whole edge is one point, as at a sphere's pole.
            continue;
        for (Corner& corner : corners)
            corner.normal =
                glm::dot(glm::dvec3(corner.normal), glm::cross(b - a, c - a)) < 0 ? glm::vec3(0) : corner.normal;
        builder.add(corners, material);
    }
}

} // namespace

TopoDS_Shape Mesher::sewn(const TopoDS_Shape& faces, ShapeMaterials& materials, const Message_ProgressRange& progress) {
    try {
        OCC_CATCH_SIGNALS
        for (TopExp_Explorer face(faces, TopAbs_FACE); face.More(); face.Next())
            if (!hasSurface(TopoDS::Face(face.Current())))
                return faces; // Triangles already.
        BRepBuilderAPI_Sewing sewing(std::max(1e-4 * boundsOf(faces).diagonal(), Precision::Confusion()));
        sewing.Add(faces);
        sewing.Perform(progress);
        if (sewing.SewedShape().IsNull())
            return faces;
        for (TopExp_Explorer face(faces, TopAbs_FACE); face.More(); face.Next())
            if (MaterialRef material; materials.Find(face.Current(), material))
                for (TopExp_Explorer made(sewing.ModifiedSubShape(face.Current()), TopAbs_FACE); made.More();
                     made.Next())
                    materials.Bind(made.Current(), material);
        return sewing.SewedShape();
    } catch (const Standard_Failure&) {
        return faces; // They still show, if with cracks.
    }
}

Shape Mesher::meshFaces(const TopoDS_Shape& body, const ShapeMaterials& materials,
                        const Message_ProgressRange& progress) {
    const Fineness fineness = finenesses[std::size_t(m_job.options.quality)];
    const Box bounds = boundsOf(body);
    const double diagonal = bounds.diagonal();
    IMeshTools_Parameters parameters;
    parameters.Deflection = std::max(fineness.gap * diagonal, 10 * Precision::Confusion());
    parameters.Angle = fineness.angle;
    parameters.MinSize = std::max(1e-6 * diagonal, Precision::Confusion()); // Its own choice makes small holes angular.
    parameters.AngleInterior = 3 * fineness.angle; // Inside free-form faces, where true normals hide the facets.
    parameters.InParallel = true;
    const TriangulatedBody meshed = triangulateBody(body, diagonal, parameters, progress);
    m_failedFaces += meshed.failedFaces;

    std::vector<TopoDS_Face> faces;
    for (TopExp_Explorer face(meshed.shape, TopAbs_FACE); face.More(); face.Next())
        faces.push_back(TopoDS::Face(face.Current()));
    std::vector<FaceExcess> excesses(faces.size());
    OSD_Parallel::For(0, int(faces.size()),
                      [&](int at) { excesses[at] = excessOverTriangles(faces[at], bounds.centre()); });

    const double step = std::ldexp(1.0, std::ilogb(parameters.Deflection) - 18);
    ShapeBuilder builder(m_space);
    for (std::size_t at = 0; at < faces.size(); ++at) {
        MaterialRef material;
        materials.Find(meshed.sourceOf(faces[at]), material);
        try {
            OCC_CATCH_SIGNALS
            addFace(faces[at], step, material, builder);
        } catch (const Standard_Failure&) {
            ++m_failedFaces;
        }
        builder.endExactFace(excesses[at], material);
    }
    for (const auto& [from, to] : findTangentEdges(meshed.shape, diagonal))
        builder.addTangentEdge(rounded(from, step), rounded(to, step));
    return builder.finish(m_job.warnings);
}

Shape Mesher::meshCurves(const TopoDS_Shape& shape) {
    const Fineness fineness = finenesses[std::size_t(m_job.options.quality)];
    const double gap = std::max(fineness.gap * boundsOf(shape).diagonal(), Precision::Confusion());
    ShapeBuilder builder(m_space);
    for (TopExp_Explorer edge(shape, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) {
        if (!BRep_Tool::IsGeometric(TopoDS::Edge(edge.Current())))
            continue;
        const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(TopoDS::Edge(edge.Current())), fineness.angle / 2,
                                                 gap);
        for (int number = 1; number < points.NbPoints(); ++number)
            builder.addLine(toVector(points.Value(number).XYZ()), toVector(points.Value(number + 1).XYZ()), nullptr);
    }
    for (TopExp_Explorer vertex(shape, TopAbs_VERTEX, TopAbs_EDGE); vertex.More(); vertex.Next())
        builder.add(std::array{Corner{toVector(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())).XYZ())}}, nullptr);
    return builder.finish(m_job.warnings);
}

} // namespace frisket::importer::cad
