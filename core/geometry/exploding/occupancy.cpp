#include "core/geometry/exploding/occupancy.h"

#include <algorithm>
#include <utility>

namespace frisket::exploding {

std::optional<Interval> sweptOverlap(const Box& sliding, const glm::dvec3& direction, const Box& other) {
    Interval interval{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    for (int axis = 0; axis < 3; ++axis) {
        const double low = other.min[axis] - sliding.max[axis];
        const double high = other.max[axis] - sliding.min[axis];
        if (direction[axis] != 0) {
            interval.from = std::max(interval.from, (direction[axis] > 0 ? low : high) / direction[axis]);
            interval.to = std::min(interval.to, (direction[axis] > 0 ? high : low) / direction[axis]);
        } else if (low > 0 || high < 0) {
            return std::nullopt;
        }
    }
    return interval.from <= interval.to ? std::optional(interval) : std::nullopt;
}

void Occupancy::add(const Box& box) {
    constexpr std::size_t smallestBatch = 32;
    m_bounds.add(box);
    m_recent.push_back(box);
    if (m_recent.size() < smallestBatch)
        return;
    std::vector<Box> boxes = std::exchange(m_recent, {});
    for (; !m_batches.empty() && m_batches.back().boxes.size() <= boxes.size(); m_batches.pop_back())
        boxes.insert(boxes.end(), m_batches.back().boxes.begin(), m_batches.back().boxes.end());
    m_batches.push_back({boxes, BoundsTree(boxes)});
}

double Occupancy::freeSlide(std::span<const Box> boxes, const glm::dvec3& direction, double least, double gap) const {
    std::vector<Interval> taken;
    for (const Box& box : boxes) {
        const auto isInTheWay = [&](const Box& other) {
            const std::optional<Interval> interval = sweptOverlap(box, direction, other);
            return interval && interval->to + gap > least;
        };
        const auto note = [&](const Box& other) { taken.push_back(sweptOverlap(box, direction, other).value()); };
        for (const Box& other : m_recent)
            if (isInTheWay(other))
                note(other);
        for (const Batch& batch : m_batches)
            batch.tree.query(isInTheWay, [&](Index index) { note(batch.boxes[index]); });
    }
    std::ranges::sort(taken, {}, &Interval::from);
    double slide = least;
    for (const Interval& interval : taken) {
        if (interval.from - gap > slide)
            break;
        slide = std::max(slide, interval.to + gap);
    }
    return slide;
}

} // namespace frisket::exploding
