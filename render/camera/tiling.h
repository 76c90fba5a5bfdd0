#pragma once

#include "render/camera/eye.h"

namespace frisket {

/// How a large view is divided, so that no target has to be as large. Pictures and picks use the same tiles, because
/// the place of a tile decides how its vertices are rounded.
class Tiling {
public:
    /// `side` is a multiple of 6, as ambient occlusion's pattern is; 0 never divides.
    Tiling(const View& view, int side);

    bool isDivided() const { return m_side > 0; }
    /// Pixels round a tile that its target has room for, so that outlines, lines and ambient occlusion run on across
    /// its edge.
    int margin() const { return m_margin; }
    /// The part of that which outlines and lines need.
    int marginForLines() const { return m_marginForLines; }
    /// In the view's pixels.
    std::vector<QRect> tiles() const;
    /// The eye of the tile whose target holds `area`, with that as its region; the whole eye's if there is none.
    Eye eyeFor(Eye whole, QRect area) const;
    /// The same for a tile and the pixels round it.
    Eye eyeAround(const Eye& whole, QRect tile, int reach) const;

private:
    QSize m_size;
    int m_side;
    int m_marginForLines;
    int m_margin;
};

} // namespace frisket
