#include "core/geometry/feature.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

constexpr double parallelSine = 1e-3; ///< What rounding can do to the direction of a small face far from the origin.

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

Relation relate(const Feature& first, const Feature& second) {
    if (rankOf(first) > rankOf(second)) {
        Relation turned = relate(second, first);
        std::swap(turned.ends[0], turned.ends[1]);
        return turned;
    }
    const Anchor from = anchorOf(first);
    const Anchor to = anchorOf(second);
    double sine = glm::length(glm::cross(first.direction, second.direction));
    double cosine = std::abs(glm::dot(first.direction, second.direction));
    if (from.shape == AnchorShape::Line && to.shape == AnchorShape::Plane)
        std::swap(sine, cosine);

    Relation relation{{first.picked, second.picked}};
    if (first.direction != glm::dvec3(0) && second.direction != glm::dvec3(0))
        relation.degrees = glm::degrees(std::atan2(sine, cosine));
    if (first.kind != FeatureKind::Surface && (from.shape == AnchorShape::Point || sine < parallelSine)) {
        const glm::dvec3 start = footOn(from, first.picked);
        relation.ends = {start, footOn(to, start)};
    }
    return relation;
}

} // namespace frisket
