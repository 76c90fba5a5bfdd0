#pragma once

#include "core/drawing/annotation.h"
#include "core/drawing/lines/depth_pyramid.h"
#include "core/drawing/polylines.h"
#include "core/scene/scene.h"

namespace frisket {

/// From the front of something that arrives, along its way, to where it disappears into its seat. World space.
struct StepArrow {
    ObjectId object = ObjectId::None; ///< The piece or the subassembly.
    glm::dvec3 from{0};
    glm::dvec3 to{0};
    /// Where it passes behind something, from 0 at `from` to 1 at `to`: the two ends of each stretch in turn.
    std::vector<double> hidden;
    double width = 1; ///< Logical pixels.
};

/// For the step that the scene shows. A slim piece gets one arrow on its axis. A broad one gets two, to where it
/// will touch its seat or else at its sides. One that is out of sight gets none. `picture` is in logical pixels, and
/// `seen` shows it.
std::vector<StepArrow> findArrows(const Scene& scene, const Camera& camera, QSizeF picture, const IdDepthMap& seen);

/// None if it is too short to draw, or is not in front of the eye. With `circle`, only what lies in that is drawn.
std::optional<Annotation> figureOfArrow(const StepArrow& arrow, const Camera& camera, QSizeF picture,
                                        const std::optional<Circle>& circle = std::nullopt);

} // namespace frisket
