#include "core/geometry/feature.h"

#include "core/geometry/tolerances.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

/// A surface comes first: it is less than a point.
int rankOf(const Feature& feature) {
    return feature.kind == FeatureKind::Surface ? -1 : int(anchorOf(feature).shape);
}

} // namespace

Anchor anchorOf(const Feature& feature) {
    using enum AnchorShape;
    static constexpr std::array shapes{Point, Line, Point, Plane, Line, Point, Point}; // By `FeatureKind`.
    return {feature.id, shapes[std::size_t(feature.kind)], feature.point, feature.direction};
}

glm::dvec3 footOn(const Anchor& anchor, const glm::dvec3& point) {
    const glm::dvec3 along = anchor.direction * glm::dot(anchor.direction, point - anchor.point);
    if (anchor.shape == AnchorShape::Point)
        return anchor.point;
    return anchor.shape == AnchorShape::Line ? anchor.point + along : point - along;
}

double degreesBetween(const Anchor& first, const Anchor& second) {
    const double sine = glm::length(glm::cross(first.direction, second.direction));
    const double cosine = std::abs(glm::dot(first.direction, second.direction));
    const auto [lower, higher] = std::minmax(first.shape, second.shape);
    const bool isLineToPlane = lower == AnchorShape::Line && higher == AnchorShape::Plane;
    return glm::degrees(isLineToPlane ? std::atan2(cosine, sine) : std::atan2(sine, cosine));
}

Relation relate(const Feature& first, const Feature& second) {
    if (rankOf(first) > rankOf(second)) {
        Relation turned = relate(second, first);
        std::swap(turned.ends[0], turned.ends[1]);
        return turned;
    }
    const Anchor from = anchorOf(first);
    const Anchor to = anchorOf(second);
    Relation relation{{first.picked, second.picked}};
    if (first.direction != glm::dvec3(0) && second.direction != glm::dvec3(0))
        relation.degrees = degreesBetween(from, to);
    const bool isOneBall = first.kind == FeatureKind::Sphere && second.kind == first.kind && first.id == second.id &&
                           glm::distance(first.point, second.point) + std::abs(first.radius - second.radius) <
                               tolerance::blendShare * first.radius;
    if (!isOneBall && first.kind != FeatureKind::Surface &&
        (from.shape == AnchorShape::Point || degreesBetween(from, to) < tolerance::parallelDegrees)) {
        const glm::dvec3 start = footOn(from, first.picked);
        relation.ends = {start, footOn(to, start)};
    }
    return relation;
}

} // namespace frisket
