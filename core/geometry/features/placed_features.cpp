#include "core/geometry/features/placed_features.h"

#include "core/geometry/features/spheres.h"

#include <algorithm>
#include <numbers>

namespace frisket {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

std::vector<glm::dvec3> placed(std::span<const glm::dvec3> points, const glm::dmat4& world) {
    std::vector<glm::dvec3> result;
    for (const glm::dvec3& point : points)
        result.push_back(transformPoint(world, point));
    return result;
}

double scaleOf(const glm::dmat4& world) {
    return std::max({glm::length(world[0]), glm::length(world[1]), glm::length(world[2])});
}

/// With its triangles, their area and their centroid.
Feature faceOf(FeatureKind kind, const Facets& facets, std::span<const std::uint32_t> members,
               const glm::dmat4& world) {
    Feature face{kind};
    for (const std::uint32_t facet : members) {
        for (const std::uint32_t triangle : facets.trianglesOf(facet)) {
            const Triangle corners = transformed(facets.surface().triangle(triangle), world);
            const double area = 0.5 * glm::length(areaNormalOf(corners)) * facets.exactFaces().areaScale(triangle);
            face.triangles.insert(face.triangles.end(), corners.begin(), corners.end());
            face.area += area;
            face.point += area * centreOf(corners);
        }
    }
    face.point /= face.area;
    return face;
}

} // namespace

glm::dvec3 seenNormal(const Facets& facets, std::uint32_t facet, const glm::dmat4& world,
                      const glm::dvec3& towardsEye) {
    // From the vertices, as the stored normal is only a float.
    glm::dvec3 sum(0);
    for (const std::uint32_t triangle : facets.trianglesOf(facet)) {
        const glm::dvec3 normal = facets.surface().areaNormal(triangle);
        sum += glm::dot(normal, sum) < 0 ? -normal : normal;
    }
    const glm::dmat3 frame = glm::dmat3(world) * glm::dmat3(frameFacing({}, sum));
    const glm::dvec3 normal = glm::normalize(glm::cross(frame[0], frame[1]));
    return glm::dot(normal, towardsEye) < 0 ? -normal : normal;
}

std::optional<Feature> placePiece(const Chains::Piece& piece, const glm::dmat4& world, double tolerance) {
    const std::vector<glm::dvec3> points = placed(piece.points, world);
    Feature feature{piece.isArc() ? FeatureKind::Circle : FeatureKind::Edge};
    for (std::size_t at = 1; at < points.size(); ++at)
        feature.segments.insert(feature.segments.end(), {points[at - 1], points[at]});
    if (!piece.isArc()) {
        feature.point = 0.5 * (points[0] + points[1]);
        feature.length = glm::distance(points[0], points[1]);
        feature.direction = (points[1] - points[0]) / feature.length;
        return feature.length > 0 ? std::optional(feature) : std::nullopt;
    }
    feature.isWhole = glm::distance(piece.points.front(), piece.points.back()) <= tolerance;
    const std::optional<Round> circle =
        fitCircle(std::span(points).subspan(feature.isWhole ? 1 : 0), 3 * tolerance * scaleOf(world));
    if (!circle)
        return std::nullopt;
    feature.point = circle->centre;
    feature.direction = circle->axis;
    feature.radius = circle->radius;
    for (std::size_t at = 1; at < points.size(); ++at)
        feature.length +=
            2 * circle->radius * std::asin(0.5 * glm::distance(points[at - 1], points[at]) / circle->radius);
    return feature;
}

std::optional<Feature> placeFace(const Facets& facets, std::uint32_t facet, const glm::dmat4& world,
                                 const glm::dvec3& towardsEye) {
    if (facets[facet].isFace) {
        Feature plane = faceOf(FeatureKind::Plane, facets, {&facet, 1}, world);
        plane.direction = seenNormal(facets, facet, world, towardsEye);
        return plane.area > 0 ? std::optional(plane) : std::nullopt;
    }
    const std::optional<FacetedRound> cylinder = findCylinder(facets, facet);
    const std::optional<FacetedRound> found = cylinder ? cylinder : findSphere(facets, facet);
    if (!found)
        return std::nullopt;
    const std::vector<glm::dvec3> points = placed(found->points, world);
    const double tolerance = facets.tolerance() * scaleOf(world);
    const std::optional<Round> round = cylinder
                                           ? fitCylinder(points, glm::dmat3(world) * found->round.axis, 3 * tolerance)
                                           : fitSphere(points, 4 * tolerance);
    if (!round)
        return std::nullopt;
    Feature face = faceOf(cylinder ? FeatureKind::Cylinder : FeatureKind::Sphere, facets, found->facets, world);
    const auto heightOf = [&](const glm::dvec3& point) { return glm::dot(point - round->centre, round->axis); };
    const auto [bottom, top] = std::ranges::minmax(face.triangles, {}, heightOf);
    face.point = round->centre + 0.5 * (heightOf(bottom) + heightOf(top)) * round->axis;
    face.direction = round->axis;
    face.length = heightOf(top) - heightOf(bottom);
    face.radius = round->radius;
    face.isWhole = cylinder ? sweepOf(*round, points) > fullTurn - std::acos(tolerance::roundCosine)
                            : face.area > 1.01 * fullTurn * face.radius * face.radius;
    const glm::dvec3 corner = transformPoint(world, facets.surface().triangle(facets.trianglesOf(facet)[0])[0]);
    face.isHollow = glm::dot(seenNormal(facets, facet, world, towardsEye), round->spokeTo(corner)) < 0;
    return face;
}

} // namespace frisket
