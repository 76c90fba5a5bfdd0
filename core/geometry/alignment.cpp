#include "core/geometry/alignment.h"

#include "core/geometry/least_squares.h"
#include "core/geometry/tolerances.h"
#include "core/geometry/triangle_tree.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace frisket {
namespace {

using Points = std::vector<glm::dvec3>;

/// A shape's triangles about its centre.
struct Soup {
    Soup(const PlacedShape& shape, const glm::dvec3& centre) {
        for (const auto& [mesh, transform] : shape)
            forEachFacet({mesh, translation(-centre) * transform}, [&](const Facet& facet) {
                corners.insert(corners.end(), facet.corners.begin(), facet.corners.end());
                sagittas.push_back(float(facet.sagitta));
            });
    }

    Points corners;
    std::vector<float> sagittas;
};

/// Two corners that fix a rotation well: the farthest from the centre, and the farthest from the line to that one.
std::array<std::size_t, 2> anchorsOf(const Points& points) {
    const auto farthest = [&](const auto& distanceOf) {
        return std::size_t(std::ranges::max_element(points, {}, distanceOf) - points.begin());
    };
    const std::size_t first = farthest([](const glm::dvec3& point) { return glm::length(point); });
    return {first, farthest([&](const glm::dvec3& point) { return glm::length(glm::cross(point, points[first])); })};
}

glm::dmat3 frameThrough(const glm::dvec3& first, const glm::dvec3& second) {
    const glm::dvec3 x = unitOrZero(first);
    const glm::dvec3 z = unitOrZero(glm::cross(first, second));
    return {x, glm::cross(z, x), z};
}

Points everyFew(const Points& points, std::size_t most) {
    Points taken;
    for (std::size_t at = 0; at < points.size(); at += points.size() / most + 1)
        taken.push_back(points[at]);
    return taken;
}

class Surface {
public:
    Surface(Soup soup, double reach)
        : m_vertices(soup.corners), m_sagittas(std::move(soup.sagittas)),
          m_tree(TriangleTree::ofSoup(std::move(soup.corners))) {
        std::ranges::sort(m_vertices, {}, [](const glm::dvec3& point) {
            return std::array{point.x, point.y, point.z};
        });
        m_vertices.erase(std::unique(m_vertices.begin(), m_vertices.end()), m_vertices.end());
        // Smooth normals on a coarse mesh promise more than they should be trusted for.
        for (float& sagitta : m_sagittas)
            m_largestSagitta = std::max<double>(m_largestSagitta, sagitta = std::min(2 * sagitta, float(0.04 * reach)));
    }

    const Points& vertices() const { return m_vertices; }

    bool holds(const glm::dvec3& point, double margin) const {
        double reach = margin + m_largestSagitta;
        m_tree.visitNear(point, reach, [&](std::uint32_t triangle) {
            if (glm::distance(nearestOn(m_tree.triangle(triangle), point), point) <= margin + m_sagittas[triangle])
                reach = -1;
        });
        return reach < 0;
    }

    /// That of the nearest triangle.
    Plane planeNear(const glm::dvec3& point) const {
        double reach = 2 * m_tree.bounds().diagonal();
        Plane plane{glm::dvec3(0)};
        m_tree.visitNear(point, reach, [&](std::uint32_t index) {
            const Triangle triangle = m_tree.triangle(index);
            const glm::dvec3 normal = unitOrZero(areaNormalOf(triangle));
            if (const double distance = glm::distance(nearestOn(triangle, point), point); distance < reach) {
                reach = distance;
                plane = {normal, -glm::dot(normal, triangle[0])};
            }
        });
        return plane;
    }

private:
    Points m_vertices;
    std::vector<float> m_sagittas;
    double m_largestSagitta = 0;
    TriangleTree m_tree;
};

/// Rotations that take the two anchors to vertices which lie alike, the best match first.
std::vector<glm::dmat3> guessRotations(const glm::dvec3& first, const glm::dvec3& second, const Points& vertices,
                                       double slack) {
    using Match = std::pair<double, std::size_t>;
    const auto best = [&](std::size_t most, const auto& mismatchOf) {
        std::vector<Match> matches;
        for (std::size_t index = 0; index < vertices.size(); ++index)
            if (const double mismatch = mismatchOf(vertices[index]); mismatch <= slack)
                matches.emplace_back(mismatch, index);
        const auto end = matches.begin() + std::ptrdiff_t(std::min(most, matches.size()));
        std::ranges::partial_sort(matches, end);
        matches.erase(end, matches.end());
        return matches;
    };
    const auto radialMismatch = [](const glm::dvec3& a, const glm::dvec3& b) {
        return std::abs(glm::length(a) - glm::length(b));
    };
    const glm::dmat3 fromFirst = glm::transpose(frameThrough(first, second));
    std::vector<glm::dmat3> rotations;
    for (const Match& match : best(128, [&](const glm::dvec3& point) { return radialMismatch(point, first); })) {
        const glm::dvec3& one = vertices[match.second];
        for (const Match& other : best(6, [&](const glm::dvec3& point) {
                 return (radialMismatch(point, second) + radialMismatch(point - one, second - first)) / 3;
             }))
            rotations.push_back(frameThrough(one, vertices[other.second]) * fromFirst);
    }
    return rotations;
}

/// Iterative closest points, point to plane, after Chen and Medioni.
glm::dmat4 refined(glm::dmat4 motion, const Points& samples, const Surface& target, double size) {
    for (int round = 0; round < 8; ++round) {
        LeastSquares<6> equations;
        for (const glm::dvec3& sample : samples) {
            const glm::dvec3 point = transformPoint(motion, sample);
            const Plane plane = target.planeNear(point);
            const glm::dvec3 lever = glm::cross(point / size, plane.normal);
            equations.add({lever.x, lever.y, lever.z, plane.normal.x, plane.normal.y, plane.normal.z},
                          -plane.distance(point) / size);
        }
        // A round shape is free to spin, and damping keeps it from doing so.
        for (std::size_t unknown = 0; unknown < 6; ++unknown) {
            std::array<double, 6> row{};
            row[unknown] = 0.1;
            equations.add(row, 0);
        }
        const auto [turnX, turnY, turnZ, x, y, z] = equations.solve();
        if (const glm::dvec3 turn(turnX, turnY, turnZ); glm::length(turn) > 0)
            motion = glm::rotate(glm::dmat4(1), glm::length(turn), turn) * motion;
        motion = translation(size * glm::dvec3(x, y, z)) * motion;
    }
    return motion;
}

bool liesOn(const Points& points, const glm::dmat4& motion, const Surface& surface, double margin) {
    return std::ranges::all_of(
        points, [&](const glm::dvec3& point) { return surface.holds(transformPoint(motion, point), margin); });
}

} // namespace

void forEachFacet(const PlacedMesh& placed, const std::function<void(const Facet&)>& visit) {
    const double scale = std::cbrt(std::abs(glm::determinant(glm::dmat3(placed.transform))));
    for (const MeshPart& part : placed.mesh->parts()) {
        for (std::size_t index = 0; part.topology == Topology::Triangles && index < part.elementCount(); ++index) {
            // An arc stands off its chord by an eighth of the chord times the angle that it turns through.
            float sagitta = 0;
            for (std::size_t corner = 0; corner < 3 && !part.normals.empty(); ++corner) {
                const std::uint32_t a = part.indices[3 * index + corner];
                const std::uint32_t b = part.indices[3 * index + (corner + 1) % 3];
                sagitta = std::max(
                    sagitta,
                    std::abs(glm::dot(part.positions[a] - part.positions[b], part.normals[a] - part.normals[b])) / 8);
            }
            visit({transformed(triangleOf(part, index), placed.transform), scale * sagitta});
        }
    }
}

bool canBeAligned(const PlacedShape& first, const glm::dvec3& firstCentre, const PlacedShape& second,
                  const glm::dvec3& secondCentre, double rounding) {
    Soup from(first, firstCentre);
    Soup to(second, secondCentre);
    const auto [far, wide] = anchorsOf(from.corners);
    const std::array anchors{from.corners[far], from.corners[wide]};
    const double size = glm::length(anchors[0]);
    const double margin = 5 * tolerance::sameShape * size + 2 * rounding;

    // Most often one is a copy of the other, corner for corner.
    const bool isMeshedAlike = from.corners.size() == to.corners.size();
    if (isMeshedAlike) {
        const glm::dmat3 rotation =
            frameThrough(to.corners[far], to.corners[wide]) * glm::transpose(frameThrough(anchors[0], anchors[1]));
        if (std::ranges::equal(from.corners, to.corners, [&](const glm::dvec3& a, const glm::dvec3& b) {
                return glm::distance(rotation * a, b) <= margin;
            }))
            return true;
    }

    const Surface source(std::move(from), size);
    const Surface target(std::move(to), size);
    constexpr std::size_t mostChecked = 20'000;
    const Points few = everyFew(source.vertices(), 150);
    const Points forwards = everyFew(source.vertices(), mostChecked);
    const Points backwards = everyFew(target.vertices(), mostChecked);
    const auto fits = [&](const glm::dmat4& motion) {
        return liesOn(few, motion, target, margin) && liesOn(forwards, motion, target, margin) &&
               liesOn(backwards, glm::inverse(motion), source, margin);
    };
    const double slack = 0.06 * size;
    std::vector<glm::dmat3> guesses = guessRotations(anchors[0], anchors[1], target.vertices(), slack);
    if (std::ranges::any_of(guesses, [&](const glm::dmat3& rotation) { return fits(glm::dmat4(rotation)); }))
        return true;

    // Where curves are meshed differently no vertex need match, so guesses that come close are improved.
    std::vector<glm::dmat3> tried;
    constexpr std::size_t mostRefined = 32;
    for (const glm::dmat3& guess : guesses) {
        const auto isNear = [&](const glm::dmat3& other) {
            return glm::distance(other[0], guess[0]) + glm::distance(other[1], guess[1]) < 0.15;
        };
        if (std::ranges::any_of(tried, isNear) || !liesOn(few, glm::dmat4(guess), target, 2 * slack))
            continue;
        if (fits(refined(glm::dmat4(guess), few, target, size)))
            return true;
        tried.push_back(guess);
        if (tried.size() == mostRefined)
            break;
    }
    return false;
}

} // namespace frisket
