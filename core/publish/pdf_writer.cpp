#include "core/publish/pdf_writer.h"

#include "core/publish/parts_table.h"
#include "core/scene/qt_color.h"

#include <QCoreApplication>

namespace frisket {
namespace {

class Pdf {
    Q_DECLARE_TR_FUNCTIONS(Pdf)
};

constexpr double pointsPerMillimetre = 72 / 25.4;
/// Points: the limits of a page's sides in ISO 32000-1, annex C.
constexpr double shortestSide = 3;
constexpr double longestSide = 14400;
/// Of the parts table, on one page.
constexpr std::size_t mostColumns = 2;

QPainterPath pathOf(std::span<const Polyline> lines) {
    QPainterPath path;
    for (const Polyline& line : lines) {
        path.moveTo(line[0].x, line[0].y);
        for (const glm::dvec2& point : std::span(line).subspan(1))
            path.lineTo(point.x, point.y);
    }
    return path;
}

StyledPath styled(const Strokes& strokes) {
    return {pathOf(strokes.lines), strokes.pen(), Qt::NoBrush};
}

} // namespace

void paintDrawing(PdfCanvas& canvas, const Drawing& drawing, const QRectF& area) {
    const double scale = area.height() / drawing.size.height();
    canvas.setViewport(area, scale);
    QPainterPath paper;
    paper.addRect(QRectF({}, drawing.size));
    if (drawing.paper.a > 0)
        canvas.draw({paper, Qt::NoPen, toQColor(drawing.paper)});
    for (const DrawnPart& part : drawing.parts)
        if (!part.area.empty())
            canvas.draw({pathOf(part.area), Qt::NoPen, toQColor(part.fill)});
    for (const DrawnPart& part : drawing.parts)
        for (const Strokes& strokes : part.strokes)
            canvas.draw(styled(strokes));
    for (const Strokes& outline : drawing.outlines)
        canvas.draw(styled(outline));

    canvas.setViewport(area, scale * drawing.pixelRatio);
    for (std::size_t index = 0; index < drawing.annotations.size(); ++index) {
        const Annotation& figure = drawing.annotations[index];
        for (const StyledPath& shape : figure.shapes(drawing.accents[index]))
            canvas.draw(shape);
        for (const TextLine& line : figure.textLines())
            canvas.draw({line.text, line.font, Qt::AlignHCenter, TextBlock::Overflow::Allow, figure.ink()}, line.box);
    }
    canvas.setViewport(area, scale);
    for (const StyledPath& shape : drawing.legend.shapes)
        canvas.draw(shape);
    for (const TextLine& line : drawing.legend.lines)
        canvas.draw({line.text, line.font, Qt::AlignHCenter, TextBlock::Overflow::Allow, LegendBand::ink()}, line.box);
}

Result<> PdfWriter::addPage(const Drawing& drawing, const PartsList& parts, const QString& name) {
    constexpr double leastTableHeight = 420; // Points, for a template smaller than that.
    const double scale = drawing.millimetresPerPixel ? *drawing.millimetresPerPixel * pointsPerMillimetre : 1;
    const double tableScale = drawing.millimetresPerPixel ? 0.75 : drawing.pixelRatio;
    const QRectF picture({}, QSizeF(drawing.size) * scale);
    const double height = std::max(picture.height(), leastTableHeight * tableScale);
    const QString heading = name.isEmpty() ? Pdf::tr("Parts") : name;
    const PartsTable table(m_canvas, parts, heading, height / tableScale);
    const bool hasTable = !parts.empty() && table.columnCount() <= mostColumns;
    const auto isListed = [&](const auto& entry) {
        return std::ranges::equal(entry.second, parts, {}, &PartRow::pieces, &PartRow::pieces);
    };
    if (!hasTable && !parts.empty() && std::ranges::none_of(m_longLists, isListed))
        m_longLists.emplace_back(heading, parts);

    const QRectF beside(picture.right(), 0, table.widthOf(table.columnCount()) * tableScale, height);
    const QSizeF page = (hasTable ? picture | beside : picture).size();
    if (std::max(page.width(), page.height()) > longestSide)
        return fail(Pdf::tr("its page would be %1 x %2 mm, and a PDF allows 5080 mm. Choose a smaller scale")
                        .arg(qRound64(page.width() / pointsPerMillimetre))
                        .arg(qRound64(page.height() / pointsPerMillimetre)));
    m_canvas.startPage(page.expandedTo({shortestSide, shortestSide}));
    if (!name.isEmpty())
        m_canvas.addBookmark(name);
    paintDrawing(m_canvas, drawing, picture);
    if (hasTable) {
        m_canvas.setViewport(beside, tableScale);
        table.paint(0, mostColumns);
    }
    return {};
}

Result<QStringList> PdfWriter::finish() {
    constexpr double height = 842; // That of A4.
    for (const auto& [heading, parts] : m_longLists) {
        const PartsTable table(m_canvas, parts, heading, height);
        for (std::size_t first = 0; first < table.columnCount(); first += mostColumns) {
            m_canvas.startPage({table.widthOf(mostColumns), height});
            table.paint(first, mostColumns);
        }
    }
    return m_canvas.finish().map([&](const QStringList& lackingGlyphs) {
        QStringList notes;
        if (!m_longLists.empty())
            notes << Pdf::tr(
                "The parts list is too long to stand beside the drawing, and follows on pages of its own.");
        std::ranges::transform(lackingGlyphs, std::back_inserter(notes), noteOnMissingGlyphs);
        return notes;
    });
}

} // namespace frisket
