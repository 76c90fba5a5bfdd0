#pragma once

#include "core/geometry/exploding/occupancy.h"
#include "core/geometry/exploding/piece_shapes.h"

/// How the pieces of an assembly sit on and in each other, and which stand in each other's way. In world space.
namespace frisket::mating {

using exploding::Index;
using exploding::Interval;
using exploding::noIndex;

/// A point of a surface to send lines through.
struct Sample {
    glm::dvec3 point{0};
    glm::dvec3 normal{0};
    double area = 0; ///< That it stands for.
};

/// The outline of a piece that is round or hexagonal about an axis: a screw, a pin, a shaft, a washer.
struct Rod {
    struct Stretch {
        Interval along;
        double radius = 0;
    };

    Ray axis; ///< From its thinner end.
    double length = 0;
    std::vector<Stretch> stretches;
    double tipRadius = 0;
    double headRadius = 0;

    bool hasHead() const { return headRadius > 1.25 * tipRadius; }
};

/// One piece where it stands.
class PieceSurface {
public:
    explicit PieceSurface(exploding::PieceShape shape);

    /// Square to its largest flat faces, with unit length. None if its transform flattens it.
    const std::vector<glm::dvec3>& axes() const { return m_axes; }
    /// The middle one of its three sizes: the diameter of a rod and of a disc alike.
    double girth() const { return m_sizes[1]; }
    double length() const { return m_sizes[2]; }
    /// Half the surface of the box along its axes.
    double bulk() const { return exploding::bulkOf({glm::dvec3(0), {m_sizes[0], m_sizes[1], m_sizes[2]}}); }
    const std::optional<Rod>& rod() const { return m_rod; }
    /// Any first few are spread well. None without triangles.
    const std::vector<Sample>& samples() const { return m_samples; }

    /// It holds `dot(point, direction)` for every point of the piece.
    Interval extentAlong(const glm::dvec3& direction) const;
    /// Where the whole line runs inside it, in order. An open surface gives intervals of no length.
    void findInside(const Ray& line, std::vector<Interval>& inside) const;

private:
    MeshRef m_mesh;
    glm::dvec3 m_origin;
    glm::dmat3 m_toMesh;
    glm::dvec3 m_centre{0};
    glm::dmat3 m_halfSides{0};
    std::array<double, 3> m_sizes{};
    std::vector<glm::dvec3> m_axes;
    std::optional<Rod> m_rod;
    std::vector<Sample> m_samples;
};

/// Two unit directions that are square to a third and to each other, along the shape's own axes if they can be.
std::array<glm::dvec3, 2> directionsAcross(const glm::dvec3& direction, const PieceSurface& shape);

/// Takes a direction that is all but along a world axis to that axis, so that a file's rounding makes nothing drift.
glm::dvec3 squared(const glm::dvec3& direction);

} // namespace frisket::mating
