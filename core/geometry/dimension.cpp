#include "core/geometry/dimension.h"

#include "core/geometry/tolerances.h"
#include "core/scene/number_text.h"
#include "core/scene/units.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

using tolerance::parallelDegrees;

/// Takes a normal to the new normal, as long as areas grow across it. Unlike an inverse, it always exists.
glm::dmat3 cofactorsOf(const glm::dmat3& linear) {
    return {glm::cross(linear[1], linear[2]), glm::cross(linear[2], linear[0]), glm::cross(linear[0], linear[1])};
}

glm::dvec3 directionThrough(const glm::dmat3& linear, AnchorShape shape, const glm::dvec3& direction) {
    return unitOrZero((shape == AnchorShape::Line ? linear : cofactorsOf(linear)) * direction);
}

/// Takes both anchors as lines in the plane that their directions span.
void layOutAngle(const Anchor& first, const Anchor& second, Measurement& angle) {
    glm::dvec3 hinge = glm::cross(first.direction, second.direction);
    if (glm::length(hinge) < 1e-9)
        hinge = frameFacing({}, first.direction == glm::dvec3(0) ? glm::dvec3(0, 0, 1) : first.direction)[0];
    hinge = glm::normalize(hinge);
    const auto lineOf = [&](const Anchor& anchor) {
        return anchor.shape == AnchorShape::Plane ? glm::cross(hinge, anchor.direction) : anchor.direction;
    };
    auto& [from, to] = angle.legs;
    from = lineOf(first);
    to = lineOf(second);
    angle.vertex = first.point;
    if (angle.value > parallelDegrees)
        angle.vertex +=
            from * glm::dot(glm::cross(second.point - first.point, to), hinge) / glm::dot(glm::cross(from, to), hinge);
    from *= glm::dot(from, first.point - angle.vertex) < 0 ? -1.0 : 1.0;
    const bool isSquare = angle.value > 90 - parallelDegrees;
    to *= glm::dot(to, isSquare ? second.point - angle.vertex : from) < 0 ? -1.0 : 1.0;
}

std::optional<Dimension> dimensionOn(const Scene& scene, DimensionKind kind, const std::array<Anchor, 2>& anchors) {
    Dimension dimension{kind};
    for (std::size_t end = 0; end < 2; ++end) {
        const Anchor& wanted = anchors[end];
        const std::optional<Anchor> held = anchorOn(scene, wanted.object, wanted.shape, wanted.point, wanted.direction);
        if (!held)
            return std::nullopt;
        dimension.anchors[end] = *held;
    }
    return dimension;
}

double areaGrowthOf(const Scene& scene, const Anchor& face) {
    return glm::length(cofactorsOf(glm::dmat3(scene.world(face.object))) * face.direction);
}

std::optional<Dimension> dimensionOfRound(const Scene& scene, const Feature& feature) {
    const glm::dvec3& axis = feature.direction;
    const glm::dvec3 along = axis * glm::dot(axis, feature.picked - feature.point);
    glm::dvec3 outward = unitOrZero(feature.picked - feature.point - along);
    if (outward == glm::dvec3(0))
        outward = frameFacing({}, axis)[0];
    const glm::dvec3 centre = feature.point + (feature.kind == FeatureKind::Cylinder ? along : glm::dvec3(0));
    return dimensionOn(scene, feature.isWhole ? DimensionKind::Diameter : DimensionKind::Radius,
                       {{{feature.id, AnchorShape::Point, centre, axis},
                         {feature.id, AnchorShape::Point, centre + feature.radius * outward}}});
}

} // namespace

std::optional<Anchor> anchorOn(const Scene& scene, ObjectId id, AnchorShape shape, const glm::dvec3& point,
                               const glm::dvec3& direction) {
    if (!scene.contains(id) || !std::isnormal(glm::determinant(glm::dmat3(scene.world(id)))))
        return std::nullopt;
    const glm::dmat3 toObject = glm::inverse(glm::dmat3(scene.world(id)));
    return Anchor{id, shape, toObject * (point - glm::dvec3(scene.world(id)[3])),
                  directionThrough(toObject, shape, direction)};
}

std::optional<Anchor> inWorld(const Scene& scene, const Anchor& anchor) {
    if (!scene.contains(anchor.object))
        return std::nullopt;
    const glm::dmat4& world = scene.world(anchor.object);
    return Anchor{anchor.object, anchor.shape, transformPoint(world, anchor.point),
                  directionThrough(glm::dmat3(world), anchor.shape, anchor.direction)};
}

std::optional<Dimension> dimensionOf(const Scene& scene, const Feature& feature) {
    const auto at = [&](const glm::dvec3& point) { return Anchor{feature.id, AnchorShape::Point, point}; };
    if (feature.radius > 0)
        return dimensionOfRound(scene, feature);
    if (feature.kind == FeatureKind::Edge) {
        const glm::dvec3 half = 0.5 * feature.length * feature.direction;
        return dimensionOn(scene, DimensionKind::Distance, {at(feature.point - half), at(feature.point + half)});
    }
    if (feature.kind != FeatureKind::Plane) {
        const Anchor place = at(feature.kind == FeatureKind::Corner ? feature.point : feature.picked);
        return dimensionOn(scene, DimensionKind::Position, {place, place});
    }
    const Anchor face{feature.id, AnchorShape::Plane, feature.picked, feature.direction};
    std::optional<Dimension> dimension = dimensionOn(scene, DimensionKind::Area, {face, face});
    if (dimension)
        dimension->area = feature.area / areaGrowthOf(scene, dimension->anchors[0]);
    return dimension;
}

std::optional<Dimension> dimensionBetween(const Scene& scene, const Feature& first, const Feature& second) {
    std::array<Anchor, 2> anchors{anchorOf(first), anchorOf(second)};
    if (anchors[0].shape != AnchorShape::Point && anchors[1].shape != AnchorShape::Point &&
        degreesBetween(anchors[0], anchors[1]) > parallelDegrees) {
        anchors[0].point = footOn(anchors[0], first.picked);
        anchors[1].point = footOn(anchors[1], second.picked);
        return dimensionOn(scene, DimensionKind::Angle, anchors);
    }
    // An end slides along its line or plane later only if it was measured square to it.
    const Relation relation = relate(first, second);
    for (std::size_t end = 0; end < 2; ++end) {
        Anchor& anchor = anchors[end];
        anchor.point = relation.ends[end];
        const double reach = tolerance::parallelRadians * relation.distance() + 1e-12 * glm::length(anchor.point);
        if (anchor.shape == AnchorShape::Point ||
            glm::distance(footOn(anchor, relation.ends[1 - end]), anchor.point) > reach)
            anchor = {anchor.object, AnchorShape::Point, anchor.point};
        anchor.point = footOn(anchor, (end == 0 ? first : second).picked);
    }
    return dimensionOn(scene, DimensionKind::Distance, anchors);
}

std::optional<Measurement> evaluate(const Scene& scene, const Dimension& dimension) {
    const std::optional<Anchor> first = inWorld(scene, dimension.anchors[0]);
    const std::optional<Anchor> second = inWorld(scene, dimension.anchors[1]);
    if (!first || !second)
        return std::nullopt;
    Measurement measured{.kind = dimension.kind, .ends = {first->point, second->point}, .isLost = dimension.isLost};
    auto& [from, to] = measured.ends;
    switch (dimension.kind) {
    case DimensionKind::Distance:
        if (second->shape >= first->shape)
            to = footOn(*second, from);
        else
            from = footOn(*first, to);
        measured.value = glm::distance(from, to);
        measured.leads = {first->point - from, second->point - to};
        break;
    case DimensionKind::Angle:
        measured.value = degreesBetween(*first, *second);
        layOutAngle(*first, *second, measured);
        break;
    case DimensionKind::Diameter:
    case DimensionKind::Radius:
        measured.value = glm::distance(from, to) * (dimension.kind == DimensionKind::Diameter ? 2 : 1);
        measured.axis = first->direction;
        break;
    case DimensionKind::Area:
        measured.value = dimension.area * areaGrowthOf(scene, dimension.anchors[0]);
        break;
    case DimensionKind::Position:
        break;
    }
    return measured;
}

QString textOf(const Measurement& measurement, LengthUnit unit) {
    if (measurement.isLost)
        return measurement.kind == DimensionKind::Diameter ? QStringLiteral("Ø ?")
               : measurement.kind == DimensionKind::Radius ? QStringLiteral("R ?")
                                                           : QStringLiteral("?");
    const double metres = metresPer(unit);
    // Between parts that touch, the rounding of their floats would show as a tiny length.
    const double shown = measurement.value / metres;
    const double length =
        unit != LengthUnit::None && shown < 1e-3 ? std::round(shown * 1e5) / 1e5 * metres : measurement.value;
    switch (measurement.kind) {
    case DimensionKind::Distance:
        break;
    case DimensionKind::Angle:
        return formatNumber(std::round(measurement.value * 100) / 100) + u'°';
    case DimensionKind::Diameter:
        return QStringLiteral("Ø ") + formatLength(length, unit);
    case DimensionKind::Radius:
        return QStringLiteral("R ") + formatLength(length, unit);
    case DimensionKind::Position: {
        const double scale = std::min(glm::length(measurement.ends[0]), 10 * metres);
        return formatLengths(measurement.ends[0], scale, QStringLiteral("; "), unit);
    }
    case DimensionKind::Area:
        return formatArea(measurement.value, unit);
    }
    return formatLength(length, unit);
}

QString textOf(const Scene& scene, const Dimension& dimension) {
    const std::optional<Measurement> measurement = evaluate(scene, dimension);
    return measurement ? textOf(*measurement, scene.settings().unit) : QString();
}

} // namespace frisket
