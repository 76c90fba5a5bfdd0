#include "core/drawing/parts_table.h"

#include "core/drawing/annotation.h"
#include "core/drawing/pdf_text.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QPainter>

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
constexpr int wrapped = int(Qt::TextWordWrap) | int(Qt::TextWrapAnywhere);

QFont font() {
    return annotationFont(AnnotationKind::Label, textSize);
}

QFont boldFont() {
    QFont bold = font();
    bold.setBold(true);
    return bold;
}

QStringList titles() {
    return {Table::tr("No."), Table::tr("Part"), Table::tr("Count")};
}

QStringList cellsOf(const PartRow& row) {
    return {QString::number(row.number), row.name.simplified(), QString::number(row.count())};
}

} // namespace

PartsTable::PartsTable(const PartsList& parts, QString heading, double height)
    : m_parts(parts), m_heading(std::move(heading)), m_starts{0} {
    const auto widen = [&](const QFontMetricsF& metrics, const QStringList& cells) {
        for (int cell = 0; cell < 3; ++cell)
            m_widths[cell] = std::max(m_widths[cell], std::min(metrics.horizontalAdvance(cells[cell]) + 2, widestName));
    };
    const QFontMetricsF metrics(font());
    widen(QFontMetricsF(boldFont()), titles());
    m_widths[1] = narrowestName;
    for (const PartRow& row : parts)
        widen(metrics, cellsOf(row));
    const double headingOverhang =
        QFontMetricsF(boldFont()).horizontalAdvance(m_heading) + 2 - (widthOf(1) - 2 * margin);
    m_widths[1] = std::clamp(m_widths[1] + headingOverhang, m_widths[1], widestName);
    const double room = height - 2 * margin - headingHeight - rowHeight;
    double used = 0;
    for (const PartRow& row : parts) {
        const double text = metrics.boundingRect({0, 0, m_widths[1], room}, wrapped, cellsOf(row)[1]).height();
        const double own = std::clamp(text + rowHeight - metrics.height(), rowHeight, room);
        if (used + own > room) {
            m_starts.push_back(m_heights.size());
            used = 0;
        }
        used += own;
        m_heights.push_back(own);
    }
    m_starts.push_back(parts.size());
}

double PartsTable::widthOf(std::size_t columns) const {
    return margin + double(columns) * (m_widths[0] + m_widths[1] + m_widths[2] + 6 * padding + margin);
}

/// Returns where the next row begins.
double PartsTable::paintRow(QPainter& painter, PdfText& text, double x, double y, double height,
                            const QStringList& cells) const {
    for (int cell = 0; cell < 3; ++cell) {
        const QRectF box(x, y, m_widths[cell] + 2 * padding, height);
        QTextOption option((cell == 1 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignAbsolute);
        option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        painter.drawRect(box);
        text.paint(painter, box.adjusted(padding, 0, -padding, 0), cells[cell], option);
        x = box.right();
    }
    return y + height;
}

void PartsTable::paint(QPainter& painter, PdfText& text, std::size_t firstColumn, std::size_t columns) const {
    painter.setPen(QPen(Qt::black, 0.6));
    painter.setBrush(Qt::NoBrush);
    painter.setFont(boldFont());
    const QRectF headingBox(margin, margin, widthOf(1) - 2 * margin, textSize);
    text.paint(painter, headingBox,
               QFontMetricsF(boldFont()).elidedText(m_heading.simplified(), Qt::ElideRight, headingBox.width()),
               QTextOption());
    for (std::size_t column = firstColumn; column < std::min(firstColumn + columns, columnCount()); ++column) {
        const double x = widthOf(column - firstColumn);
        painter.setFont(boldFont());
        double y = paintRow(painter, text, x, margin + headingHeight, rowHeight, titles());
        painter.setFont(font());
        for (std::size_t row = m_starts[column]; row < m_starts[column + 1]; ++row)
            y = paintRow(painter, text, x, y, m_heights[row], cellsOf(m_parts[row]));
    }
}

} // namespace frisket
