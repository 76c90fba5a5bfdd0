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

#include <atomic>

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

/// Whether the triangles of a tessellated face go against the normals that its file states. Open CASCADE makes those of
/// strips and fans the other way round from the order of their points.
bool opposesItsNormals(const Poly_Triangulation& triangles) {
    double agreement = 0;
    for (int number = 1; triangles.HasNormals() && number <= triangles.NbTriangles(); ++number) {
        const Poly_Triangle& nodes = triangles.Triangle(number);
        const gp_Pnt first = triangles.Node(nodes(1));
        const gp_Vec area = gp_Vec(first, triangles.Node(nodes(2))).Crossed(gp_Vec(first, triangles.Node(nodes(3))));
        NCollection_Vec3<float> normal;
        triangles.Normal(nodes(1), normal);
        agreement += area.Dot(gp_Vec(normal.x(), normal.y(), normal.z()));
    }
    return agreement < 0;
}

MeshedBody::Face meshOf(const TopoDS_Face& face, const glm::dvec3& apex) {
    const Handle(Poly_Triangulation) triangles = trianglesOf(face);
    if (triangles.IsNull())
        return {};
    MeshedBody::Face meshed{.nodes = cornersOf(face, *triangles), .excess = excessOverTriangles(face, apex)};
    const bool isReversed = isFlipped(face) != (!hasSurface(face) && opposesItsNormals(*triangles));
    for (int number = 1; number <= triangles->NbTriangles(); ++number) {
        const Poly_Triangle& nodes = triangles->Triangle(number);
        meshed.triangles.push_back({nodes(1) - 1, nodes(isReversed ? 3 : 2) - 1, nodes(isReversed ? 2 : 3) - 1});
    }
    return meshed;
}

} // namespace

FaceNumbers numberedFaces(const TopoDS_Shape& body) {
    FaceNumbers numbers;
    std::size_t number = 0;
    for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next())
        numbers.Bind(face.Current(), number++);
    return numbers;
}

TopoDS_Shape sewn(const TopoDS_Shape& faces, ShapeMaterials& materials, const Message_ProgressRange& progress) {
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

MeshedBody meshFaces(const TopoDS_Shape& body, const FaceNumbers& sources, MeshQuality quality,
                     const Message_ProgressRange& progress) {
    const Fineness fineness = finenesses[std::size_t(quality)];
    const Box bounds = boundsOf(body);
    const double diagonal = bounds.diagonal();
    IMeshTools_Parameters parameters;
    parameters.Deflection = std::max(fineness.gap * diagonal, 10 * Precision::Confusion());
    parameters.Angle = fineness.angle;
    parameters.MinSize = std::max(1e-6 * diagonal, Precision::Confusion()); // Its own choice makes small holes angular.
    parameters.AngleInterior = 3 * fineness.angle; // Inside free-form faces, where true normals hide the facets.
    parameters.InParallel = true;
    const TriangulatedBody meshed = triangulateBody(body, diagonal, parameters, progress);

    std::vector<TopoDS_Face> faces;
    for (TopExp_Explorer face(meshed.shape, TopAbs_FACE); face.More(); face.Next())
        faces.push_back(TopoDS::Face(face.Current()));
    MeshedBody result{.faces = std::vector<MeshedBody::Face>(faces.size()), .deflection = parameters.Deflection};
    std::atomic<std::size_t> failedFaces = meshed.failedFaces;
    OSD_Parallel::For(0, int(faces.size()), [&](int at) {
        try {
            OCC_CATCH_SIGNALS
            result.faces[at] = meshOf(faces[at], bounds.centre());
        } catch (const Standard_Failure&) {
            ++failedFaces;
        }
        const std::size_t* source = sources.Seek(meshed.sourceOf(faces[at]));
        result.faces[at].source = source ? *source : MeshedBody::noSource;
    });
    result.failedFaces = failedFaces;
    result.tangentEdges = findTangentEdges(meshed.shape, diagonal);
    return result;
}

Shape meshCurves(const TopoDS_Shape& shape, MeshQuality quality, const ModelSpace& space, QStringList& warnings) {
    const Fineness fineness = finenesses[std::size_t(quality)];
    const double gap = std::max(fineness.gap * boundsOf(shape).diagonal(), Precision::Confusion());
    ShapeBuilder builder(space);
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
    return builder.finish(warnings);
}

} // namespace frisket::importer::cad
