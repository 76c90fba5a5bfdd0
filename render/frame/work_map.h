#pragma once

#include "render/cache/draw_list.h"

namespace frisket {

/// About how the work of drawing the scene spreads over an eye's region.
class WorkMap {
public:
    WorkMap(const DrawList& list, const Eye& eye);

    Work within(QRect rect) const;

private:
    void add(const ScreenBounds& screenBounds, Work work);
    void addBody(const DrawList& list, const Frustum& frustum, BodyIndex index);
    Work& at(int column, int row) { return m_cells[std::size_t(row) * (m_columns + 1) + column]; }

    QRect m_region;
    int m_columns;
    int m_rows;
    std::vector<Work> m_cells; ///< For each pixel of the cell. While it is built, the steps from cell to cell.
};

} // namespace frisket
