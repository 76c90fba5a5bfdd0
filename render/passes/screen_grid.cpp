#include "render/passes/screen_grid.h"

#include <algorithm>
#include <bit>

namespace frisket {
namespace {

/// One value for each small square of the area that some rectangles cover.
class Grid {
public:
    explicit Grid(std::span<const QRect> rects) {
        for (const QRect& rect : rects)
            m_area |= rect;
        m_cellSize = std::max(m_area.width(), m_area.height()) / 320 + 1;
        m_columns = m_area.width() / m_cellSize + 1;
        m_cells.resize(std::size_t(m_columns) * (m_area.height() / m_cellSize + 1));
    }

    template <class Visit>
    void forEachCell(QRect rect, Visit visit) {
        if (rect.isEmpty())
            return;
        rect.translate(-m_area.topLeft());
        for (int row = rect.top() / m_cellSize; row <= rect.bottom() / m_cellSize; ++row)
            for (int column = rect.left() / m_cellSize; column <= rect.right() / m_cellSize; ++column)
                visit(m_cells[row * m_columns + column]);
    }

private:
    QRect m_area;
    int m_cellSize = 1;
    int m_columns = 0;
    std::vector<std::uint32_t> m_cells;
};

} // namespace

std::vector<std::uint32_t> layersInOrder(std::span<const QRect> rects) {
    Grid firstFree(rects);
    std::vector<std::uint32_t> layers;
    for (const QRect& rect : rects) {
        std::uint32_t layer = 0;
        firstFree.forEachCell(rect, [&](std::uint32_t cell) { layer = std::max(layer, cell); });
        firstFree.forEachCell(rect, [&](std::uint32_t& cell) { cell = layer + 1; });
        layers.push_back(layer);
    }
    return layers;
}

std::vector<std::uint32_t> fewLayers(std::span<const QRect> rects, std::uint32_t limit) {
    Grid usedLayers(rects);
    std::vector<std::uint32_t> layers;
    for (const QRect& rect : rects) {
        std::uint32_t used = 0;
        usedLayers.forEachCell(rect, [&](std::uint32_t cell) { used |= cell; });
        const auto free = std::uint32_t(std::countr_one(used));
        const std::uint32_t layer = free < limit ? free : layers.size() % limit;
        usedLayers.forEachCell(rect, [&](std::uint32_t& cell) { cell |= 1U << layer; });
        layers.push_back(layer);
    }
    return layers;
}

} // namespace frisket
