#include "render/frame/work_map.h"

namespace frisket {
namespace {

constexpr int side = 16; ///< Pixels of a cell.

QRect cellsOf(QRect pixels, QRect region) {
    pixels.translate(-region.topLeft());
    return {QPoint(pixels.left() / side, pixels.top() / side), QPoint(pixels.right() / side, pixels.bottom() / side)};
}

} // namespace

WorkMap::WorkMap(const DrawList& list, const Eye& eye)
    : m_region(eye.region), m_columns((m_region.width() - 1) / side + 1), m_rows((m_region.height() - 1) / side + 1),
      m_cells(std::size_t(m_columns + 1) * (m_rows + 1)) {
    const Frustum frustum(eye);
    list.traverse(
        frustum,
        [&](const Box& box, const SubtreeSummary& summary) {
            const bool isSmall = frustum.pixelsAcross(box) < 2 * side;
            if (isSmall)
                add(frustum.screenBoundsOf(box), summary.work);
            return isSmall;
        },
        [&](BodyIndex index) { addBody(list, frustum, index); });
    for (int row = 0; row < m_rows; ++row) {
        Work along = 0;
        for (int column = 0; column < m_columns; ++column)
            at(column, row) = (along += at(column, row)) + (row > 0 ? at(column, row - 1) : 0);
    }
}

void WorkMap::add(const ScreenBounds& screenBounds, Work work) {
    const QRect pixels = screenBounds.within(m_region);
    if (pixels.isEmpty())
        return;
    const QRect cells = cellsOf(pixels, m_region);
    const Work each = work / (double(cells.width()) * cells.height() * side * side);
    at(cells.left(), cells.top()) += each;
    at(cells.right() + 1, cells.top()) -= each;
    at(cells.left(), cells.bottom() + 1) -= each;
    at(cells.right() + 1, cells.bottom() + 1) += each;
}

void WorkMap::addBody(const DrawList& list, const Frustum& frustum, BodyIndex index) {
    constexpr std::size_t leastSampled = 64;
    constexpr std::size_t mostSampled = 4096;
    const glm::dmat4& world = list.body(index).world;
    Work rest = list.workOf(index);
    for (const ItemIndex each : list.itemsOf(index)) {
        const Item& item = list.item(each);
        const GpuPart& part = item.gpu->parts[item.part];
        if (!part.detail() || part.detail()->clusters.size() < leastSampled)
            continue;
        const std::vector<Cluster>& clusters = part.detail()->clusters;
        const std::size_t step = clusters.size() / mostSampled + 1;
        for (std::size_t place = 0; place < clusters.size(); place += step) {
            const Cluster& cluster = clusters[place];
            const Box box = Box{cluster.centre, cluster.centre}.grown(cluster.radius).transformed(world);
            if (frustum.containmentOf(box) != Frustum::Containment::Outside)
                add(frustum.screenBoundsOf(box), double(step) * workOf(item.topology, cluster.range.count));
        }
        rest -= workOf(item.topology, part.whole.count);
    }
    add(frustum.screenBoundsOf(list.boundsOf(index)), std::max(rest, 0.0));
}

Work WorkMap::within(QRect rect) const {
    const QRect cells = cellsOf(rect & m_region, m_region);
    Work sum = 0;
    for (int row = cells.top(); row <= cells.bottom(); ++row)
        for (int column = cells.left(); column <= cells.right(); ++column)
            sum += m_cells[std::size_t(row) * (m_columns + 1) + column];
    return sum * rect.width() * rect.height() / (double(cells.width()) * cells.height());
}

} // namespace frisket
