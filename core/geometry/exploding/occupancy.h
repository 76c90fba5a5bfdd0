#pragma once

#include "core/geometry/bounds_tree.h"
#include "core/geometry/exploding/parts.h"

namespace frisket::exploding {

/// The distances between which a sliding box touches another.
struct Interval {
    double from = 0;
    double to = 0;
};
/// None if it never does. `direction` has unit length.
std::optional<Interval> sweptOverlap(const Box& sliding, const glm::dvec3& direction, const Box& other);

/// The boxes that have found their places.
class Occupancy {
public:
    void add(const Box& box);
    const Box& bounds() const { return m_bounds; }

    /// The shortest slide, of `least` or more, after which the boxes have `gap` before and behind them.
    double freeSlide(std::span<const Box> boxes, const glm::dvec3& direction, double least, double gap) const;

private:
    struct Batch {
        std::vector<Box> boxes;
        BoundsTree tree;
    };

    std::vector<Box> m_recent;
    std::vector<Batch> m_batches; ///< Each is at most half the one before: Bentley and Saxe's logarithmic method.
    Box m_bounds;
};

} // namespace frisket::exploding
