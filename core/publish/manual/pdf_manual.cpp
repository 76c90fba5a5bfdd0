#include "core/publish/manual/formats.h"
#include "core/publish/manual/manual_text.h"
#include "core/publish/manual/page_preview.h"
#include "core/publish/manual/step_pages.h"

#include <QImage>

#include <numeric>

namespace frisket {
namespace {

/// The pictured list of all parts. Columns that would not fit beside the name stand under it.
class PicturedList {
public:
    PicturedList(PageFlow& pages, const Manual& manual) : m_pages(pages), m_manual(manual), m_text(manual) {
        constexpr double narrowestName = 170;
        constexpr double widestCell = 130;
        m_nameWidth = pages.width() - nameStart - countWidth;
        for (qsizetype column = 0; column < m_text.headings.size(); ++column) {
            double width = pages.widthOf(headingOf(m_text.headings[column]));
            for (const QStringList& row : m_text.rows)
                width = std::max(width, pages.widthOf(cellOf(row[column])));
            width = std::min(width, widestCell) + gap;
            if (m_nameWidth - width < narrowestName)
                break;
            m_widths.push_back(width);
            m_nameWidth -= width;
        }
    }

    void layOut() {
        addHeadings();
        for (std::size_t part = 0; part < m_manual.parts.size(); ++part)
            addRow(m_manual.parts[part], m_text.rows[part]);
    }

private:
    static constexpr double left = PageFlow::margin;
    static constexpr double gap = 10;
    static constexpr double nameStart = 106;
    static constexpr double countWidth = 44;
    static constexpr double pictureHeight = 42;
    static constexpr double padding = 4;

    static TextBlock headingOf(const QString& text, Qt::AlignmentFlag alignment = Qt::AlignLeft) {
        return elided(boldText(text, 8, palette::muted, alignment));
    }
    static TextBlock cellOf(const QString& text) { return plainText(text, 8, palette::muted); }

    void addHeadings() {
        const double y = m_pages.y;
        m_pages.addText(headingOf(ManualText::number()), {left, y}, 40);
        m_pages.addText(headingOf(ManualText::part()), {left + nameStart, y}, m_nameWidth);
        double x = left + nameStart + m_nameWidth;
        for (std::size_t column = 0; column < m_widths.size(); x += m_widths[column++])
            m_pages.addText(headingOf(m_text.headings[qsizetype(column)]), {x, y}, m_widths[column] - gap);
        m_pages.y += m_pages.addText(headingOf(ManualText::count(), Qt::AlignRight), {x, y}, countWidth) + 5;
        m_pages.addRule(m_pages.y, palette::ink, 0.8);
    }

    void addRow(const ManualPart& part, const QStringList& cells) {
        constexpr double tallest = 400;
        const double width = m_nameWidth - gap;
        const auto heightOfCell = [&](std::size_t column) {
            return m_pages.heightOf(cellOf(cells[qsizetype(column)]), m_widths[column] - gap);
        };
        std::vector<TextBlock> lines{plainText(part.row.name, 10)};
        std::vector<std::size_t> beside;
        double height = pictureHeight;
        for (std::size_t column = 0; column < std::size_t(cells.size()); ++column) {
            if (column < m_widths.size() && heightOfCell(column) < tallest) {
                beside.push_back(column);
                height = std::max(height, heightOfCell(column));
            } else if (const auto at = qsizetype(column); !cells[at].isEmpty()) {
                lines.push_back(cellOf(m_text.headings[at] + QStringLiteral(": ") + cells[at]));
            }
        }
        double linesHeight = 0;
        for (const TextBlock& line : lines)
            linesHeight += m_pages.heightOf(line, width);
        height = std::max(height, linesHeight < tallest ? linesHeight : 0) + 2 * padding;
        if (m_pages.require(height))
            addHeadings();

        const double top = m_pages.y;
        const int page = m_pages.page();
        m_pages.addBalloon(part.row.number, {left + 11, top + height / 2});
        m_pages.addPicture(part.picture, {left + 32, top + height / 2 - pictureHeight / 2, 62, pictureHeight}, 1);
        const double cellsLeft = left + nameStart + m_nameWidth;
        for (const std::size_t column : beside) {
            const double x = std::accumulate(m_widths.begin(), m_widths.begin() + std::ptrdiff_t(column), cellsLeft);
            m_pages.addText(cellOf(cells[qsizetype(column)]), {x, top, m_widths[column] - gap, height});
        }
        TextBlock count = boldText(ManualText::times(part.row.count()), 11, palette::accent, Qt::AlignRight);
        count.overflow = TextBlock::Overflow::Allow;
        m_pages.addText(count, {left + m_pages.width() - countWidth, top, countWidth, height});
        m_pages.y += std::max(padding, (height - linesHeight) / 2);
        for (const TextBlock& line : lines)
            m_pages.flow(line, left + nameStart, width);
        m_pages.y = std::max(m_pages.y + padding, page == m_pages.page() ? top + height : 0);
        m_pages.addRule(m_pages.y);
    }

    PageFlow& m_pages;
    const Manual& m_manual;
    PartsColumns m_text;
    std::vector<double> m_widths; ///< Of the columns that stand beside the name.
    double m_nameWidth = 0;
};

class ManualPages {
public:
    ManualPages(PdfCanvas& canvas, const Manual& manual) : m_pages(canvas, manual.settings.paper), m_manual(manual) {}

    Result<> write(const Progress& progress) {
        addCover();
        addContents();
        addParts();
        for (const ManualStep& step : m_manual.steps) {
            if (!progress.reach(double(step.number) / double(m_manual.steps.size() + 1)))
                return cancelled();
            m_starts.push_back(m_pages.pageCount() + 1);
            layOutStep(m_pages, m_manual, step);
        }
        addLeftOver();
        fillInContents();
        addFooters();
        m_pages.paint();
        return {};
    }

private:
    static constexpr double left = PageFlow::margin;

    /// A line of the contents, which waits for its page number.
    struct Entry {
        int page;
        QRectF box;
    };

    void startChapter(const QString& heading) {
        m_pages.startSection(heading, [this, heading] {
            const TextBlock text = boldText(ManualText::tr("%1, continued").arg(heading), 11, palette::muted);
            m_pages.y += m_pages.addText(text, {left, m_pages.y}, m_pages.width()) + 12;
        });
        addHeading(heading);
    }

    void addHeading(const QString& heading) {
        m_pages.y += m_pages.addText(boldText(heading, 20), {left, m_pages.y}, m_pages.width()) + 14;
    }

    void addCover() {
        m_pages.startSection(m_manual.settings.title);
        const double width = m_pages.width();
        TextBlock title = boldText(m_manual.settings.title, 36, palette::white);
        for (const int size : {26, 18, 12})
            if (m_pages.heightOf(title, width) > 130)
                title.font.setPixelSize(size);
        title.mostLines = 12;
        TextBlock revision = plainText(ManualText::revisionOf(m_manual), 13, palette::white);
        revision.mostLines = 4;
        const double titleTop = 100;
        const double revisionTop = titleTop + m_pages.heightOf(title, width) + 8;
        const double bandBottom = revisionTop + (revision.text.isEmpty() ? 0 : m_pages.heightOf(revision, width)) + 36;
        m_pages.addBox({0, 0, m_pages.paper().width(), bandBottom}, palette::accent);
        m_pages.addText(plainText(ManualText::kind(), 15, palette::accentTint), {left, titleTop - 26}, width);
        m_pages.addText(title, {left, titleTop}, width);
        m_pages.addText(revision, {left, revisionTop}, width);

        const double foot = m_pages.bottom() - 8;
        m_pages.addPicture(m_manual.product, {left, bandBottom + 36, width, foot - bandBottom - 72}, 0.9);
        m_pages.addRule(foot);
        m_pages.addText(boldText(ManualText::product(), 10), {left, foot + 10}, width);
        m_pages.addText(plainText(ManualText::extentOf(m_manual), 10, palette::muted, Qt::AlignRight),
                        {left, foot + 10}, width);
    }

    void addContents() {
        startChapter(ManualText::contents());
        addEntry({}, boldText(ManualText::parts(), 10));
        for (const ManualStep& step : m_manual.steps)
            addEntry(QString::number(step.number), plainText(step.title, 10), !step.subassemblyNote.isEmpty());
        if (!m_manual.leftOver.empty())
            addEntry({}, boldText(ManualText::leftOver(), 10));
        m_pages.y += 18;
        m_pages.flow(plainText(ManualText::howToRead(m_manual), 9, palette::muted), left, m_pages.width());
    }

    void addEntry(const QString& number, const TextBlock& title, bool isOfSubassembly = false) {
        constexpr double height = 19;
        m_pages.require(height);
        const QRectF box(left, m_pages.y, m_pages.width(), height);
        if (isOfSubassembly)
            m_pages.addBox(box, palette::subassemblyTint);
        m_pages.addText(boldText(number, 10, isOfSubassembly ? palette::subassembly : palette::accent, Qt::AlignRight),
                        {left - 10, box.top(), 36, height});
        m_pages.addText(elided(title), box.adjusted(36, 0, -44, 0));
        m_pages.addRule(box.bottom(), palette::rule, 0.4);
        m_entries.push_back({m_pages.page(), box});
        m_pages.y += height;
    }

    void fillInContents() {
        for (std::size_t index = 0; index < m_entries.size(); ++index) {
            m_pages.returnTo(m_entries[index].page);
            m_pages.addText(plainText(QString::number(m_starts[index]), 10, palette::muted, Qt::AlignRight),
                            m_entries[index].box.adjusted(0, 0, -6, 0));
            m_pages.addLink(m_entries[index].box, m_starts[index]);
        }
    }

    void addParts() {
        startChapter(ManualText::parts());
        m_starts.push_back(m_pages.page());
        PicturedList(m_pages, m_manual).layOut();
        std::vector<PartUse> screws;
        for (std::size_t part = 0; part < m_manual.parts.size(); ++part)
            if (m_manual.parts[part].fullSize)
                screws.push_back({part, m_manual.parts[part].row.count()});
        if (screws.empty())
            return;
        m_pages.y += 24;
        m_pages.require(140);
        m_pages.y += m_pages.addText(boldText(ManualText::screws(), 14), {left, m_pages.y}, m_pages.width()) + 8;
        addRuler();
        layOutScrews(m_pages, m_manual, screws);
    }

    /// Printers shrink a page unless they are told not to.
    void addRuler() {
        constexpr int millimetres = 50;
        constexpr double length = millimetres * PageFlow::pointsPerMillimetre;
        const double base = m_pages.y + 14;
        QPainterPath ruler({left, base});
        ruler.lineTo(left + length, base);
        for (int mark = 0; mark <= millimetres; ++mark) {
            ruler.moveTo(left + mark * PageFlow::pointsPerMillimetre, base);
            ruler.lineTo(ruler.currentPosition() - QPointF(0, mark % 10 == 0 ? 10 : (mark % 5 == 0 ? 7 : 4)));
        }
        m_pages.addShape({ruler, QPen(palette::ink, 0.5), Qt::NoBrush});
        m_pages.addText(plainText(ManualText::tr("Print at 100%. This ruler is then 50 mm long."), 9, palette::muted),
                        {left + length + 14, base - 14, m_pages.width() - length - 14, 18});
        m_pages.y = base + 12;
    }

    void addLeftOver() {
        if (m_manual.leftOver.empty())
            return;
        startChapter(ManualText::leftOver());
        m_starts.push_back(m_pages.page());
        m_pages.flow(plainText(ManualText::aboutLeftOver(), 11), left, m_pages.width());
        m_pages.y += 12;
        layOutPartCards(m_pages, m_manual, m_manual.leftOver);
    }

    void addFooters() {
        const QString revision = ManualText::revisionOf(m_manual);
        const QString title = m_manual.settings.title + (revision.isEmpty() ? "" : " · " + revision);
        const double top = m_pages.bottom() + 16;
        for (int page = 2; page <= m_pages.pageCount(); ++page) {
            m_pages.returnTo(page);
            m_pages.addRule(top);
            m_pages.addText(elided(plainText(title, 8, palette::muted)), {left, top + 6}, m_pages.width() - 80);
            m_pages.addText(boldText(ManualText::tr("Page %1 of %2").arg(page).arg(m_pages.pageCount()), 8,
                                     palette::muted, Qt::AlignRight),
                            {left, top + 6}, m_pages.width());
        }
    }

    PageFlow m_pages;
    const Manual& m_manual;
    std::vector<Entry> m_entries;
    std::vector<int> m_starts; ///< The page of each entry's chapter or step.
};

} // namespace

Result<QStringList> writePdfManual(QIODevice& file, const Manual& manual, const Progress& progress) {
    const Result<std::unique_ptr<PdfCanvas>> canvas = PdfCanvas::open(file, manual.settings.title);
    if (!canvas)
        return tl::unexpected(canvas.error());
    return ManualPages(**canvas, manual)
        .write(progress)
        .and_then([&] { return (*canvas)->finish(); })
        .map([](QStringList lackingGlyphs) {
            std::ranges::transform(lackingGlyphs, lackingGlyphs.begin(), noteOnMissingGlyphs);
            return lackingGlyphs;
        });
}

Result<QImage> previewOfStep(const PictureSource& source, const Scene& scene, std::size_t step, int width,
                             const Progress& progress) {
    const Result<Manual> manual = makeManualOfStep(source, scene, step, progress);
    if (!manual)
        return tl::unexpected(manual.error());
    QImage image;
    const Result<std::unique_ptr<PdfCanvas>> canvas = PdfCanvas::openImage(image, std::max(width, 1));
    if (!canvas)
        return tl::unexpected(canvas.error());
    PageFlow pages(**canvas, manual->settings.paper);
    layOutStep(pages, *manual, manual->steps.front());
    pages.paint();
    return (*canvas)->finish().map([&](const QStringList&) { return image; });
}

} // namespace frisket
