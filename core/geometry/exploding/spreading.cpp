#include "core/geometry/exploding/spreading.h"

#include "core/geometry/median_split.h"

#include <algorithm>

namespace frisket::exploding {
namespace {

/// Of a box's own size, on each side.
constexpr double clearance = 0.12;

struct Entry {
    glm::dvec3 centre;
    glm::dvec3 size;
    Index index;
};

/// Halves the boxes until each is alone, then pushes the halves of each pair clear of each other.
class Spreader {
public:
    explicit Spreader(double leastGap) : m_leastGap(leastGap) {}

    /// `layers` counts, by axis, the halvings so far of boxes that lay on top of each other.
    Box separate(std::span<Entry> entries, glm::dvec3 layers) const {
        if (entries.size() == 1) {
            const Entry& only = entries[0];
            const glm::dvec3 half = 0.5 * only.size + clearance * (only.size.x + only.size.y + only.size.z) / 3;
            return Box{only.centre - half, only.centre + half}.grown(m_leastGap);
        }
        Box centres;
        glm::dvec3 typical(0);
        double largest = 0;
        for (const Entry& entry : entries) {
            centres.add(entry.centre);
            typical += entry.size / double(entries.size());
            largest = std::max(largest, lengthOf(entry.size));
        }
        // A floor among bricks would make every half that holds it as wide as itself, so it is parted from them first.
        if (largest > 4 * lengthOf(typical) && largest > 0.25 * lengthOf(centres.size())) {
            const auto small = std::partition(entries.begin(), entries.end(),
                                              [&](const Entry& entry) { return lengthOf(entry.size) > 0.5 * largest; });
            return join(entries, std::size_t(small - entries.begin()), std::nullopt, layers);
        }

        typical += 0.1 * lengthOf(typical) + m_leastGap;
        const glm::dvec3 rows = centres.size() / typical;
        const bool isPile = rows[longestAxis(rows)] < 0.25;
        const int axis = longestAxis(isPile ? 1.0 / (typical * layers) : rows);
        if (isPile)
            layers[axis] *= 2;
        return join(entries, halve(entries, axis, isPile ? 0 : 1e-3 * typical[axis]), axis, layers);
    }

private:
    static double lengthOf(const glm::dvec3& size) { return size.x + size.y + size.z; }

    /// Returns how many come first. Those within `tie` of the median stay together, so that a row is not torn in two.
    static std::size_t halve(std::span<Entry> entries, int axis, double tie) {
        const auto half = std::ptrdiff_t(entries.size() / 2);
        const auto middle = entries.begin() + half;
        std::nth_element(entries.begin(), middle, entries.end(), [axis](const Entry& a, const Entry& b) {
            return std::pair(a.centre[axis], a.index) < std::pair(b.centre[axis], b.index);
        });
        const auto isTied = [axis, tie, median = middle->centre[axis]](const Entry& entry) {
            return std::abs(entry.centre[axis] - median) < tie;
        };
        const auto low = std::partition(entries.begin(), middle, std::not_fn(isTied));
        const auto high = std::partition(middle, entries.end(), isTied);
        const bool takesLow = high == entries.end() || (low != entries.begin() && middle - low <= high - middle);
        const auto count = std::size_t((takesLow ? low : high) - entries.begin());
        const bool isLopsided = 8 * std::min(count, entries.size() - count) < entries.size();
        return isLopsided ? std::size_t(half) : count;
    }

    /// Without an axis, the rest goes to whichever side of the first `count` is nearest.
    Box join(std::span<Entry> entries, std::size_t count, std::optional<int> axis, const glm::dvec3& layers) const {
        Box first = separate(entries.first(count), layers);
        const Box second = separate(entries.subspan(count), layers);
        const glm::dvec3 forward = glm::max(first.max - second.min, 0.0);
        const glm::dvec3 backward = glm::max(second.max - first.min, 0.0);
        const int along = axis.value_or(longestAxis(-glm::min(forward, backward)));
        glm::dvec3 push(0);
        push[along] = 0.5 * (axis || forward[along] <= backward[along] ? forward[along] : -backward[along]);
        for (std::size_t at = 0; at < entries.size(); ++at)
            entries[at].centre += at < count ? -push : push;
        first = moved(first, -push);
        first.add(moved(second, push));
        return first;
    }

    double m_leastGap;
};

} // namespace

std::vector<glm::dvec3> spread(const std::vector<Box>& boxes) {
    constexpr double opening = 1.25; // So that things which never touched part too.
    Box whole;
    for (const Box& box : boxes)
        whole.add(box);
    const glm::dvec3 middle = whole.centre();
    std::vector<Entry> entries;
    entries.reserve(boxes.size());
    for (const Box& box : boxes)
        entries.push_back({opening * (box.centre() - middle), box.size(), Index(entries.size())});
    Spreader(leastGapIn(whole)).separate(entries, glm::dvec3(1));

    std::vector<glm::dvec3> offsets(boxes.size());
    for (const Entry& entry : entries)
        offsets[entry.index] = entry.centre - (boxes[entry.index].centre() - middle);
    const glm::dvec3 ofLargest = offsets[std::size_t(std::ranges::max_element(boxes, {}, bulkOf) - boxes.begin())];
    for (glm::dvec3& offset : offsets)
        offset -= ofLargest;
    return offsets;
}

} // namespace frisket::exploding
