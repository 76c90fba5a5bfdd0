#include "core/publish/parts_table.h"

#include <QCoreApplication>
#include <QFontMetricsF>

namespace frisket {
namespace {

class Table {
    Q_DECLARE_TR_FUNCTIONS(Table)
};

constexpr int textSize = 12;
constexpr double margin = 20;
constexpr double padding = 6;
constexpr double headingHeight = 26;
constexpr double rowHeight = 19;
constexpr double narrowestName = 140; ///< So that the pages of most instructions are of one size.
constexpr double widestName = 280;

QFont fontOf(QFont::Weight weight) {
    QFont font = annotationFont(AnnotationKind::Label, textSize);
    font.setWeight(weight);
    return font;
}

} // namespace

PartsTable::PartsTable(PdfCanvas& canvas, const PartsList& parts, const QString& heading, double height)
    : m_canvas(canvas), m_heading{heading.simplified(), fontOf(QFont::Bold), Qt::AlignLeft, TextBlock::Overflow::Elide},
      m_widths{0, narrowestName, 0} {
    const QFont font = fontOf(QFont::Normal);
    std::vector<Row> rows{rowOf({Table::tr("No."), Table::tr("Part"), Table::tr("Count")}, m_heading.font)};
    for (const PartRow& part : parts)
        rows.push_back(rowOf({QString::number(part.number), part.name, QString::number(part.count())}, font));
    const auto widthFor = [&](TextBlock block) {
        block.overflow = TextBlock::Overflow::Allow;
        return canvas.sizeOf(block, 0).width() + 2;
    };
    for (const Row& row : rows)
        for (std::size_t cell = 0; cell < m_widths.size(); ++cell)
            m_widths[cell] = std::clamp(widthFor(row.cells[cell]), m_widths[cell], widestName);
    const double headingOverhang = widthFor(m_heading) - (widthOf(1) - 2 * margin);
    m_widths[1] = std::clamp(m_widths[1] + headingOverhang, m_widths[1], widestName);

    const double room = height - 2 * margin - headingHeight - rowHeight;
    const double leading = rowHeight - QFontMetricsF(font).height();
    double used = room;
    for (Row& row : std::span(rows).subspan(1)) {
        row.height = std::max(canvas.sizeOf(row.cells[1], m_widths[1]).height() + leading, rowHeight);
        if (row.height > room) { // A name that would run off the page keeps one line.
            row.cells[1].overflow = TextBlock::Overflow::Elide;
            row.height = rowHeight;
        }
        if (used + row.height > room) {
            m_columns.push_back({rows.front()});
            used = 0;
        }
        used += row.height;
        m_columns.back().push_back(row);
    }
}

PartsTable::Row PartsTable::rowOf(const QStringList& texts, const QFont& font) {
    return {{{{texts[0], font, Qt::AlignRight}, {texts[1].simplified(), font}, {texts[2], font, Qt::AlignRight}}},
            rowHeight};
}

double PartsTable::widthOf(std::size_t columns) const {
    return margin + double(columns) * (m_widths[0] + m_widths[1] + m_widths[2] + 6 * padding + margin);
}

void PartsTable::paint(std::size_t firstColumn, std::size_t columns) const {
    m_canvas.draw(m_heading, {margin, margin, widthOf(1) - 2 * margin, textSize});
    QPainterPath rules;
    for (std::size_t column = firstColumn; column < std::min(firstColumn + columns, columnCount()); ++column) {
        double y = margin + headingHeight;
        for (const Row& row : m_columns[column]) {
            double x = widthOf(column - firstColumn);
            for (std::size_t cell = 0; cell < m_widths.size(); ++cell) {
                const QRectF box(x, y, m_widths[cell] + 2 * padding, row.height);
                rules.addRect(box);
                m_canvas.draw(row.cells[cell], box.adjusted(padding, 0, -padding, 0));
                x = box.right();
            }
            y += row.height;
        }
    }
    m_canvas.draw({rules, QPen(Qt::black, 0.6), Qt::NoBrush});
}

} // namespace frisket
