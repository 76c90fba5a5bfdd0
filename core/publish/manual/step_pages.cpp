#include "core/publish/manual/step_pages.h"

#include "core/publish/manual/manual_text.h"

#include <numeric>

namespace frisket {
namespace {

constexpr double pageLeft = PageFlow::margin;
constexpr double sectionGap = 12;

/// A panel of pictured parts with their counts, as LEGO's manuals have at each step.
class PartCards {
public:
    PartCards(PageFlow& pages, const Manual& manual, std::span<const PartUse> uses,
              std::span<const ManualStep::Join> joins)
        : m_pages(pages), m_nameSize(uses.size() + joins.size() > 6 ? 8 : 9) {
        for (const ManualStep::Join& join : joins)
            add(join.picture, 0, 1, join.name, join.origin);
        for (const PartUse& use : uses) {
            const ManualPart& part = manual.parts[use.part];
            add(part.picture, part.row.number, use.count, part.row.name, ManualText::sizeBesideName(part));
        }
        // Fewer columns give names more room, and do unless more save much height.
        double least = height();
        for (std::size_t columns = 3; columns <= std::min<std::size_t>(m_cards.size(), m_cards.size() > 6 ? 4 : 3);
             ++columns) {
            const std::size_t best = std::exchange(m_columns, columns);
            if (height() < 0.8 * least)
                least = height();
            else
                m_columns = best;
        }
        if (m_cards.size() == 1)
            m_overhang = std::clamp(pages.widthOf(m_cards[0].name) + padding - textWidth(), 0.0, cardWidth());
    }

    double height() const {
        double sum = 0;
        for (std::size_t first = 0; first < m_cards.size(); first += m_columns)
            sum += heightOfRow(first) + gap;
        return sum;
    }

    void layOut() {
        for (std::size_t first = 0; first < m_cards.size(); first += m_columns) {
            const double height = heightOfRow(first);
            m_pages.require(height);
            for (double x = pageLeft; const Card& card : rowFrom(first)) {
                place(card, {x, m_pages.y, cardWidth(), height});
                x += cardWidth() + gap;
            }
            m_pages.y += height + gap;
        }
    }

private:
    static constexpr double gap = 5;
    static constexpr double padding = 7;
    static constexpr double countHeight = 21;

    struct Card {
        const Illustration* picture;
        int number; ///< 0 for a subassembly.
        std::size_t count;
        TextBlock name;
        TextBlock detail;
    };

    void add(const Illustration& picture, int number, std::size_t count, const QString& name, const QString& detail) {
        m_cards.push_back({&picture, number, count, plainText(name, m_nameSize), plainText(detail, 8, palette::muted)});
        m_cards.back().name.mostLines = 40; // So that a card never outgrows a page. The list has all of the name.
    }

    std::span<const Card> rowFrom(std::size_t first) const {
        return std::span(m_cards).subspan(first, std::min(m_columns, m_cards.size() - first));
    }
    double cardWidth() const { return (m_pages.width() + gap) / double(m_columns) - gap + m_overhang; }
    QSizeF pictureSize() const {
        return m_cards.size() <= 2 ? QSizeF(96, 68) : (m_cards.size() <= 6 ? QSizeF(60, 52) : QSizeF(28, 28));
    }
    double textWidth() const { return cardWidth() - pictureSize().width() - 3 * padding; }

    double heightOfText(const Card& card) const {
        return countHeight + m_pages.heightOf(card.name, textWidth()) +
               (card.detail.text.isEmpty() ? 0 : m_pages.heightOf(card.detail, textWidth()));
    }

    double heightOfRow(std::size_t first) const {
        double height = pictureSize().height();
        for (const Card& card : rowFrom(first))
            height = std::max(height, heightOfText(card));
        return height + 2 * padding;
    }

    void place(const Card& card, const QRectF& box) {
        m_pages.addBox(box, card.number > 0 ? palette::accentTint : palette::subassemblyTint, 5);
        const QRectF picture(box.left() + padding, box.top() + padding, pictureSize().width(),
                             box.height() - 2 * padding);
        m_pages.addPicture(*card.picture, picture, 1);
        QPointF at(picture.right() + padding, box.center().y() - heightOfText(card) / 2);
        if (card.number > 0) {
            m_pages.addBalloon(card.number, at + QPointF(9, 9));
            m_pages.addText(elided(boldText(ManualText::times(card.count), 13, palette::accent)),
                            {at.x() + 24, at.y(), textWidth() - 24, 18});
        } else {
            m_pages.addText(elided(boldText(ManualText::subassembly(), 9, palette::subassembly)),
                            {at.x(), at.y() + 2, textWidth(), 18});
        }
        at.ry() += countHeight;
        at.ry() += m_pages.addText(card.name, at, textWidth());
        m_pages.addText(card.detail, at, textWidth());
    }

    PageFlow& m_pages;
    int m_nameSize;
    std::vector<Card> m_cards;
    std::size_t m_columns = 2;
    double m_overhang = 0; ///< By which a lone card is wider than a column.
};

/// Screws from the side, for a real one to be laid on.
class ScrewRows {
public:
    ScrewRows(PageFlow& pages, const Manual& manual, std::span<const PartUse> uses) : m_pages(pages) {
        double x = std::numeric_limits<double>::infinity();
        for (const PartUse& use : uses) {
            const ManualPart& part = manual.parts[use.part];
            if (!part.fullSize)
                continue;
            const TextBlock label = boldText(part.size, 9);
            const QSizeF size = QSizeF(part.fullSize.area.size()) * scaleOf(part);
            const double width = std::max(size.width(), 24 + pages.widthOf(label));
            if (x + width > pageLeft + pages.width() - padding) {
                m_rows.emplace_back();
                x = pageLeft + padding + markWidth;
            }
            m_rows.back().screws.push_back({&part, label, x, size});
            m_rows.back().height = std::max(m_rows.back().height, size.height() + labelHeight + 2 * padding);
            m_rows.back().right = x + width + padding;
            x += width + 24;
        }
    }

    double height() const {
        return std::accumulate(m_rows.begin(), m_rows.end(), 0.0,
                               [](double sum, const Row& row) { return sum + row.height + gap; });
    }

    void layOut() {
        for (const Row& row : m_rows) {
            m_pages.require(row.height);
            const QRectF box(pageLeft, m_pages.y, row.right - pageLeft, row.height);
            QPainterPath frame;
            frame.addRoundedRect(box, 5, 5);
            m_pages.addShape({frame, QPen(palette::rule, 0.8), Qt::NoBrush});
            m_pages.addText(boldText(QStringLiteral("1:1"), 13, palette::muted),
                            {pageLeft + padding, box.top(), markWidth, box.height()});
            const double labelTop = box.bottom() - padding - 17;
            for (const Screw& screw : row.screws) {
                const double room = row.height - labelHeight - 2 * padding;
                m_pages.addPicture(screw.part->fullSize, {screw.x, box.top() + padding, screw.size.width(), room},
                                   scaleOf(*screw.part));
                m_pages.addBalloon(screw.part->row.number, {screw.x + 9, labelTop + 8.5});
                m_pages.addText(screw.label, {screw.x + 24, labelTop, m_pages.widthOf(screw.label), 17});
            }
            m_pages.y += row.height + gap;
        }
    }

private:
    static constexpr double gap = 5;
    static constexpr double padding = 9;
    static constexpr double markWidth = 44;
    static constexpr double labelHeight = 22;

    struct Screw {
        const ManualPart* part;
        TextBlock label;
        double x;
        QSizeF size;
    };
    struct Row {
        std::vector<Screw> screws;
        double height = 0;
        double right = 0;
    };

    static double scaleOf(const ManualPart& part) {
        return part.fullSize.drawing.millimetresPerPixel.value_or(0) * PageFlow::pointsPerMillimetre;
    }

    PageFlow& m_pages;
    std::vector<Row> m_rows;
};

class StepLayout {
public:
    StepLayout(PageFlow& pages, const Manual& manual, const ManualStep& step)
        : m_pages(pages), m_step(step), m_cards(pages, manual, step.parts, step.joins),
          m_screws(pages, manual, step.parts) {}

    void layOut() {
        m_pages.startSection(QStringLiteral("%1. %2").arg(QString::number(m_step.number), m_step.title),
                             [&pages = m_pages, &step = m_step] { headFurtherPage(pages, step); });
        markSubassembly(m_pages, m_step);
        addHeading();
        // What is read before the work stands above the picture, as long as that keeps its place on the first page.
        // Warnings have the first claim.
        double spare = m_pages.room() - leastPicture;
        const auto fits = [&](double height) {
            const bool hasRoom = height < spare;
            spare -= hasRoom ? height : 0;
            return hasRoom;
        };
        const bool noticesLead = fits(heightOfNotices());
        const bool cardsLead = fits(m_cards.height());
        const bool textLeads = fits(heightOfText());
        const auto addThoseThat = [&](bool lead) {
            if (textLeads == lead)
                addText();
            if (noticesLead == lead)
                std::ranges::for_each(m_step.notices, std::bind_front(&StepLayout::addNotice, this));
            if (cardsLead == lead)
                m_cards.layOut();
        };
        addThoseThat(true);
        addPicture(noticesLead && cardsLead && textLeads ? m_pages.room() - m_screws.height()
                                                         : std::min(m_pages.room(), 1.3 * leastPicture));
        addThoseThat(false);
        m_screws.layOut();
    }

private:
    static constexpr double leastPicture = 300;
    static constexpr double noticePadding = 7;
    static constexpr double noticeIndent = 36;
    static constexpr double paragraphGap = 5;

    /// A tab on the page's edge shows where the subassembly's steps begin and end, when leafing through.
    static void markSubassembly(PageFlow& pages, const ManualStep& step) {
        if (!step.subassemblyNote.isEmpty())
            pages.addBox({0, 0, 20, pages.paper().height()}, palette::subassemblyTint);
    }

    static void headFurtherPage(PageFlow& pages, const ManualStep& step) {
        markSubassembly(pages, step);
        const QString text = ManualText::tr("Step %1, continued: %2").arg(QString::number(step.number), step.title);
        pages.y += pages.addText(elided(boldText(text, 11, palette::muted)), {pageLeft, pages.y}, pages.width());
        pages.y += sectionGap;
    }

    static TextBlock blockOf(const Paragraph& paragraph, int size) {
        TextBlock block = plainText(paragraph.text, size, palette::ink,
                                    paragraph.text.isRightToLeft() ? Qt::AlignRight : Qt::AlignLeft);
        block.emphases = paragraph.emphases;
        block.lineSpacing = 1.22;
        return block;
    }

    void addHeading() {
        constexpr double side = 42;
        const bool isApart = !m_step.subassemblyNote.isEmpty();
        const TextBlock number = boldText(QString::number(m_step.number), 22, palette::white, Qt::AlignHCenter);
        const QRectF badge(pageLeft, m_pages.y, std::max(side, m_pages.widthOf(number) + 12), side);
        m_pages.addBox(badge, isApart ? palette::subassembly : palette::accent, 7);
        m_pages.addText(number, badge);
        const double width = m_pages.width() - badge.width() - 14;
        TextBlock title = boldText(m_step.title, 18);
        if (m_pages.heightOf(title, width) > side + 4)
            title = boldText(m_step.title, 13);
        m_pages.y += std::max(0.0, (side - m_pages.heightOf(title, width)) / 2);
        const int page = m_pages.page();
        m_pages.flow(title, badge.right() + 14, width);
        m_pages.y = std::max(m_pages.y, page == m_pages.page() ? badge.bottom() : 0) + sectionGap;
        if (isApart) {
            TextBlock note = plainText(ManualText::subassembly() + QStringLiteral(": ") + m_step.subassemblyNote, 9,
                                       palette::subassembly);
            note.emphases = {{0, ManualText::subassembly().size() + 1, true}};
            m_pages.y += 5;
            m_pages.flow(note, pageLeft + 9, m_pages.width() - 18, [this](double top, double height) {
                m_pages.addBox({pageLeft, top - 5, m_pages.width(), height + 10}, palette::subassemblyTint, 5);
            });
            m_pages.y += 10;
        }
    }

    void addPicture(double room) {
        constexpr double mostScale = 0.9; // Beyond it, lines and balloons look coarse.
        if (!m_step.picture)
            return;
        const QSizeF ink = m_step.picture.area.size();
        const double natural = ink.height() * std::min(mostScale, m_pages.width() / ink.width());
        const double height = std::max(room - 2 * sectionGap, std::min(natural, leastPicture - 2 * sectionGap));
        m_pages.require(height + sectionGap);
        m_pages.addPicture(m_step.picture, {pageLeft, m_pages.y + sectionGap, m_pages.width(), height}, mostScale);
        m_pages.y += height + 2 * sectionGap - 1;
    }

    /// Its heading runs into its first paragraph.
    static std::vector<TextBlock> blocksOf(const ManualStep::Notice& notice) {
        std::vector<TextBlock> blocks;
        for (const Paragraph& paragraph : notice.paragraphs)
            blocks.push_back(blockOf(paragraph, 10));
        const QString heading = ManualText::headingOf(notice.kind) + QStringLiteral(": ");
        blocks[0].text.prepend(heading);
        for (Emphasis& emphasis : blocks[0].emphases)
            emphasis = {emphasis.start + heading.size(), emphasis.end + heading.size(), emphasis.isStrong};
        blocks[0].emphases.push_back({0, heading.size(), true});
        return blocks;
    }

    double noticeWidth() const { return m_pages.width() - noticeIndent - noticePadding; }

    double heightOfText() const {
        double height = m_step.paragraphs.empty() ? 0 : paragraphGap;
        for (const Paragraph& paragraph : m_step.paragraphs)
            height += m_pages.heightOf(blockOf(paragraph, 11), m_pages.width()) + paragraphGap;
        return height;
    }

    double heightOfNotices() const {
        double height = 0;
        for (const ManualStep::Notice& notice : m_step.notices) {
            for (const TextBlock& block : blocksOf(notice))
                height += m_pages.heightOf(block, noticeWidth());
            height += 2 * noticePadding + paragraphGap;
        }
        return height;
    }

    void addText() {
        for (const Paragraph& paragraph : m_step.paragraphs) {
            m_pages.flow(blockOf(paragraph, 11), pageLeft, m_pages.width());
            m_pages.y += paragraphGap;
        }
        m_pages.y += m_step.paragraphs.empty() ? 0 : paragraphGap;
    }

    void addNotice(const ManualStep::Notice& notice) {
        const bool isTip = notice.kind == Step::Notice::Kind::Tip;
        const std::vector<TextBlock> blocks = blocksOf(notice);
        m_pages.require(std::min(m_pages.heightOf(blocks[0], noticeWidth()), 60.0) + noticePadding);
        m_pages.y += noticePadding;
        std::optional<int> lastPage;
        const auto addBackground = [&](double top, double height) {
            const double above = lastPage == m_pages.page() ? 0 : noticePadding;
            const QRectF box(pageLeft, top - above, m_pages.width(), above + height + noticePadding);
            m_pages.addBox(box, isTip ? palette::tipTint : palette::warningTint);
            m_pages.addBox({box.topLeft(), QSizeF(3, box.height())}, isTip ? palette::tip : palette::warning);
            if (!std::exchange(lastPage, m_pages.page()))
                addSign(isTip, {pageLeft + 20, top + 7});
        };
        for (const TextBlock& block : blocks)
            m_pages.flow(block, pageLeft + noticeIndent, noticeWidth(), addBackground);
        m_pages.y += noticePadding + paragraphGap;
    }

    /// Of different shapes, for a grey print.
    void addSign(bool isTip, QPointF centre) {
        QPainterPath sign;
        if (isTip)
            sign.addEllipse(centre, 6.5, 6.5);
        else
            sign.addPolygon(QPolygonF({{0, -6.5}, {7.5, 6}, {-7.5, 6}, {0, -6.5}}).translated(centre));
        const QColor color = isTip ? palette::tip : palette::warning;
        m_pages.addShape({sign, QPen(color, 1.5), color});
        m_pages.addBox(QRectF(-0.9, isTip ? -1 : -2.6, 1.8, 5).translated(centre), palette::white, 0.6);
        m_pages.addBox(QRectF(-1, isTip ? -4.2 : 3.3, 2, 2).translated(centre), palette::white, 1);
    }

    PageFlow& m_pages;
    const ManualStep& m_step;
    PartCards m_cards;
    ScrewRows m_screws;
};

} // namespace

void layOutStep(PageFlow& pages, const Manual& manual, const ManualStep& step) {
    StepLayout(pages, manual, step).layOut();
}

void layOutPartCards(PageFlow& pages, const Manual& manual, std::span<const PartUse> uses) {
    PartCards(pages, manual, uses, {}).layOut();
}

void layOutScrews(PageFlow& pages, const Manual& manual, std::span<const PartUse> uses) {
    ScrewRows(pages, manual, uses).layOut();
}

} // namespace frisket
