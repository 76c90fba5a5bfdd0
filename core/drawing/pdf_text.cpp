#include "core/drawing/pdf_text.h"

#include "core/drawing/pdf_contents.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>

#include <algorithm>

namespace frisket {
namespace {

/// Characters, and the glyphs that they share.
struct Cluster {
    int start = 0;
    int end = 0;
    QList<QGlyphRun> runs;
};

bool shareAGlyph(const QList<QGlyphRun>& first, const QList<QGlyphRun>& second) {
    const auto isSplit = [](const QGlyphRun& run) { return run.flags().testFlag(QGlyphRun::SplitLigature); };
    const auto places = [](const QList<QGlyphRun>& runs) { return runs.value(0).positions(); };
    return std::ranges::any_of(second, isSplit) &&
           std::ranges::any_of(places(second), [&](QPointF place) { return places(first).contains(place); });
}

/// For a script that no font has, Qt makes up boxes, and would paint them as paths.
bool isMadeUp(const QGlyphRun& run) {
    return run.rawFont().isValid() && run.rawFont().fontTable("head").isEmpty();
}

/// From left to right, which is the order that readers of a PDF expect.
std::vector<Cluster> clustersOf(const QTextLayout& layout, const QTextLine& line) {
    std::vector<Cluster> clusters;
    for (int start = line.textStart(); start < line.textStart() + line.textLength(); start = clusters.back().end) {
        const int end = layout.nextCursorPosition(start);
        const QList<QGlyphRun> runs = line.glyphRuns(start, end - start);
        // The gaps between made-up boxes would be read as spaces.
        const auto continues = [&](const QList<QGlyphRun>& before) {
            return runs.isEmpty() || shareAGlyph(before, runs) || (isMadeUp(runs[0]) && isMadeUp(before.value(0)));
        };
        if (clusters.empty() || !continues(clusters.back().runs))
            clusters.push_back({start});
        Cluster& last = clusters.back();
        last.end = end;
        last.runs = line.glyphRuns(last.start, end - last.start);
    }
    std::ranges::stable_sort(clusters, {},
                             [](const Cluster& cluster) { return cluster.runs.value(0).positions().value(0).x(); });
    return clusters;
}

bool isPlain(const QString& text, const QList<QGlyphRun>& runs) {
    return std::ranges::all_of(text, [](QChar letter) { return letter.unicode() < 0x80; }) && runs.size() == 1 &&
           runs[0].glyphIndexes().size() == text.size();
}

/// A real font's sign for a missing glyph is text.
QGlyphRun asText(QGlyphRun run, const QFont& font) {
    if (isMadeUp(run)) {
        run.setRawFont(QRawFont::fromFont(font));
        run.setGlyphIndexes(QList<quint32>(run.positions().size(), 0));
    }
    return run;
}

QByteArray spanOf(const QString& reading) {
    QByteArray digits = "FEFF";
    for (const QChar unit : reading)
        digits += QByteArray::number(unit.unicode(), 16).rightJustified(4, '0');
    return "/Span << /ActualText <" + digits + "> >> BDC\n";
}

} // namespace

void PdfText::paint(QPainter& painter, const QRectF& box, const QString& text, QTextOption option) {
    const QFontMetricsF metrics(painter.font());
    if (std::ranges::any_of(text.toUcs4(),
                            [&](char32_t code) { return QChar::isPrint(code) && !metrics.inFontUcs4(code); }))
        m_lackingGlyphs << text.simplified();

    QTextLayout layout(text, painter.font());
    option.setTextDirection(Qt::LayoutDirectionAuto);
    layout.setTextOption(option);
    layout.setCacheEnabled(true);
    layout.beginLayout();
    double height = 0;
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(box.width());
        // Lines keep the font's own spacing, however tall the fonts are that stand in for it.
        line.setPosition({0, height + metrics.ascent() - line.ascent()});
        height += metrics.height();
    }
    layout.endLayout();

    const auto paintRuns = [&](const QList<QGlyphRun>& runs, std::optional<QString> reading) {
        for (const QGlyphRun& run : runs) {
            painter.drawGlyphRun({box.left(), box.center().y() - height / 2}, asText(run, painter.font()));
            m_pages.back().push_back(std::exchange(reading, QString()));
        }
    };
    if (const QList<QGlyphRun> runs = layout.glyphRuns(); isPlain(text, runs))
        return paintRuns(runs, std::nullopt);
    for (int line = 0; line < layout.lineCount(); ++line)
        for (const auto& [start, end, runs] : clustersOf(layout, layout.lineAt(line)))
            paintRuns(runs, text.mid(start, end - start));
}

QByteArray PdfText::withCharacters(const QByteArray& pdf) const {
    const auto isMarked = [](const std::optional<QString>& reading) { return reading.has_value(); };
    PdfContents contents(pdf);
    for (std::size_t page = 0; page < m_pages.size(); ++page) {
        const Readings& readings = m_pages[page];
        if (std::ranges::none_of(readings, isMarked))
            continue;
        // Qt writes one object for each run. If it ever did not, there would be no telling which is which.
        const QByteArray plain = contents.ofPage(page);
        if (plain.count("\nBT\n") != std::ssize(readings))
            continue;
        QByteArray marked;
        qsizetype done = 0;
        for (const std::optional<QString>& reading : readings) {
            const qsizetype start = plain.indexOf("\nBT\n", done) + 4;
            const qsizetype end = plain.indexOf("\nET\n", start) + 1;
            const QByteArray glyphs = plain.mid(start, end - start);
            marked += plain.mid(done, start - done) + (reading ? spanOf(*reading) + glyphs + "EMC\n" : glyphs);
            done = end;
        }
        contents.setOfPage(page, marked + plain.mid(done));
    }
    return contents.file();
}

} // namespace frisket
