#pragma once

#include "core/scene/object_id.h"

#include <QSize>
#include <glm/vec3.hpp>

namespace frisket {

struct Hit {
    ObjectId id = ObjectId::None;
    glm::dvec3 position{0}; ///< World space, at the centre of the pixel that was hit.
};

/// Whether a pick finds locked objects, or treats them as absent.
enum class LockedObjects : std::uint8_t { Taken, PassedOver };

/// What a box or a lasso takes.
enum class Reach : std::uint8_t { Visible, Through };

/// What a click would select at every pixel, in rows from the top.
struct IdMap {
    enum class Depths : std::uint8_t { Skip, Read };

    QSize size;
    ObjectIds ids;
    std::vector<float> depths; ///< Along the view axis in scene units; 0 for nothing. Empty if they were skipped.
};

/// The depths that the linear depth view shows as white and as its darkest grey, in scene units.
struct DepthRange {
    static constexpr int darkestGrey = 70; ///< sRGB; the greys between are evenly spaced.

    double nearest = 0;
    double farthest = 0;
};

/// The buffers under one pixel.
struct Probe {
    double depth = 0;     ///< Along the view axis in scene units; 0 for nothing.
    double rawDepth = 0;  ///< As the depth buffer holds it, 0 to 1.
    double depthStep = 0; ///< Scene units to the next value that the depth buffer can hold.
    int stencil = 0;      ///< As the stencil view shows it.
};

} // namespace frisket
