#include "render/camera/tiling.h"

#include <algorithm>

namespace frisket {

Tiling::Tiling(const View& view, int side)
    : m_size(view.size), m_side(double(m_size.width()) * m_size.height() > 2.0 * side * side ? side : 0),
      m_marginForLines(int((OutlineSettings::maxWidth + 2) * view.pixelRatio) + 4),
      m_margin((std::max(m_marginForLines, side / 8) + 5) / 6 * 6) {}

std::vector<QRect> Tiling::tiles() const {
    const QRect all(QPoint(), m_size);
    if (!isDivided())
        return {all};
    // From the bottom, as the lens counts.
    std::vector<QRect> tiles;
    for (int bottom = m_size.height(); bottom > 0; bottom -= m_side)
        for (int left = 0; left < m_size.width(); left += m_side)
            tiles.push_back(QRect(left, bottom - m_side, m_side, m_side) & all);
    return tiles;
}

Eye Tiling::eyeFor(Eye whole, QRect area) const {
    whole.region &= whole.lens.fromView(area);
    if (!isDivided() || whole.region.isEmpty())
        return whole;
    const QPoint middle = whole.region.center();
    const QRect held(middle.x() / m_side * m_side - m_margin, middle.y() / m_side * m_side - m_margin,
                     m_side + 2 * m_margin, m_side + 2 * m_margin);
    if (!held.contains(whole.region))
        return whole;
    whole.lens.size = held.size();
    whole.lens.picture.translate(-held.topLeft());
    whole.region.translate(-held.topLeft());
    return whole;
}

Eye Tiling::eyeAround(const Eye& whole, QRect tile, int reach) const {
    Eye eye = eyeFor(whole, tile);
    eye.region = eye.region.adjusted(-reach, -reach, reach, reach) & eye.lens.picture & eye.lens.viewport();
    return eye;
}

} // namespace frisket
