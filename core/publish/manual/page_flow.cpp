#include "core/publish/manual/page_flow.h"

#include "core/publish/pdf_writer.h"

namespace frisket {

TextBlock plainText(const QString& text, int size, const QColor& color, Qt::AlignmentFlag alignment) {
    return {text, annotationFont(AnnotationKind::Label, size), alignment, TextBlock::Overflow::Wrap, color};
}

TextBlock boldText(const QString& text, int size, const QColor& color, Qt::AlignmentFlag alignment) {
    TextBlock block = plainText(text, size, color, alignment);
    block.font.setWeight(QFont::Bold);
    return block;
}

TextBlock elided(TextBlock block) {
    block.overflow = TextBlock::Overflow::Elide;
    return block;
}

PageFlow::PageFlow(PdfCanvas& canvas, Paper paper)
    : m_canvas(canvas), m_paper(paper == Paper::A4 ? QSizeF(210, 297) * pointsPerMillimetre : QSizeF(612, 792)) {}

void PageFlow::startPage() {
    m_current = m_pages.size();
    m_pages.emplace_back();
    m_top = y = margin;
}

void PageFlow::startSection(const QString& bookmark, std::function<void()> continued) {
    startPage();
    m_continued = std::move(continued);
    m_pages.back().emplace_back([this, bookmark] { m_canvas.addBookmark(bookmark); });
}

bool PageFlow::require(double height) {
    if (height <= room() || y <= m_top)
        return false;
    startPage();
    if (m_continued)
        m_continued();
    m_top = y;
    return true;
}

double PageFlow::widthOf(TextBlock block) const {
    block.overflow = TextBlock::Overflow::Allow;
    return m_canvas.sizeOf(block, 0).width() + 1;
}

void PageFlow::addShape(StyledPath shape) {
    m_pages[m_current].emplace_back([this, own = std::move(shape)] { m_canvas.draw(own); });
}

void PageFlow::addBox(const QRectF& box, const QColor& color, double rounding) {
    QPainterPath path;
    path.addRoundedRect(box, rounding, rounding);
    addShape({path, Qt::NoPen, color});
}

void PageFlow::addRule(double at, const QColor& color, double thickness) {
    addBox({margin, at - thickness / 2, width(), thickness}, color);
}

void PageFlow::addText(const TextBlock& block, const QRectF& box) {
    m_pages[m_current].emplace_back([=, this] { m_canvas.draw(block, box); });
}

double PageFlow::addText(const TextBlock& block, QPointF corner, double width) {
    const double height = heightOf(block, width);
    addText(block, {corner, QSizeF(width, height)});
    return height;
}

void PageFlow::addPicture(const Illustration& picture, const QRectF& box, double mostScale) {
    if (!picture)
        return;
    const QRectF ink = picture.area;
    const double scale = std::min({box.width() / ink.width(), box.height() / ink.height(), mostScale});
    const QRectF whole(box.center() - ink.center() * scale, QSizeF(picture.drawing.size) * scale);
    m_pages[m_current].emplace_back([this, &picture, whole] {
        paintDrawing(m_canvas, picture.drawing, whole);
        m_canvas.setViewport({{}, m_paper}, 1);
    });
}

void PageFlow::addBalloon(int number, QPointF centre) {
    constexpr double radius = 8.5;
    const TextBlock text = boldText(QString::number(number), number < 100 ? 8 : 6, palette::ink, Qt::AlignHCenter);
    const double halfWidth = std::max(radius, widthOf(text) / 2 + 1);
    const QRectF box(centre.x() - halfWidth, centre.y() - radius, 2 * halfWidth, 2 * radius);
    QPainterPath outline;
    outline.addRoundedRect(box, radius, radius);
    addShape({outline, QPen(palette::ink, 0.8), palette::white});
    addText(text, box);
}

void PageFlow::addLink(const QRectF& area, int page) {
    m_pages[m_current].emplace_back([=, this] { m_canvas.addLink(area, page); });
}

void PageFlow::flow(TextBlock block, double left, double width, const std::function<void(double, double)>& behind) {
    const double whole = heightOf(block, width);
    block.mostLines = 1;
    const double pitch = heightOf(block, width);
    for (const int lines = qRound(whole / pitch); block.firstLine < lines; block.firstLine += block.mostLines) {
        require(std::min(2, lines - block.firstLine) * pitch);
        block.mostLines = std::clamp(int(room() / pitch), 1, lines - block.firstLine);
        const double height = block.mostLines * pitch;
        if (behind)
            behind(y, height);
        addText(block, {left, y, width, height});
        y += height;
    }
}

void PageFlow::paint() const {
    for (const std::vector<std::function<void()>>& page : m_pages) {
        m_canvas.startPage(m_paper);
        for (const std::function<void()>& draw : page)
            draw();
    }
}

} // namespace frisket
