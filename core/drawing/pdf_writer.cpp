#include "core/drawing/pdf_writer.h"

#include "core/drawing/parts_table.h"
#include "core/scene/qt_color.h"

#include <QCoreApplication>
#include <QTextOption>

namespace frisket {
namespace {

class Pdf {
    Q_DECLARE_TR_FUNCTIONS(Pdf)
};

constexpr double pointsPerMillimetre = 72 / 25.4;

QPainterPath pathOf(std::span<const Polyline> lines) {
    QPainterPath path;
    for (const Polyline& line : lines) {
        path.moveTo(line[0].x, line[0].y);
        for (const glm::dvec2& point : std::span(line).subspan(1))
            path.lineTo(point.x, point.y);
    }
    return path;
}

void stroke(QPainter& painter, const Strokes& strokes) {
    QPen pen(toQColor(strokes.color), strokes.width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    if (strokes.dashes.x > 0)
        pen.setDashPattern({strokes.dashes.x / strokes.width, strokes.dashes.y / strokes.width});
    painter.setPen(pen);
    painter.drawPath(pathOf(strokes.lines));
}

void paint(QPainter& painter, const Drawing& drawing, PdfText& text) {
    const QRect picture(QPoint(), drawing.size);
    painter.setClipRect(picture);
    if (drawing.paper.a > 0)
        painter.fillRect(picture, toQColor(drawing.paper));
    for (const DrawnPart& part : drawing.parts)
        if (!part.area.empty())
            painter.fillPath(pathOf(part.area), toQColor(part.fill));
    for (const DrawnPart& part : drawing.parts)
        for (const Strokes& strokes : part.strokes)
            stroke(painter, strokes);
    for (const Strokes& outline : drawing.outlines)
        stroke(painter, outline);
    painter.scale(drawing.pixelRatio, drawing.pixelRatio);
    QTextOption centred(Qt::AlignHCenter);
    centred.setWrapMode(QTextOption::NoWrap);
    for (std::size_t index = 0; index < drawing.annotations.size(); ++index)
        drawing.annotations[index].paint(painter, drawing.accents[index], [&](const TextLine& line) {
            text.paint(painter, line.box, line.text, centred);
        });
}

} // namespace

PdfWriter::PdfWriter(QIODevice& file, const QString& title) : m_file(file), m_writer(&m_draft) {
    m_draft.open(QIODevice::WriteOnly);
    m_writer.setTitle(title);
    m_writer.setCreator(QCoreApplication::applicationName());
    m_writer.setResolution(72);
}

Result<> PdfWriter::startPage(QSizeF points) {
    constexpr int shortest = 3;
    constexpr int longest = 14400;
    if (std::max(points.width(), points.height()) > longest)
        return fail(Pdf::tr("its page would be %1 x %2 mm, and a PDF allows 5080 mm. Choose a smaller scale")
                        .arg(qRound64(points.width() / pointsPerMillimetre))
                        .arg(qRound64(points.height() / pointsPerMillimetre)));
    // Qt's pages are whole points.
    const QSize whole = QRectF({}, points).toAlignedRect().size().expandedTo({shortest, shortest});
    m_writer.setPageLayout({QPageSize(whole, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
    if (!(m_painter.isActive() ? m_writer.newPage() : m_painter.begin(&m_writer)))
        return fail(Pdf::tr("its page could not be started"));
    m_text.startPage();
    return {};
}

Result<> PdfWriter::addPage(const Drawing& drawing, const PartsList& parts, const QString& heading) {
    constexpr std::size_t mostColumns = 2;
    constexpr double leastTableHeight = 420; // Points, for a template smaller than that.
    const double scale = drawing.millimetresPerPixel ? *drawing.millimetresPerPixel * pointsPerMillimetre : 1;
    const double tableScale = drawing.millimetresPerPixel ? 0.75 : drawing.pixelRatio;
    const QSizeF picture = QSizeF(drawing.size) * scale;
    const double height = std::max(picture.height(), leastTableHeight * tableScale);
    const PartsTable table(parts, heading, height / tableScale);
    const bool hasTable = !parts.empty() && table.columnCount() <= mostColumns;
    const auto isListed = [&](const auto& entry) {
        return std::ranges::equal(entry.second, parts, {}, &PartRow::instances, &PartRow::instances);
    };
    if (!hasTable && !parts.empty() && std::ranges::none_of(m_longLists, isListed))
        m_longLists.emplace_back(heading, parts);

    const QSizeF withTable(picture.width() + table.widthOf(table.columnCount()) * tableScale, height);
    if (Result<> started = startPage(hasTable ? withTable : picture); !started)
        return started;
    m_painter.save();
    m_painter.scale(scale, scale);
    paint(m_painter, drawing, m_text);
    m_painter.restore();
    if (hasTable) {
        m_painter.save();
        m_painter.translate(picture.width(), 0);
        m_painter.scale(tableScale, tableScale);
        table.paint(m_painter, m_text, 0, mostColumns);
        m_painter.restore();
    }
    return {};
}

Result<QStringList> PdfWriter::finish() {
    constexpr double height = 842; // That of A4.
    constexpr std::size_t columns = 2;
    QStringList notes;
    for (const auto& [heading, parts] : m_longLists) {
        const PartsTable table(parts, heading, height);
        for (std::size_t first = 0; first < table.columnCount(); first += columns) {
            if (const Result<> started = startPage({table.widthOf(columns), height}); !started)
                return tl::unexpected(started.error());
            table.paint(m_painter, m_text, first, columns);
        }
    }
    if (!m_longLists.empty())
        notes << Pdf::tr("The parts list is too long to stand beside the drawing, and follows on pages of its own.");
    for (const QString& text : m_text.lackingGlyphs())
        notes << Pdf::tr("No installed font has all the characters of \"%1\", so the PDF shows boxes for some.")
                     .arg(text);
    if (!m_painter.end())
        return fail(Pdf::tr("it could not be finished"));
    m_file.write(m_text.withCharacters(m_draft.data()));
    notes.removeDuplicates();
    return notes;
}

} // namespace frisket
