#pragma once

#include "core/assembly/parts_list.h"
#include "core/publish/pdf_canvas.h"

namespace frisket {

/// A parts list laid out in columns of a given height, margins included. Long names take more lines.
/// It must not outlive the canvas.
class PartsTable {
public:
    PartsTable(PdfCanvas& canvas, const PartsList& parts, const QString& heading, double height);

    std::size_t columnCount() const { return m_columns.size(); }
    double widthOf(std::size_t columns) const;
    /// As many of these columns as there are, from the canvas's origin.
    void paint(std::size_t firstColumn, std::size_t columns) const;

private:
    struct Row {
        std::vector<TextBlock> cells; ///< The number, the name, the count, and then what else the list has.
        double height = 0;
    };

    static Row rowOf(const QStringList& texts, const QFont& font);

    PdfCanvas& m_canvas;
    TextBlock m_heading;
    std::vector<double> m_widths;            ///< Of the cells' text.
    std::vector<std::vector<Row>> m_columns; ///< Each begins with the titles.
};

} // namespace frisket
