#pragma once

#include "core/scene/kinds/kind_traits.h"
#include "core/scene/object_id.h"

namespace frisket {

enum class AnchorShape : std::uint8_t { Point, Line, Plane };

/// What a dimension holds on to, in the space of `object`.
struct Anchor {
    ObjectId object = ObjectId::None;
    AnchorShape shape = AnchorShape::Point;
    glm::dvec3 point{0};
    glm::dvec3 direction{0}; ///< Along a line, or the normal of a plane or of a circle round `point`; else zero.

    void describe(auto& field) {
        field("object", object);
        field("shape", shape, {"point", "line", "plane"});
        field("point", point);
        field("direction", direction);
    }
    bool operator==(const Anchor&) const = default;
};

enum class DimensionKind : std::uint8_t {
    Distance,
    Angle,
    Diameter, ///< The anchors are the centre and a point of the circle, as for a radius.
    Radius,
    Position, ///< Both anchors are the same, as for an area.
    Area,
};

/// A measurement that is kept. The object has no mesh; the dimension is drawn as far from its place as the object's
/// origin is from the first anchor. Without the object of either anchor it is not drawn.
struct Dimension {
    static constexpr KindTraits traits{.key = "dimension",
                                       .noun = QT_TRANSLATE_NOOP("Kinds", "a dimension"),
                                       .appearance = Appearance::Annotation,
                                       .exportNote = QT_TRANSLATE_NOOP("Kinds", "Dimensions are not exported."),
                                       .belongsToViews = true};

    DimensionKind kind = DimensionKind::Distance;
    std::array<Anchor, 2> anchors{};
    double area = 0;     ///< In the space of the first anchor's object.
    bool isLost = false; ///< Its piece was reshaped, and what it measured was not found again. It shows no number.

    void describe(auto& field) {
        field("kind", kind, {"distance", "angle", "diameter", "radius", "position", "area"});
        field.group("from", anchors[0]);
        field.group("to", anchors[1]);
        if (kind == DimensionKind::Area)
            field("area", area, 0, field.largest);
        field("lost", isLost);
    }
    void forEachLink(const auto& visit) {
        for (Anchor& anchor : anchors)
            visit(anchor.object);
    }
    bool operator==(const Dimension&) const = default;
};

} // namespace frisket
