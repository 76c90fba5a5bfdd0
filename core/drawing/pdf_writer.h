#pragma once

#include "core/drawing/drawing.h"
#include "core/drawing/parts_list.h"
#include "core/drawing/pdf_text.h"
#include "core/result.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace frisket {

/// A page for each drawing: of its size on paper if it is to scale, and otherwise of a point for each pixel.
/// Errors give the cause only.
class PdfWriter {
public:
    PdfWriter(QIODevice& file, const QString& title);

    /// The parts stand in a table beside the drawing, under the heading. A list too long for that follows the last
    /// drawing, on pages of its own.
    Result<> addPage(const Drawing& drawing, const PartsList& parts, const QString& heading);
    /// Writes the file, and gives notes for the user.
    Result<QStringList> finish();

private:
    /// The painter's unit is then a point.
    Result<> startPage(QSizeF points);

    QIODevice& m_file;
    QBuffer m_draft; ///< As Qt writes it.
    QPdfWriter m_writer;
    QPainter m_painter;
    std::vector<std::pair<QString, PartsList>> m_longLists;
    PdfText m_text;
};

} // namespace frisket
