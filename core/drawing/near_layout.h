#pragma once

#include "core/drawing/clutter_map.h"
#include "core/drawing/label_layout.h"

/// Labels that each stand near their part. All is in pixels from the picture's top left.
namespace frisket {

struct LeaderEnd {
    QPointF point;
    QPointF outward; ///< The way out of the part, of unit length.
    ObjectId piece = ObjectId::None;
};

struct NearRequest {
    std::vector<LeaderEnd> ends; ///< To choose from. Never empty.
    QSizeF size;
    bool isRound = false;
    double tabWidth = 0; ///< Of this much of `size`, beside a circle, on the side away from the leader.
};

struct NearPlace {
    LabelPlace place;
    std::size_t end = 0;
};

/// A place for each label, with a short leader, and on the background where that is not far. They overlap neither each
/// other nor an obstacle, and their leaders cross neither each other nor a label. None if no such places were found.
/// The first labels have the first choice. `fixed` were placed by hand.
std::optional<std::vector<NearPlace>> placeLabelsNear(std::span<const NearRequest> labels,
                                                      std::span<const LabelPlace> fixed, const LabelRoom& room,
                                                      const ClutterMap& clutter);

} // namespace frisket
