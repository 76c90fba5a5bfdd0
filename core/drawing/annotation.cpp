#include "core/drawing/annotation.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

// Logical pixels, at a weight of 1.
constexpr double accentWidth = 6;

struct Widths {
    double line;
    double halo;
    double border;
};

Widths widthsOf(const Annotation& figure) {
    if (figure.kind == AnnotationKind::Dimension)
        return {1.3, 3.5, 1};
    const double border = figure.kind == AnnotationKind::Balloon ? 1.4 : 1;
    return {1.1 * figure.weight, 3 * figure.weight, border * figure.weight};
}

QPainterPath outlineOf(const Annotation& figure, double border) {
    const QRectF inner = figure.plate.adjusted(border / 2, border / 2, -border / 2, -border / 2);
    const double rounding = figure.kind == AnnotationKind::Dimension ? 4 : 2 * figure.weight;
    QPainterPath outline;
    if (figure.kind == AnnotationKind::Balloon)
        outline.addEllipse(inner);
    else
        outline.addRoundedRect(inner, rounding, rounding);
    return outline;
}

/// A tab that comes out from under the balloon.
QPainterPath tabOf(const Annotation& figure, double border) {
    const double inset = 0.17 * figure.plate.height() + border / 2;
    QRectF box = figure.countBox | QRectF(figure.plate.center(), QSizeF(1, 1));
    box.adjust(border / 2, inset, -border / 2, -inset);
    QPainterPath tab;
    tab.addRoundedRect(box, 0.35 * box.height(), 0.35 * box.height());
    return tab;
}

/// A leader without what lies in its arrow, where its halo would cover the part.
QPainterPath shaftOf(const Annotation& figure) {
    if (!figure.endsInArrow || figure.lines.isEmpty())
        return figure.lines;
    QLineF shaft(figure.lines.elementAt(0), figure.lines.currentPosition());
    shaft.setLength(std::max(0.0, shaft.length() - accentWidth * figure.weight));
    QPainterPath path(shaft.p1());
    path.lineTo(shaft.p2());
    return path;
}

QPen roundPen(const QColor& color, double width) {
    return {color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

TextLine lineIn(const QString& text, const QRectF& box, const QFont& font) {
    const QFontMetricsF metrics(font);
    return {text, box, box.center() + QPointF(0, (metrics.ascent() - metrics.descent()) / 2), font};
}

} // namespace

QFont annotationFont(AnnotationKind kind, int textSize) {
    QFont font(QStringLiteral("DejaVu Sans"));
    font.setStyleHint(QFont::SansSerif, QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting); // So that the text keeps its width at every pixel ratio.
    font.setPixelSize(textSize);
    font.setBold(kind == AnnotationKind::Balloon);
    return font;
}

double lineSpacingOf(int textSize) {
    return std::round(1.25 * textSize);
}

QFont Annotation::font() const {
    return annotationFont(kind, textSize);
}

QFont Annotation::countFont() const {
    return annotationFont(AnnotationKind::Label, qRound(0.86 * textSize));
}

QColor Annotation::ink() const {
    return kind == AnnotationKind::Dimension ? QColor(20, 40, 80) : QColor(24, 26, 30);
}

/// Dark ink in a light halo reads on any look and any background.
std::vector<StyledPath> Annotation::shapes(std::optional<Color> accent) const {
    if (kind == AnnotationKind::Arrow || kind == AnnotationKind::Inset)
        return contents;
    const Widths widths = widthsOf(*this);
    const QColor halo = accent ? QColor(accent->r, accent->g, accent->b) : QColor(Qt::white);
    const double haloWidth = accent ? accentWidth * weight : widths.halo;
    const auto borderPen = [&](double width) { return accent ? QPen(halo, haloWidth / 2) : QPen(ink(), width); };
    const QPainterPath shaft = shaftOf(*this);
    std::vector<StyledPath> result{{shaft, roundPen(halo, haloWidth), Qt::NoBrush},
                                   {marks, roundPen(halo, haloWidth - widths.line), Qt::NoBrush},
                                   {shaft, QPen(ink(), widths.line), Qt::NoBrush},
                                   {marks, Qt::NoPen, ink()}};
    if (!count.isEmpty())
        result.push_back({tabOf(*this, weight), borderPen(weight), Qt::white});
    result.push_back({outlineOf(*this, widths.border), borderPen(widths.border), Qt::white});
    return result;
}

std::vector<TextLine> Annotation::textLines() const {
    const QStringList rows = text.split(u'\n');
    std::vector<TextLine> result;
    for (qsizetype row = 0; row < rows.size(); ++row) {
        const QRectF box = plate.translated(0, (double(row) - 0.5 * double(rows.size() - 1)) * lineSpacingOf(textSize));
        if (!rows[row].isEmpty())
            result.push_back(lineIn(rows[row], box, font()));
    }
    if (!count.isEmpty())
        result.push_back(lineIn(count, countBox, countFont()));
    return result;
}

QRectF Annotation::bounds() const {
    const double reach = accentWidth * weight;
    return (lines.boundingRect() | marks.boundingRect() | plate | countBox).adjusted(-reach, -reach, reach, reach);
}

void Annotation::paint(QPainter& painter, std::optional<Color> accent) const {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const StyledPath& shape : shapes(accent)) {
        painter.setPen(shape.pen);
        painter.setBrush(shape.brush);
        painter.drawPath(shape.path);
    }
    painter.setPen(ink());
    for (const TextLine& line : textLines()) {
        painter.setFont(line.font);
        painter.drawText(line.box, Qt::AlignCenter | Qt::TextDontClip, line.text);
    }
}

bool Annotation::lacksGlyphs() const {
    const QFontMetricsF metrics(font());
    return std::ranges::any_of(text.toUcs4(), [&](char32_t code) {
        const bool isInvisible = QChar::isSpace(code) || QChar::category(code) == QChar::Other_Format;
        return !isInvisible && !metrics.inFontUcs4(code);
    });
}

QString noteOnMissingGlyphs(const QString& text) {
    return QCoreApplication::translate("Labels",
                                       "No installed font has all the characters of \"%1\", so some show as boxes.")
        .arg(text.simplified());
}

} // namespace frisket
