#include "core/io/import/cad/tangent_edges.h"

#include "core/io/import/cad/faces.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepLProp_SLProps.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopoDS.hxx>

namespace frisket::importer::cad {
namespace {

/// Radians, two degrees. Blends that were fitted as splines are off by up to about one.
constexpr double tangentAngle = 0.035;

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
            const Handle(Poly_Triangulation) triangles = trianglesOf(face);
            if (triangles.IsNull() || !isTangentEdge(edge, face, TopoDS::Face(facesByEdge(number).Last()), diagonal))
                continue;
            const Handle(Poly_PolygonOnTriangulation) path =
                BRep_Tool::PolygonOnTriangulation(edge, triangles, face.Location());
            const auto node = [&](int at) { return nodeOf(face, *triangles, path->Node(at)); };
            for (int at = 1; !path.IsNull() && at < path->NbNodes(); ++at)
                segments.push_back({node(at), node(at + 1)});
        } catch (const Standard_Failure&) { // NOLINT(bugprone-empty-catch): what cannot be evaluated is not smooth.
        }
    }
    return segments;
}

} // namespace frisket::importer::cad
