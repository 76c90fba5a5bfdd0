#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// A glTF camera. It looks down its object's -z, with +y up. Lengths are in world space.
struct Lens {
    QString name;
    Extras extras;
    Projection projection = Projection::Perspective;
    double fovRadians = 0.7;           ///< Vertical.
    std::optional<double> aspectRatio; ///< Of a perspective lens. None takes the viewer's.
    glm::dvec2 halfSize{1};            ///< Of an orthographic lens.
    double nearPlane = 0.01;
    std::optional<double> farPlane; ///< An orthographic lens always has one.
    /// The scale of its object when these lengths were right. glTF ignores a camera's scale, so they must follow it.
    double objectScale = 1;

    /// With lengths that suit an object that now has this world transform.
    Lens scaledFor(const glm::dmat4& world) const;
    static double scaleOf(const glm::dmat4& world) { return glm::length(glm::dvec3(world[2])); }
};

/// An object that sees what the view does. `shown` is the box that its far plane must take in.
Object cameraObjectOf(const NamedView& view, const Box& shown);

/// Of the cameras that a GLB of the scene has: those from files, and then the other saved views.
QStringList cameraNames(const Scene& scene);

} // namespace frisket
