#pragma once

#include "core/scene/scene.h"

#include <map>

namespace frisket {

/// A glTF camera. It looks down its object's -z, with +y up. Lengths are in world space.
struct CameraLens {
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

    static constexpr double usualAspect = 16.0 / 9; ///< Where one is needed and none is stated.

    /// With values that glTF allows, whatever a file has stated.
    CameraLens mended() const;
    void scaleLengths(double factor);
    /// With lengths that suit an object that now has this world transform.
    CameraLens scaledFor(const glm::dmat4& world) const;
    static double scaleOf(const glm::dmat4& world) { return glm::length(glm::dvec3(world[2])); }
};

/// Both in radians, from edge to edge.
double verticalFov(double horizontalFov, double aspectRatio);

/// A view for each of these objects with lenses, under the name given or a free one like it. It turns about a point as
/// far away as the middle of `model`.
std::vector<NamedView> viewsOfCameras(const Scene& scene, const std::vector<std::pair<ObjectId, QString>>& cameras,
                                      const Box& model, QStringList& warnings);

/// Where the object of each view's camera stands, for `viewsAfterMove`. Empty if no view came from a camera.
std::map<ObjectId, glm::dmat4> cameraPlaces(const Scene& scene);
/// The views, each moved as its camera has since `before`. None if no camera has moved.
std::optional<std::vector<NamedView>> viewsAfterMove(const Scene& scene, const std::map<ObjectId, glm::dmat4>& before);

/// An object that sees what the view does. `shown` is the box that its far plane must take in.
Object cameraObjectOf(const NamedView& view, const Box& shown);

/// Of the cameras that a GLB of the scene has: those from files, and then the other saved views.
QStringList cameraNames(const Scene& scene);

} // namespace frisket
