#pragma once

#include "core/publish/manual/manual.h"
#include "core/publish/pdf_canvas.h"

namespace frisket {

/// The colours of a manual on paper. html_style.cpp has the same.
namespace palette {
constexpr QColor ink(24, 30, 40);
constexpr QColor muted(92, 102, 116);
constexpr QColor rule(212, 218, 226);
constexpr QColor white(255, 255, 255);
constexpr QColor accent(20, 96, 184);
constexpr QColor accentTint(236, 243, 251);
constexpr QColor subassembly(140, 92, 0);
constexpr QColor subassemblyTint(255, 243, 208);
constexpr QColor tip(22, 116, 72);
constexpr QColor tipTint(233, 246, 238);
constexpr QColor warning(184, 40, 32);
constexpr QColor warningTint(253, 237, 235);
} // namespace palette

/// The size is in points.
TextBlock plainText(const QString& text, int size, const QColor& color = palette::ink,
                    Qt::AlignmentFlag alignment = Qt::AlignLeft);
TextBlock boldText(const QString& text, int size, const QColor& color = palette::ink,
                   Qt::AlignmentFlag alignment = Qt::AlignLeft);
/// On one line.
TextBlock elided(TextBlock block);

/// Fills pages from the top, in points, and paints them once it is known how many there are. The canvas and the
/// illustrations must outlive it.
class PageFlow {
public:
    static constexpr double margin = 42;
    static constexpr double pointsPerMillimetre = 72 / 25.4;

    PageFlow(PdfCanvas& canvas, Paper paper);

    QSizeF paper() const { return m_paper; }
    double width() const { return m_paper.width() - 2 * margin; }
    double bottom() const { return m_paper.height() - margin - 16; }
    /// What is left of the page below `y`.
    double room() const { return bottom() - y; }
    /// The current one, from 1.
    int page() const { return int(m_current) + 1; }
    int pageCount() const { return int(m_pages.size()); }

    /// `continued` heads each further page that the section flows on to.
    void startSection(const QString& bookmark, std::function<void()> continued = {});
    /// Goes on to another page unless this one has the room, or is still empty. Returns whether it did.
    bool require(double height);
    /// For what is known only later.
    void returnTo(int page) { m_current = std::size_t(page - 1); }

    double heightOf(const TextBlock& block, double width) const { return m_canvas.sizeOf(block, width).height(); }
    double widthOf(TextBlock block) const;

    // These put something on the current page, and leave `y` alone.
    void addShape(StyledPath shape);
    void addBox(const QRectF& box, const QColor& color, double rounding = 0);
    void addRule(double at, const QColor& color = palette::rule, double thickness = 0.6);
    /// In the middle of the box's height.
    void addText(const TextBlock& block, const QRectF& box);
    /// From a top left corner. Returns its height.
    double addText(const TextBlock& block, QPointF corner, double width);
    /// In the middle of the box, as large as fits and no larger than `mostScale` points to a pixel.
    void addPicture(const Illustration& picture, const QRectF& box, double mostScale);
    /// A part's number, as the drawings show it.
    void addBalloon(int number, QPointF centre);
    void addLink(const QRectF& area, int page);

    /// Sets the block at `y` and moves on, over as many pages as it takes. `behind` gets each page's stretch first.
    void flow(TextBlock block, double left, double width, const std::function<void(double, double)>& behind = {});

    void paint() const;

    double y = margin;

private:
    void startPage();

    PdfCanvas& m_canvas;
    QSizeF m_paper;
    std::vector<std::vector<std::function<void()>>> m_pages;
    std::size_t m_current = 0;
    std::function<void()> m_continued;
    double m_top = margin; ///< Where the current page's own content begins.
};

} // namespace frisket
