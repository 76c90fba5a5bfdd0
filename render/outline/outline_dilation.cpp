#include "render/outline/outline_dilation.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace frisket {
namespace {

std::vector<std::uint8_t> makeDisc(double width, std::uint8_t strength) {
    const int reach = reachOf(width);
    std::vector<std::uint8_t> disc;
    for (int y = -reach; y <= reach; ++y)
        for (int x = -reach; x <= reach; ++x)
            disc.push_back(
                std::uint8_t(std::lround(strength * std::clamp(width + 1 - std::sqrt(x * x + y * y), 0.0, 1.0))));
    return disc;
}

/// How far a marked pixel is the nearest one in a direction: half the way to the next. `room` is the number of
/// pixels in that direction.
int shareOfGap(const std::uint8_t* pixel, std::ptrdiff_t step, int room, int reach) {
    for (int gap = 1; gap <= std::min(room, 2 * reach); ++gap)
        if (pixel[gap * step])
            return gap / 2;
    return reach;
}

void raise(std::uint8_t* __restrict values, const std::uint8_t* __restrict floors, int count) {
    for (int at = 0; at < count; ++at)
        values[at] = std::max(values[at], floors[at]);
}

} // namespace

bool hasAnyIn(const ByteMap& map, QRect area) {
    std::uint8_t any = 0;
    for (int y = area.top(); y <= area.bottom() && any == 0; ++y) {
        const std::uint8_t* row =
            &map.bytes[std::size_t(y - map.rect.top()) * map.rect.width() + (area.left() - map.rect.left())];
        for (int x = 0, width = area.width(); x < width; ++x)
            any |= row[x];
    }
    return any != 0;
}

int reachOf(double width) {
    return int(std::ceil(width));
}

void dilateMark(const ByteMap& stencil, Mark mark, double width, std::uint8_t strength, ByteMap& coverage) {
    const int columns = stencil.rect.width();
    const int rows = stencil.rect.height();
    const int reach = reachOf(width);
    const std::vector<std::uint8_t> disc = makeDisc(width, strength);

    // With a blank border, so that every pixel has four neighbours.
    const std::ptrdiff_t stride = columns + 2;
    std::vector<std::uint8_t> marked(stride * (rows + 2));
    for (int y = 0; y < rows; ++y)
        std::transform(&stencil.bytes[std::size_t(y) * columns], &stencil.bytes[std::size_t(y) * columns] + columns,
                       &marked[(y + 1) * stride + 1],
                       [mark](std::uint8_t value) { return (value & mark.mask) == mark.match; });

    std::vector<std::uint8_t> edges(columns);
    std::uint8_t* __restrict const isEdge = edges.data();
    for (int y = 0; y < rows; ++y) {
        const std::uint8_t* const row = &marked[(y + 1) * stride + 1];
        for (int x = 0; x < columns; ++x)
            isEdge[x] = row[x] & ~(row[x - 1] & row[x + 1] & row[x - stride] & row[x + stride]);
        for (int x = 0; x < columns; ++x) {
            const void* next = std::memchr(isEdge + x, 1, columns - x);
            if (!next)
                break;
            x = int(static_cast<const std::uint8_t*>(next) - isEdge);
            const QPoint centre = stencil.rect.topLeft() + QPoint(x, y);
            const QRect share =
                coverage.rect &
                QRect(centre - QPoint(shareOfGap(row + x, -1, x, reach), shareOfGap(row + x, -stride, y, reach)),
                      centre + QPoint(shareOfGap(row + x, 1, columns - 1 - x, reach),
                                      shareOfGap(row + x, stride, rows - 1 - y, reach)));
            for (int line = share.top(); line <= share.bottom(); ++line)
                raise(coverage.at(share.left(), line),
                      &disc[(line - centre.y() + reach) * (2 * reach + 1) + share.left() - centre.x() + reach],
                      share.width());
        }
    }
}

} // namespace frisket
