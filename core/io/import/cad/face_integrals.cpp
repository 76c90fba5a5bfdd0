#include "core/io/import/cad/face_integrals.h"

#include "core/io/import/cad/faces.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <math.hxx>
#include <math_Vector.hxx>

#include <algorithm>

namespace frisket::importer::cad {
namespace {

/// Of a surface, and of the cone over it.
struct Integrals {
    double area = 0;
    double volume = 0;
    glm::dvec3 moment{0}; ///< About the apex.

    /// A small piece at `centre` from the apex. The normal is as long as its area, and `weight` multiplies it.
    void add(const glm::dvec3& centre, const glm::dvec3& normal, double weight) {
        const double cone = weight * glm::dot(centre, normal) / 3;
        area += weight * glm::length(normal);
        volume += cone;
        moment += 0.75 * cone * centre;
    }
};

/// Gauss-Legendre quadrature.
class GaussRule {
public:
    explicit GaussRule(int order) : m_points(1, order), m_weights(1, order) {
        math::GaussPoints(order, m_points);
        math::GaussWeights(order, m_weights);
    }

    /// Calls `visit(parameter, weight)`. The weights sum to `to - from`.
    void forEachPoint(double from, double to, const auto& visit) const {
        for (int at = 1; at <= m_points.Length() && from != to; ++at)
            visit(std::lerp(from, to, (m_points(at) + 1) / 2), m_weights(at) * (to - from) / 2);
    }

private:
    math_Vector m_points;
    math_Vector m_weights;
};

bool isFreeForm(const BRepAdaptor_Surface& surface) {
    return surface.GetType() > GeomAbs_Torus;
}

/// Of the rule for each span. Planes, cylinders, cones, spheres and tori have one.
int orderFor(const BRepAdaptor_Surface& surface) {
    return surface.GetType() == GeomAbs_Plane ? 1 : (isFreeForm(surface) ? 5 : 8);
}

/// The point, and the normal times the area that a unit square of parameters has there.
std::pair<glm::dvec3, glm::dvec3> sampleAt(const BRepAdaptor_Surface& surface, const glm::dvec2& at) {
    gp_Pnt position;
    gp_Vec alongU;
    gp_Vec alongV;
    surface.D1(at.x, at.y, position, alongU, alongV);
    return {toVector(position.XYZ()), toVector(alongU.Crossed(alongV).XYZ())};
}

/// The ends of spans in u (0) or v (1): the surface's knots, and more where halving a span changes its integral.
std::vector<double> knotsOf(const BRepAdaptor_Surface& surface, int axis, const GaussRule& rule) {
    TColStd_Array1OfReal own(1, 1 + (axis == 0 ? surface.NbUIntervals(GeomAbs_CN) : surface.NbVIntervals(GeomAbs_CN)));
    axis == 0 ? surface.UIntervals(own, GeomAbs_CN) : surface.VIntervals(own, GeomAbs_CN);
    std::vector<double> knots(own.begin(), own.end());
    glm::dvec2 at(std::lerp(surface.FirstUParameter(), surface.LastUParameter(), 0.43),
                  std::lerp(surface.FirstVParameter(), surface.LastVParameter(), 0.43));
    const auto integral = [&](double from, double to) {
        double sum = 0;
        rule.forEachPoint(from, to, [&](double parameter, double weight) {
            at[axis] = parameter;
            sum += weight * glm::length(sampleAt(surface, at).second);
        });
        return sum;
    };
    const double shortest = (knots.back() - knots.front()) / 64;
    for (std::size_t span = 0; isFreeForm(surface) && span + 1 < knots.size();) {
        const double from = knots[span];
        const double to = knots[++span];
        const double middle = (from + to) / 2;
        if (to - from > shortest &&
            std::abs((integral(from, middle) + integral(middle, to)) / integral(from, to) - 1) > 1e-6)
            knots.insert(knots.begin() + std::ptrdiff_t(span--), middle);
    }
    return knots;
}

/// By Green's theorem, an integral over the face is one along its edges of integrals across the surface.
/// `BRepGProp` does the same, but takes as long as reading and meshing together to get five digits right. Here the
/// mesher's points already say where an edge needs short steps, and one pass gives all the integrals.
class SurfaceIntegrator {
public:
    SurfaceIntegrator(const TopoDS_Face& face, const glm::dvec3& apex)
        : m_face(TopoDS::Face(face.Oriented(TopAbs_FORWARD))), m_surface(m_face), m_apex(apex),
          m_rule(orderFor(m_surface)), m_knots{knotsOf(m_surface, 0, m_rule), knotsOf(m_surface, 1, m_rule)},
          m_across(m_knots[1].size() < m_knots[0].size() ? 1 : 0) {}

    /// Signed by the surface's own normal.
    Integrals run() {
        for (TopExp_Explorer edge(m_face, TopAbs_EDGE); edge.More(); edge.Next())
            if (const TopAbs_Orientation way = edge.Current().Orientation(); way <= TopAbs_REVERSED)
                addEdge(TopoDS::Edge(edge.Current()), (way == TopAbs_FORWARD) == (m_across == 0) ? 1 : -1);
        return m_sum;
    }

private:
    /// The knots of its curve on the surface, and the mesher's points.
    std::vector<double> stopsAlong(const TopoDS_Edge& edge, const BRepAdaptor_Curve2d& curve) const {
        TColStd_Array1OfReal knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
        curve.Intervals(knots, GeomAbs_CN);
        std::vector<double> stops(knots.begin(), knots.end());
        const Handle(Poly_PolygonOnTriangulation) path =
            BRep_Tool::PolygonOnTriangulation(edge, trianglesOf(m_face), m_face.Location());
        for (int at = 2; !path.IsNull() && path->HasParameters() && at < path->NbNodes(); ++at)
            stops.push_back(std::clamp(path->Parameter(at), knots.First(), knots.Last()));
        std::ranges::sort(stops);
        return stops;
    }

    void addEdge(const TopoDS_Edge& edge, double sign) {
        static const GaussRule rule(3);
        const BRepAdaptor_Curve2d curve(edge, m_face);
        const std::vector<double> stops = stopsAlong(edge, curve);
        const int along = 2 - m_across; // As `gp_XY` counts.
        const std::vector<double>& knots = m_knots[1 - m_across];
        const double range = knots.back() - knots.front();
        const auto addPoint = [&](double parameter, double weight) {
            gp_Pnt2d point;
            gp_Vec2d tangent;
            curve.D1(parameter, point, tangent);
            if (const double step = sign * weight * tangent.Coord(along); std::abs(step) > 1e-12 * range)
                addRow({point.X(), point.Y()}, step);
        };
        for (std::size_t at = 1; at < stops.size(); ++at) {
            // A free-form surface can bend where its edge is straight.
            const double share =
                std::abs(curve.Value(stops[at]).Coord(along) - curve.Value(stops[at - 1]).Coord(along)) / range;
            const int steps = isFreeForm(m_surface) ? 1 + int(3 * double(knots.size()) * std::fmin(share, 1)) : 1;
            for (int step = 0; step < steps; ++step)
                rule.forEachPoint(std::lerp(stops[at - 1], stops[at], double(step) / steps),
                                  std::lerp(stops[at - 1], stops[at], double(step + 1) / steps), addPoint);
        }
    }

    /// From the middle of the surface to a point of an edge, a span at a time.
    void addRow(glm::dvec2 point, double width) {
        const std::vector<double>& knots = m_knots[m_across];
        const double middle = (knots.front() + knots.back()) / 2;
        const double end = point[m_across];
        const auto addPoint = [&](double parameter, double weight) {
            point[m_across] = parameter;
            const auto [position, normal] = sampleAt(m_surface, point);
            m_sum.add(position - m_apex, normal, (end < middle ? -weight : weight) * width);
        };
        double from = std::min(middle, end);
        for (const double knot : knots)
            if (knot > from && knot < std::max(middle, end))
                m_rule.forEachPoint(std::exchange(from, knot), knot, addPoint);
        m_rule.forEachPoint(from, std::max(middle, end), addPoint);
    }

    TopoDS_Face m_face;
    BRepAdaptor_Surface m_surface;
    glm::dvec3 m_apex;
    GaussRule m_rule;
    std::array<std::vector<double>, 2> m_knots; ///< In u and v.
    int m_across;                               ///< Rows run along this one of them, which has the fewer spans.
    Integrals m_sum;
};

Integrals overTriangles(const TopoDS_Face& face, const glm::dvec3& apex) {
    const Handle(Poly_Triangulation) triangles = trianglesOf(face);
    Integrals sum;
    for (int number = 1; number <= triangles->NbTriangles(); ++number) {
        const auto corner = [&](int index) {
            return nodeOf(face, *triangles, triangles->Triangle(number)(index)) - apex;
        };
        const auto [a, b, c] = std::array{corner(1), corner(2), corner(3)};
        sum.add((a + b + c) / 3.0, glm::cross(b - a, c - a), 0.5);
    }
    return sum;
}

} // namespace

FaceExcess excessOverTriangles(const TopoDS_Face& face, const glm::dvec3& apex) {
    if (trianglesOf(face).IsNull() || !hasSurface(face))
        return {};
    try {
        OCC_CATCH_SIGNALS
        const Integrals faceted = overTriangles(face, apex);
        const Integrals exact = SurfaceIntegrator(face, apex).run();
        // Far more or less means edges that do not close, which spoil the integral more than the triangles.
        if (!(exact.area > 0.5 * faceted.area && exact.area < 2 * faceted.area))
            return {};
        const double sign = isFlipped(face) ? -1 : 1;
        const double volume = sign * (exact.volume - faceted.volume);
        return {exact.area / faceted.area - 1, volume, sign * (exact.moment - faceted.moment) + volume * apex};
    } catch (const Standard_Failure&) {
        return {};
    }
}

} // namespace frisket::importer::cad
