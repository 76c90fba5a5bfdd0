#pragma once

#include "core/scene/kinds/kind_traits.h"

namespace frisket {

enum class LightKind : std::uint8_t { Sun, Point, Spot };

/// A light of KHR_lights_punctual, in its units. It sits at the object's origin and shines along its -z, and the
/// object's scale does not affect it. As a glTF node can, the object may also have a mesh, which is as any other.
struct Light {
    static const KindTraits traits;
    static constexpr double maxSunAngle = 45;

    LightKind kind = LightKind::Point;
    glm::dvec3 color{1}; ///< Linear, from 0 to 1.
    double strength = 1; ///< Lux for a sun, else candela.
    double range = 0;    ///< Scene units beyond which a point or a spot gives no light; 0 for no limit.
    /// Degrees from a spot's axis, between which it fades out.
    double innerAngle = 0;
    double outerAngle = 45;
    QString name; ///< What its file called it, apart from its node.

    double size = 0;     ///< The diameter of a point or a spot, in scene units. It softens shadows.
    double sunAngle = 1; ///< The diameter of a sun, in degrees.
    bool castsShadow = true;

    /// Only what glTF has no place for.
    void describe(auto& field) {
        field("size", size, 0, field.largest);
        field("sunAngle", sunAngle, 0, maxSunAngle);
        field("shadow", castsShadow);
    }
    /// Keeps what it lights as bright as it was.
    void scaleLengths(double factor);
    bool operator==(const Light&) const = default;
};

} // namespace frisket
