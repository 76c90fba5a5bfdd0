#include "core/publish/parts_table.h"

#include <QCoreApplication>
#include <QFontMetricsF>

#include <numeric>
#include <set>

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

/// By row, under the titles. After the first three columns come only those that some row fills.
std::vector<QStringList> textsOf(const PartsList& parts) {
    std::vector<QStringList> rows{{Table::tr("No."), Table::tr("Part"), Table::tr("Count")}};
    std::set<QString> headings;
    for (const PartRow& part : parts) {
        rows.push_back({QString::number(part.number), part.name, QString::number(part.count())});
        for (const auto& [heading, text] : part.cells)
            headings.insert(heading);
    }
    const auto addColumn = [&](const QString& title, const std::function<QString(const PartRow&)>& textOf) {
        if (std::ranges::all_of(parts, &QString::isEmpty, textOf))
            return;
        rows.front() << title;
        for (std::size_t row = 0; row < parts.size(); ++row)
            rows[row + 1] << textOf(parts[row]);
    };
    addColumn(Table::tr("Part number"), &PartRow::partNumber);
    addColumn(Table::tr("Description"), &PartRow::description);
    for (const QString& heading : headings)
        addColumn(heading, [&](const PartRow& part) { return part.cell(heading); });
    return rows;
}

} // namespace

PartsTable::PartsTable(PdfCanvas& canvas, const PartsList& parts, const QString& heading, double height)
    : m_canvas(canvas), m_heading{heading.simplified(), fontOf(QFont::Bold), Qt::AlignLeft, TextBlock::Overflow::Elide},
      m_widths{0, narrowestName, 0} {
    const QFont font = fontOf(QFont::Normal);
    std::vector<Row> rows;
    for (const QStringList& texts : textsOf(parts))
        rows.push_back(rowOf(texts, rows.empty() ? m_heading.font : font));
    m_widths.resize(rows.front().cells.size());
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
        for (std::size_t cell = 0; cell < m_widths.size(); ++cell) {
            const double needed = canvas.sizeOf(row.cells[cell], m_widths[cell]).height() + leading;
            if (needed > room) // A text that would run off the page keeps one line.
                row.cells[cell].overflow = TextBlock::Overflow::Elide;
            else if (row.cells[cell].alignment == Qt::AlignLeft)
                row.height = std::max(row.height, needed);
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
    Row row{.height = rowHeight};
    for (const QString& text : texts)
        row.cells.push_back({text.simplified(), font});
    row.cells[0].alignment = row.cells[2].alignment = Qt::AlignRight;
    return row;
}

double PartsTable::widthOf(std::size_t columns) const {
    return margin + double(columns) * std::accumulate(m_widths.begin(), m_widths.end(),
                                                      2 * padding * double(m_widths.size()) + margin);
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
