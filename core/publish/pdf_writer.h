#pragma once

#include "core/assembly/parts_list.h"
#include "core/drawing/drawing.h"
#include "core/publish/pdf_canvas.h"

namespace frisket {

/// Into an area of the page, in points. It leaves the canvas's viewport changed.
void paintDrawing(PdfCanvas& canvas, const Drawing& drawing, const QRectF& area);

/// A page for each drawing: of its size on paper if it is to scale, and otherwise of a point for each pixel.
/// Errors give the cause only.
class PdfWriter {
public:
    explicit PdfWriter(PdfCanvas& canvas) : m_canvas(canvas) {}

    /// The parts stand in a table beside the drawing. A list too long for that follows the last drawing, on pages of
    /// its own. A name, if there is one, is the page's bookmark and the table's heading.
    Result<> addPage(const Drawing& drawing, const PartsList& parts, const QString& name);
    /// Completes the file, and gives notes for the user.
    Result<QStringList> finish();

private:
    PdfCanvas& m_canvas;
    std::vector<std::pair<QString, PartsList>> m_longLists; ///< With their headings.
};

} // namespace frisket
