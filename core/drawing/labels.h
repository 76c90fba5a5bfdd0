#pragma once

#include "core/drawing/annotation.h"
#include "core/drawing/clutter_map.h"
#include "core/drawing/label_layout.h"
#include "core/scene/scene.h"

/// From a scene's labels to their figures. Positions are a view's logical pixels.
namespace frisket {

/// Where a label's part shows.
struct LabelAnchor {
    QPointF pixel;
    glm::dvec3 position{0};         ///< World space.
    ObjectId seen = ObjectId::None; ///< The part, or for a group one of its members.
    double clearance = 0;           ///< How far inside what shows of it.
    QPointF outward;                ///< The side from which a leader should come, of unit length.
    bool isSmall = false;           ///< A dot would hide it.
};

struct AnchoredLabel {
    ObjectId id = ObjectId::None;
    std::optional<LabelAnchor> anchor; ///< None if its part cannot be seen.
    // These two are for labels that stand near their parts.
    std::vector<LabelAnchor> choices; ///< Round what shows of the part.
    double area = 0;                  ///< Of what shows, in no unit.
};

/// When they do not all fit, balloons that repeat a number go first, then the text shrinks, and then the labels of the
/// smallest parts go. The notes tell of all that are missing, but for repeats.
Annotations layOutLabels(const Scene& scene, std::span<const AnchoredLabel> labels, LabelRoom room,
                         const ClutterMap& clutter = {});

/// Of the dot at a leader's end, with its halo.
double dotRadiusFor(const LabelSettings& settings);

/// The figure with its leader to another point, and its plate where the label was dragged to, or else moved along.
Annotation followed(Annotation figure, const Label& label, QPointF anchor, QSizeF picture);

/// For `Label::place`.
glm::dvec2 labelPlaceAt(QPointF centre, QSizeF picture);

/// What the scene's labels take on each side of the model. Those that can never fit take nothing. Null without labels.
QSizeF marginForLabels(const Scene& scene, QSizeF picture);

} // namespace frisket
