#include "core/io/import/cad/exact_geometry.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Sinert.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopoDS.hxx>

namespace frisket::importer::cad {
namespace {

constexpr double integrationTolerance = 1e-7; ///< Relative. Along spline edges the real error is far above this.
/// Radians, two degrees. Blends that were fitted as splines are off by up to about one.
constexpr double tangentAngle = 0.035;

/// False for a face that the file gives as triangles.
bool hasSurface(const TopoDS_Face& face) {
    TopLoc_Location ignored;
    return !BRep_Tool::Surface(face, ignored).IsNull();
}

bool isFlatPolygon(const TopoDS_Face& face) {
    if (BRepAdaptor_Surface(face, false).GetType() != GeomAbs_Plane)
        return false;
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
        if (BRepAdaptor_Curve(TopoDS::Edge(edge.Current())).GetType() != GeomAbs_Line)
            return false;
    return true;
}

/// Of a face, and of the cone over it.
struct Integrals {
    double area = 0;
    double volume = 0;
    glm::dvec3 moment{0}; ///< About the apex.
};

Integrals overTriangles(const TopoDS_Face& face, const Poly_Triangulation& triangles, const glm::dvec3& apex) {
    Integrals sum;
    for (int number = 1; number <= triangles.NbTriangles(); ++number) {
        const auto corner = [&](int index) {
            return toVector(triangles.Node(triangles.Triangle(number)(index)).Transformed(face.Location()).XYZ()) -
                   apex;
        };
        const auto [a, b, c] = std::array{corner(1), corner(2), corner(3)};
        const glm::dvec3 normal = glm::cross(b - a, c - a);
        const double cone = glm::dot(a, normal) / (isFlipped(face) ? -6 : 6);
        sum.area += glm::length(normal) / 2;
        sum.volume += cone;
        sum.moment += cone * (a + b + c) / 4.0;
    }
    return sum;
}

/// By adaptive Gauss quadrature within the face's edges.
template <class Properties>
Properties integrated(const TopoDS_Face& face, const glm::dvec3& apex) {
    BRepGProp_Face surface(face);
    Properties properties;
    properties.SetLocation({apex.x, apex.y, apex.z});
    BRepGProp_Domain edges(face);
    if (face.NbChildren() == 0)
        properties.Perform(surface, integrationTolerance);
    else
        properties.Perform(surface, edges, integrationTolerance);
    return properties;
}

Integrals overSurface(const TopoDS_Face& face, const glm::dvec3& apex) {
    const auto sheet = integrated<BRepGProp_Sinert>(face, apex);
    const auto cone = integrated<BRepGProp_Vinert>(face, apex);
    const double volume = face.Location().Transformation().IsNegative() ? -cone.Mass() : cone.Mass();
    return {sheet.Mass(), volume, volume * (toVector(cone.CentreOfMass().XYZ()) - apex)};
}

/// One face's surface along one of its edges.
class EdgeSide {
public:
    EdgeSide(const TopoDS_Edge& edge, const TopoDS_Face& face)
        : m_curve(edge, face), m_surface(face, false), m_local(m_surface, 2, Precision::Confusion()),
          m_sign(isFlipped(face) ? -1 : 1) {}

    /// To a share of the way along the edge. False where the surface has no normal.
    bool moveTo(double share) {
        const gp_Pnt2d at = m_curve.Value(std::lerp(m_curve.FirstParameter(), m_curve.LastParameter(), share));
        m_local.SetParameters(at.X(), at.Y());
        return m_local.IsNormalDefined();
    }
    GeomAbs_SurfaceType type() const { return m_surface.GetType(); }
    gp_Dir normal() { return m_sign < 0 ? m_local.Normal().Reversed() : m_local.Normal(); }
    double meanCurvature() { return m_local.IsCurvatureDefined() ? m_sign * m_local.MeanCurvature() : 0; }

private:
    BRepAdaptor_Curve2d m_curve;
    BRepAdaptor_Surface m_surface;
    BRepLProp_SLProps m_local;
    double m_sign;
};

/// Many programs write a hole as two halves. Those are one kind of surface, and bend alike where they meet.
bool isTangentEdge(const TopoDS_Edge& edge, const TopoDS_Face& first, const TopoDS_Face& second, double diagonal) {
    if (first.IsSame(second) || BRep_Tool::Degenerated(edge) || !hasSurface(first) || !hasSurface(second))
        return false;
    EdgeSide a(edge, first);
    EdgeSide b(edge, second);
    bool isSeam = true;
    for (const double share : {0.47, 0.11, 0.83}) { // Uneven, so that symmetry cannot hide a difference.
        if (!a.moveTo(share) || !b.moveTo(share) || a.normal().Angle(b.normal()) > tangentAngle)
            return false;
        const double jump = std::abs(a.meanCurvature() - b.meanCurvature());
        isSeam = isSeam && a.type() == b.type() && jump < 0.01 * (std::abs(a.meanCurvature()) + 1 / diagonal);
    }
    return !isSeam;
}

} // namespace

FaceExcess excessOverTriangles(const TopoDS_Face& face, const glm::dvec3& apex) {
    try {
        OCC_CATCH_SIGNALS
        TopLoc_Location ignored;
        const Handle(Poly_Triangulation) triangles = BRep_Tool::Triangulation(face, ignored);
        if (triangles.IsNull() || !hasSurface(face) || isFlatPolygon(face))
            return {};
        const Integrals faceted = overTriangles(face, *triangles, apex);
        const Integrals exact = overSurface(face, apex);
        // Far more or less means edges that do not close, which spoil the integral more than the triangles.
        if (!(exact.area > 0.5 * faceted.area && exact.area < 2 * faceted.area))
            return {};
        const double volume = exact.volume - faceted.volume;
        return {exact.area / faceted.area - 1, volume, exact.moment - faceted.moment + volume * apex};
    } catch (const Standard_Failure&) {
        return {};
    }
}

std::vector<std::array<glm::dvec3, 2>> findTangentEdges(const TopoDS_Shape& body, double diagonal) {
    TopTools_IndexedDataMapOfShapeListOfShape facesByEdge;
    TopExp::MapShapesAndAncestors(body, TopAbs_EDGE, TopAbs_FACE, facesByEdge);
    std::vector<std::array<glm::dvec3, 2>> segments;
    for (int number = 1; number <= facesByEdge.Extent(); ++number) {
        if (facesByEdge(number).Extent() != 2)
            continue;
        try {
            OCC_CATCH_SIGNALS
            const TopoDS_Edge& edge = TopoDS::Edge(facesByEdge.FindKey(number));
            const TopoDS_Face& face = TopoDS::Face(facesByEdge(number).First());
            TopLoc_Location location;
            const Handle(Poly_Triangulation) triangles = BRep_Tool::Triangulation(face, location);
            if (triangles.IsNull() || !isTangentEdge(edge, face, TopoDS::Face(facesByEdge(number).Last()), diagonal))
                continue;
            const Handle(Poly_PolygonOnTriangulation) path =
                BRep_Tool::PolygonOnTriangulation(edge, triangles, location);
            const auto node = [&](int at) {
                return toVector(triangles->Node(path->Node(at)).Transformed(location).XYZ());
            };
            for (int at = 1; !path.IsNull() && at < path->NbNodes(); ++at)
                segments.push_back({node(at), node(at + 1)});
        } catch (const Standard_Failure&) { // NOLINT(bugprone-empty-catch): what cannot be evaluated is not smooth.
        }
    }
    return segments;
}

} // namespace frisket::importer::cad
