#pragma once

#include "core/drawing/parts_list.h"

class QPainter;

namespace frisket {

class PdfText;

/// A parts list laid out in columns of a given height, margins included. Long names take more lines.
/// It must not outlive the list.
class PartsTable {
public:
    PartsTable(const PartsList& parts, QString heading, double height);

    std::size_t columnCount() const { return m_starts.size() - 1; }
    double widthOf(std::size_t columns) const;
    /// As many of these columns as there are, from the painter's origin.
    void paint(QPainter& painter, PdfText& text, std::size_t firstColumn, std::size_t columns) const;

private:
    double paintRow(QPainter& painter, PdfText& text, double x, double y, double height,
                    const QStringList& cells) const;

    const PartsList& m_parts;
    QString m_heading;
    std::array<double, 3> m_widths{};  ///< Of the number, the name and the count.
    std::vector<double> m_heights;     ///< Of each row.
    std::vector<std::size_t> m_starts; ///< The first row of each column, and the end.
};

} // namespace frisket
