#pragma once

#include <QRect>

#include <cstdint>
#include <vector>

namespace frisket {

/// One byte for each pixel of a rectangle, in rows.
struct ByteMap {
    QRect rect;
    std::vector<std::uint8_t> bytes;

    explicit ByteMap(QRect area = {})
        : rect(area), bytes(area.isEmpty() ? 0 : std::size_t(area.width()) * area.height()) {}
    std::uint8_t* at(int x, int y) { return &bytes[std::size_t(y - rect.top()) * rect.width() + (x - rect.left())]; }
};

/// Whether a byte within `area`, a part of the map, is not zero.
bool hasAnyIn(const ByteMap& map, QRect area);

/// Which stencil values count as marked: those with `(value & mask) == match`.
struct Mark {
    std::uint8_t mask;
    std::uint8_t match;
};

/// Pixels past the mark that an outline of this width can touch.
int reachOf(double width);

/// Raises `coverage` to `strength` at each unmarked pixel whose centre is within `width` of a marked pixel's, fading
/// to nothing one pixel further. Only the mark's edge does work, so the cost follows the outline's area.
void dilateMark(const ByteMap& stencil, Mark mark, double width, std::uint8_t strength, ByteMap& coverage);

} // namespace frisket
