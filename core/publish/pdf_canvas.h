#pragma once

#include "core/drawing/annotation.h"
#include "core/publish/emphasis.h"
#include "core/result.h"

#include <memory>

class QImage;
class QIODevice;

namespace frisket {

/// One paragraph. Characters that its font lacks are taken from other fonts.
struct TextBlock {
    enum class Overflow : std::uint8_t { Allow, Wrap, Elide };

    QString text;
    QFont font;                                  ///< With its size in pixels, which are the canvas's units.
    Qt::AlignmentFlag alignment = Qt::AlignLeft; ///< Left, right or `AlignHCenter`, whichever way the text runs.
    Overflow overflow = Overflow::Wrap;
    QColor color = Qt::black;
    std::vector<Emphasis> emphases;
    double lineSpacing = 1; ///< Times the font's own.
    /// Which of its lines are measured and drawn, for a paragraph that runs over several pages.
    int firstLine = 0;
    int mostLines = std::numeric_limits<int>::max();
};

/// Pages of paths and of real text, which can be searched and copied in any script. The same calls give the same bytes.
class PdfCanvas {
public:
    /// The file must outlive the canvas. Errors give the cause only.
    static Result<std::unique_ptr<PdfCanvas>> open(QIODevice& file, const QString& title);
    /// Draws the first page alone, on white, as an image of this width. `finish` puts it into `image`.
    static Result<std::unique_ptr<PdfCanvas>> openImage(QImage& image, int width);
    virtual ~PdfCanvas() = default;

    /// The unit is then a point, from the top left.
    virtual void startPage(QSizeF points) = 0;
    /// It leads to the current page.
    virtual void addBookmark(const QString& title) = 0;
    /// A click in the area, which is in points, leads to a page. They count from 1.
    virtual void addLink(const QRectF& area, int page) = 0;
    /// What follows is clipped to `area`, which is in points, and has its origin at the area's top left.
    virtual void setViewport(const QRectF& area, double pointsPerUnit) = 0;

    /// Fills go by the even-odd rule. Brushes and pens are of one colour, and lines have round ends and corners.
    virtual void draw(const StyledPath& shape) = 0;
    /// In the middle of the box's height.
    virtual void draw(const TextBlock& block, const QRectF& box) = 0;
    /// What the block takes of a box of this width.
    virtual QSizeF sizeOf(const TextBlock& block, double width) = 0;

    /// Completes the file. Returns the texts that were drawn with a character that no installed font has.
    virtual Result<QStringList> finish() = 0;
};

/// The functions of the module that implements the canvas. The caller owns the result.
extern "C" PdfCanvas* frisketMakeImageCanvas(QImage& image, int width);
extern "C" PdfCanvas* frisketMakePdfCanvas(QIODevice& file, const QString& title);

} // namespace frisket
