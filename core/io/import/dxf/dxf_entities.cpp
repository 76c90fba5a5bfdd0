#include "core/io/import/dxf/dxf_entities.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <numbers>

namespace frisket::importer::dxf {
namespace {

using Points = std::vector<glm::dvec3>;

constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double segmentsPerTurn = 64;

/// `centre + cos(t) u + sin(t) v` for t from `start`, without the last point if another segment follows.
void addArc(Points& points, const glm::dvec3& centre, const glm::dvec3& u, const glm::dvec3& v, double start,
            double sweep, bool isLast) {
    const int steps =
        std::abs(sweep) <= fullTurn ? std::max(1, int(std::ceil(std::abs(sweep) / fullTurn * segmentsPerTurn))) : 1;
    for (int step = 0; step < steps + (isLast ? 1 : 0); ++step) {
        const double angle = start + (step == steps && sweep == fullTurn ? 0 : sweep * step / steps);
        points.push_back(centre + std::cos(angle) * u + std::sin(angle) * v);
    }
}

/// Anticlockwise; equal ends mean a whole turn.
double sweepOf(double start, double end) {
    const double sweep = end - start - fullTurn * std::floor((end - start) / fullTurn);
    return sweep < 1e-9 || sweep > fullTurn - 1e-9 ? fullTurn : sweep;
}

/// A bulge is the tangent of a quarter of the angle of the arc that leaves a point.
Points withBulges(const Points& corners, const std::vector<double>& bulges, bool isClosed) {
    Points points;
    for (std::size_t at = 0; at < corners.size(); ++at) {
        const double bulge = at + 1 < corners.size() || isClosed ? bulges[at] : 0;
        if (std::abs(bulge) < 1e-6) {
            points.push_back(corners[at]);
            continue;
        }
        const glm::dvec3 chord = corners[(at + 1) % corners.size()] - corners[at];
        const glm::dvec3 radius = -chord / 2.0 - glm::dvec3(-chord.y, chord.x, 0) * (1 - bulge * bulge) / (4 * bulge);
        addArc(points, corners[at] - radius, radius, {-radius.y, radius.x, 0}, 0, 4 * std::atan(bulge), false);
    }
    if (isClosed && !corners.empty())
        points.push_back(corners.front());
    return points;
}

Points pointsOf(std::span<const Group> groups, int code) {
    Points points;
    for (const Group& group : groups) {
        if (group.code == code)
            points.emplace_back(group.number, 0, 0);
        else if (!points.empty() && (group.code == code + 10 || group.code == code + 20))
            points.back()[(group.code - code) / 10] = group.number;
    }
    return points;
}

std::vector<double> numbersOf(std::span<const Group> groups, int code) {
    std::vector<double> numbers;
    for (const Group& group : groups)
        if (group.code == code)
            numbers.push_back(group.number);
    return numbers;
}

/// By de Boor's algorithm. One that has only points to pass through is drawn straight between them.
Points splineOf(const Record& spline) {
    constexpr int stepsPerSpan = 12;
    constexpr int highestDegree = 15;
    const Points controls = pointsOf(spline.groups, 10);
    const std::vector<double> knots = numbersOf(spline.groups, 40);
    std::vector<double> weights = numbersOf(spline.groups, 41);
    weights.resize(controls.size(), 1);
    const auto degree = std::size_t(std::clamp(spline.integer(71, 3), 1, highestDegree));
    if (knots.size() != controls.size() + degree + 1)
        return controls.empty() ? pointsOf(spline.groups, 11) : controls;
    Points points;
    for (std::size_t span = degree; span < controls.size(); ++span) {
        for (int step = points.empty() ? 0 : 1; step <= stepsPerSpan && knots[span] < knots[span + 1]; ++step) {
            const double t = std::lerp(knots[span], knots[span + 1], double(step) / stepsPerSpan);
            std::array<glm::dvec4, highestDegree + 1> blend{};
            for (std::size_t at = 0; at <= degree; ++at)
                blend[at] = glm::dvec4(controls[span - degree + at], 1) * weights[span - degree + at];
            for (std::size_t level = 1; level <= degree; ++level) {
                for (std::size_t at = degree; at >= level; --at) {
                    const double low = knots[span - degree + at];
                    blend[at] = glm::mix(blend[at - 1], blend[at], (t - low) / (knots[span + 1 + at - level] - low));
                }
            }
            points.push_back(glm::dvec3(blend[degree]) / blend[degree].w);
        }
    }
    return points;
}

class EntityWriter {
public:
    EntityWriter(const Record& entity, const MaterialChooser& materialOf, ShapeBuilder& builder)
        : m_entity(entity), m_materialOf(materialOf), m_builder(builder) {}

    bool write(std::span<const Record> vertices) {
        const Record& entity = m_entity;
        const std::string_view type = entity.type;
        Points points;
        if (type == "3DFACE") {
            face({entity.point(10), entity.point(11), entity.point(12), entity.point(13, entity.point(12))}, entity);
        } else if (type == "SOLID" || type == "TRACE") { // Their corners zigzag.
            face(inPlane({entity.point(10), entity.point(11), entity.point(13, entity.point(12)), entity.point(12)}),
                 entity);
        } else if (type == "POINT") {
            m_builder.add(std::array{Corner{entity.point(10)}}, m_materialOf(entity, false));
        } else if (type == "LINE" || type == "3DLINE") {
            path({entity.point(10), entity.point(11)});
        } else if (type == "CIRCLE" || type == "ARC") {
            const double start = glm::radians(entity.number(50));
            addArc(points, entity.point(10), {entity.number(40), 0, 0}, {0, entity.number(40), 0}, start,
                   sweepOf(start, glm::radians(entity.number(51))), true);
            path(inPlane(points));
        } else if (type == "ELLIPSE") {
            const glm::dvec3 minor =
                glm::cross(glm::dvec3(planeOf(entity)[2]), entity.point(11)) * entity.number(40, 1);
            addArc(points, entity.point(10), entity.point(11), minor, entity.number(41),
                   sweepOf(entity.number(41), entity.number(42)), true);
            path(points);
        } else if (type == "SPLINE") {
            path(splineOf(entity));
        } else if (type == "LWPOLYLINE") {
            lightPolyline();
        } else if (type == "POLYLINE") {
            polyline(vertices);
        } else if (type == "MESH") {
            mesh();
        } else {
            return false;
        }
        return true;
    }

private:
    Points inPlane(Points points) const {
        const glm::dmat4 plane = planeOf(m_entity);
        for (glm::dvec3& point : points)
            point = transformPoint(plane, point);
        return points;
    }

    /// A triangle is written as a quadrilateral with a corner twice.
    void face(Points points, const Record& colored) {
        points.erase(std::unique(points.begin(), points.end()), points.end());
        if (points.size() > 1 && points.front() == points.back())
            points.pop_back();
        std::vector<Corner> corners;
        for (const glm::dvec3& point : points)
            corners.push_back({point});
        m_builder.add(corners, m_materialOf(colored, points.size() > 2));
    }

    /// A line with a thickness is a wall.
    void path(const Points& points) {
        const glm::dvec3 rise = glm::dvec3(planeOf(m_entity)[2]) * m_entity.number(39);
        const MaterialRef material = m_materialOf(m_entity, false);
        for (std::size_t at = 1; at < points.size(); ++at) {
            if (rise == glm::dvec3(0))
                m_builder.addLine(points[at - 1], points[at], material);
            else
                face({points[at - 1], points[at], points[at] + rise, points[at - 1] + rise}, m_entity);
        }
    }

    void indexedFace(const Points& points, std::span<const double> indices, const Record& colored) {
        Points corners;
        for (const double index : indices) {
            if (!(index >= 0 && index < double(points.size())))
                return m_builder.addBroken();
            corners.push_back(points[std::size_t(index)]);
        }
        face(std::move(corners), colored);
    }

    void lightPolyline() {
        Points corners = pointsOf(m_entity.groups, 10);
        for (const double elevation = m_entity.number(38); glm::dvec3 & corner : corners)
            corner.z = elevation;
        std::vector<double> bulges;
        for (const Group& group : m_entity.groups) {
            if (group.code == 10)
                bulges.push_back(0);
            else if (group.code == 42 && !bulges.empty())
                bulges.back() = group.number;
        }
        path(inPlane(withBulges(corners, bulges, m_entity.integer(70) & 1)));
    }

    void polyline(std::span<const Record> vertices) {
        enum Flag : std::uint8_t { Closed = 1, Smoothed = 4, InSpace = 8, Grid = 16, ClosedAcross = 32, Polyface = 64 };
        const int flags = m_entity.integer(70);
        const auto isFace = [&](const Record& vertex) { return (flags & Polyface) && vertex.integer(71) != 0; };
        Points points;
        std::vector<double> bulges;
        for (const Record& vertex : vertices) {
            if (const bool isSplineFrame = vertex.integer(70) & 16; isFace(vertex) || isSplineFrame)
                continue;
            points.push_back(vertex.point(10));
            bulges.push_back(vertex.number(42));
            if (!(flags & (InSpace | Grid | Polyface)) && m_entity.number(30) != 0)
                points.back().z = m_entity.number(30);
        }
        if (flags & Polyface) {
            for (const Record& vertex : vertices) {
                std::vector<double> indices; // From 1, and negative where the edge is not drawn.
                for (int code = 71; code <= 74 && isFace(vertex) && vertex.number(code) != 0; ++code)
                    indices.push_back(std::abs(vertex.number(code)) - 1);
                if (!indices.empty())
                    indexedFace(points, indices,
                                vertex.integer(62, 256) == 256 && vertex.integer(420, -1) < 0 ? m_entity : vertex);
            }
        } else if (flags & Grid) {
            const int firstCount = flags & Smoothed ? 73 : 71;
            grid(points, m_entity.integer(firstCount), m_entity.integer(firstCount + 1), flags & Closed,
                 flags & ClosedAcross);
        } else {
            const Points line = withBulges(points, bulges, flags & Closed);
            path(flags & InSpace ? line : inPlane(line));
        }
    }

    void grid(const Points& points, int rows, int columns, bool wrapsRows, bool wrapsColumns) {
        if (rows < 1 || columns < 1 || double(rows) * columns > double(points.size()))
            return m_builder.addBroken();
        const auto at = [&](int row, int column) {
            return points[std::size_t(row % rows) * columns + column % columns];
        };
        for (int row = 0; row < rows - (wrapsRows ? 0 : 1); ++row)
            for (int column = 0; column < columns - (wrapsColumns ? 0 : 1); ++column)
                face({at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)}, m_entity);
    }

    /// After code 93, each face is a count and that many indices.
    void mesh() {
        const auto listStart = std::ranges::find(m_entity.groups, 93, &Group::code);
        const Points points = pointsOf({m_entity.groups.begin(), listStart}, 10);
        std::vector<double> list =
            numbersOf({listStart, std::ranges::find(listStart, m_entity.groups.end(), 94, &Group::code)}, 90);
        list.resize(std::min(list.size(), std::size_t(std::max(m_entity.integer(93), 0))));
        for (std::span<const double> rest = list; !rest.empty(); rest = rest.subspan(std::size_t(rest[0]) + 1)) {
            if (!(rest[0] >= 0 && rest[0] < double(rest.size())))
                return m_builder.addBroken();
            indexedFace(points, rest.subspan(1, std::size_t(rest[0])), m_entity);
        }
    }

    const Record& m_entity;
    const MaterialChooser& m_materialOf;
    ShapeBuilder& m_builder;
};

} // namespace

bool addEntity(const Record& entity, std::span<const Record> vertices, const MaterialChooser& materialOf,
               ShapeBuilder& builder) {
    return EntityWriter(entity, materialOf, builder).write(vertices);
}

/// The format's "arbitrary axis algorithm".
glm::dmat4 planeOf(const Record& entity) {
    const glm::dvec3 written = entity.point(210, {0, 0, 1});
    const glm::dvec3 z = glm::length(written) > 0 ? glm::normalize(written) : glm::dvec3(0, 0, 1);
    const bool isNearPole = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
    const glm::dvec3 x = glm::normalize(glm::cross(isNearPole ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1), z));
    return {glm::dmat3(x, glm::cross(z, x), z)};
}

} // namespace frisket::importer::dxf
