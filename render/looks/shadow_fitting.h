#pragma once

#include "render/cache/draw_list.h"
#include "render/cache/lighting.h"

/// Where a light's shadow maps look. The maps that come from here have neither a layer nor any content yet.
namespace frisket {

/// Whether the body may cast a shadow on what is in that window group.
bool isCaster(const Body& body, ObjectId windowGroup);

/// Sets the bounds of the casters, and wide maps that hold them all: one, or the faces of a cube round a lamp.
void fitWideMaps(LightShadows& shadows, const DrawList& list);

/// The eye that draws a map with this many texels a side.
Eye eyeOf(const Camera& camera, const LightShadows& shadows, int side, DepthOrder order);

/// A point of a surface that the picture shows.
struct SeenPoint {
    glm::dvec3 position{0};
    double pixelSize = 0; ///< Scene units.
};

/// Whether the wide maps may be too coarse for anything that the eye sees. It is quick, and errs towards yes.
bool mayNeedCloseUps(const LightShadows& shadows, const Eye& eye);

/// Sample distribution shadow maps (Lauritzen and others, 2011): the points for which the wide maps are too coarse are
/// sorted into bands by their distance, and each band gets a map. Those that are there stay if they are nearly as good.
/// `spacing` is how many pixels lie between the points.
void fitCloseUps(LightShadows& shadows, std::span<const SeenPoint> points, double spacing);

} // namespace frisket
