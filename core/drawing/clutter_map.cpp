#include "core/drawing/clutter_map.h"

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

constexpr double mostCellsAcross = 800;
constexpr double middlingShare = 0.008; ///< Of the picture's area.
constexpr double leastWeight = 0.5;
constexpr double mostWeight = 8;
constexpr float propWeight = 0.03F;
constexpr float lineWeight = 0.6F;

} // namespace

ClutterMap::ClutterMap(const IdImage& image, const QTransform& toPicture,
                       const std::function<ObjectId(ObjectId)>& pieceOf, std::span<const QLineF> lines) {
    const QRectF whole = toPicture.mapRect(QRectF(QPointF(), image.size));
    const double pixelSide = toPicture.m11();
    // A whole number of pixels, so that each cell has as many.
    const double pixelsAcross =
        std::ceil(std::max(2.0, std::max(whole.width(), whole.height()) / mostCellsAcross) / pixelSide);
    m_side = pixelsAcross * pixelSide;
    m_size = {int(whole.right() / m_side) + 1, int(whole.bottom() / m_side) + 1};
    m_cells.resize(std::size_t(m_size.width()) * m_size.height());

    const auto forEachRun = [&](const auto& visit) {
        for (int y = 0; y < image.size.height(); ++y) {
            const ObjectSpan row = image.ids.subspan(std::size_t(y) * image.size.width(), image.size.width());
            for (int first = 0, end = 0; first < std::ssize(row); first = end) {
                while (end < std::ssize(row) && row[end] == row[first])
                    ++end;
                if (row[first] != ObjectId::None)
                    visit(row[first], y, first, end);
            }
        }
    };
    // By id, in pixels. A picture can show a hundred thousand objects, too many for hash tables.
    const auto entryOf = [](std::vector<std::uint32_t>& table, ObjectId id) -> std::uint32_t& {
        if (toIndex(id) >= table.size())
            table.resize(toIndex(id) + 1);
        return table[toIndex(id)];
    };
    std::vector<std::uint32_t> areas;
    forEachRun([&](ObjectId id, int, int first, int end) { entryOf(areas, id) += end - first; });
    ObjectIds pieces(areas.size());
    std::vector<std::uint32_t> areasOfPieces;
    for (std::uint32_t id = 0; id < areas.size(); ++id) {
        if (areas[id] > 0) {
            pieces[id] = pieceOf(ObjectId(id));
            entryOf(areasOfPieces, pieces[id]) += areas[id];
        }
    }
    forEachRun([&](ObjectId id, int y, int first, int end) {
        const ObjectId piece = pieces[toIndex(id)];
        const double share = areasOfPieces[toIndex(piece)] / double(image.ids.size());
        const float weight = piece == ObjectId::None
                                 ? propWeight
                                 : float(std::clamp(std::sqrt(middlingShare / share), leastWeight, mostWeight));
        for (int x = first; x < end; ++x) {
            const QPointF point(whole.left() + (x + 0.5) * pixelSide, whole.top() + (y + 0.5) * pixelSide);
            if (const std::optional<std::size_t> index = indexAt(point)) {
                m_cells[*index].weight += weight / float(pixelsAcross * pixelsAcross);
                m_cells[*index].piece = piece;
            }
        }
    });
    for (const QLineF& line : lines)
        addLine(line);

    const std::size_t stride = m_size.width() + 1;
    m_sums.resize(stride * (m_size.height() + 1));
    for (std::size_t y = 0, at = 0; y < std::size_t(m_size.height()); ++y) {
        double inRow = 0;
        for (std::size_t x = 1; x < stride; ++x, ++at) {
            inRow += m_cells[at].weight;
            m_sums[(y + 1) * stride + x] = m_sums[y * stride + x] + inRow;
        }
    }
}

std::optional<std::size_t> ClutterMap::indexAt(QPointF point) const {
    const double x = point.x() / m_side;
    const double y = point.y() / m_side;
    // Written so that a position that is no number fails too.
    if (!(x >= 0 && y >= 0 && x < m_size.width() && y < m_size.height()))
        return std::nullopt;
    return std::size_t(y) * m_size.width() + std::size_t(x);
}

void ClutterMap::addLine(const QLineF& line) {
    const int steps = int(std::fmin(line.length() / m_side, 4 * mostCellsAcross)) + 1;
    for (int step = 0; step <= steps; ++step)
        if (const std::optional<std::size_t> index = indexAt(line.pointAt(double(step) / steps)))
            m_cells[*index].weight = std::max(m_cells[*index].weight, lineWeight);
}

ClutterMap::Cell ClutterMap::at(QPointF point) const {
    const std::optional<std::size_t> index = indexAt(point);
    return index ? m_cells[*index] : Cell();
}

double ClutterMap::meanIn(const QRectF& box) const {
    if (m_cells.empty())
        return 0;
    const auto sumTo = [&](QPointF corner) {
        const int x = std::clamp(qRound(corner.x() / m_side), 0, m_size.width());
        const int y = std::clamp(qRound(corner.y() / m_side), 0, m_size.height());
        return m_sums[std::size_t(y) * (m_size.width() + 1) + x];
    };
    const double sum =
        sumTo(box.bottomRight()) - sumTo(box.topRight()) - sumTo(box.bottomLeft()) + sumTo(box.topLeft());
    return sum * m_side * m_side / (box.width() * box.height());
}

} // namespace frisket
