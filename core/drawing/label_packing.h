#pragma once

#include "core/drawing/label_plates.h"

namespace frisket::plates {

/// A port on the ring for each label, for when they are too many and too unlike to stand at evenly spaced ones: each
/// takes only its own width or height. No two leaders cross. None if that was not reached.
std::optional<std::vector<Port>> packRound(std::span<const LabelRequest> labels, const QRectF& ring,
                                           std::span<const Plate> obstacles, const LabelRoom& room);

} // namespace frisket::plates
