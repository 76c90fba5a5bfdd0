#include "render/picking/shared_values.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr std::size_t valueCount = 255;
constexpr std::size_t maxSharers = 512; ///< Each is compared with all the others.
constexpr std::size_t maxOverlap = 16;  ///< The rectangles' area, over the region's.

std::size_t areaOf(QRect rect) {
    return rect.isEmpty() ? 0 : std::size_t(rect.width()) * rect.height();
}

} // namespace

std::vector<SharedValue> shareValues(const SceneCache& cache, const Eye& eye, std::span<const BodyIndex> candidates) {
    if (!cache.options.culls || candidates.size() <= valueCount || candidates.size() > valueCount * maxSharers)
        return {};
    std::vector<SharedValue> shared;
    std::array<std::vector<QRect>, valueCount> sharers;
    std::size_t area = 0;
    std::size_t turn = 0;
    for (const BodyIndex index : candidates) {
        const Body& body = cache.list.body(index);
        const QRect rect = eye.pixelsOf(body.mesh->bounds(), body.world);
        // `QRect::intersects` is a call into Qt, which would take a third of a large box selection's time.
        const auto meets = [&](const QRect& other) {
            return std::max(rect.left(), other.left()) <= std::min(rect.right(), other.right()) &&
                   std::max(rect.top(), other.top()) <= std::min(rect.bottom(), other.bottom());
        };
        const std::size_t lastTurn = turn + valueCount;
        while (turn < lastTurn &&
               std::any_of(sharers[turn % valueCount].begin(), sharers[turn % valueCount].end(), meets))
            ++turn;
        area += areaOf(rect);
        if (turn == lastTurn || area > maxOverlap * areaOf(eye.region))
            return {};
        sharers[turn % valueCount].push_back(rect);
        shared.push_back({rect.translated(-eye.region.topLeft()), std::uint8_t(turn++ % valueCount + 1)});
    }
    return shared;
}

void numberPixels(std::span<const SharedValue> shared, int width, std::span<const std::uint8_t> values,
                  std::span<std::uint32_t> numbers) {
    std::uint32_t number = 0;
    for (const SharedValue& own : shared) {
        ++number;
        for (int y = own.pixels.top(); y <= own.pixels.bottom(); ++y)
            for (int x = own.pixels.left(); x <= own.pixels.right(); ++x)
                if (const std::size_t at = std::size_t(y) * width + x; values[at] == own.value)
                    numbers[at] = number;
    }
}

} // namespace frisket
