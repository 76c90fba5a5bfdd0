#pragma once

#include "core/scene/color.h"
#include "core/scene/object_id.h"

#include <QFont>
#include <QPainterPath>
#include <QPen>
#include <QStringList>
#include <glm/vec3.hpp>

class QPainter;

namespace frisket {

enum class AnnotationKind : std::uint8_t { Dimension, Label, Balloon, Arrow, Inset };

/// Filled, and then stroked. Either may be left out, by `Qt::NoBrush` or `Qt::NoPen`.
struct StyledPath {
    QPainterPath path;
    QPen pen;
    QBrush brush;
    ObjectId areaOf = ObjectId::None; ///< In an inset, the object that it fills, by the even-odd rule.
};

struct TextLine {
    QString text;
    QRectF box;     ///< The text is centred in it, both ways.
    QPointF middle; ///< Of its baseline.
    QFont font;
};

/// A dimension, a label, a balloon, or a step's arrow or inset, as it lies in a view, in logical pixels from the top
/// left. It holds no pixels, so pictures and vector drawings place it alike.
struct Annotation {
    AnnotationKind kind = AnnotationKind::Dimension;
    ObjectId id = ObjectId::None;   ///< None for what a step draws by itself, which takes no clicks.
    ObjectId part = ObjectId::None; ///< What it is a note on.
    glm::dvec3 position{0};         ///< World space: what it measures from, or where its leader ends.
    QPainterPath lines;             ///< A leader runs from the plate to the part.
    QPainterPath marks;             ///< Filled: arrows, and the dot at a leader's end.
    QRectF plate;                   ///< Behind the text. A balloon is the circle in it.
    QString text;                   ///< With `\n` between its lines.
    int textSize = 13;
    double weight = 1;                ///< Scales the widths of its lines.
    ObjectId seen = ObjectId::None;   ///< The object that its leader ends on.
    bool endsInArrow = false;         ///< At the edge of a part that a dot would hide.
    QString count;                    ///< Beside a balloon that stands for several pieces, such as "4×".
    QRectF countBox;                  ///< What that adds to the plate, on its left or right.
    std::vector<StyledPath> contents; ///< All that is drawn of an arrow or an inset.

    QFont font() const;
    QFont countFont() const;
    QColor ink() const;
    /// All but the text, in the order of drawing. `accent` marks it as selected or hovered.
    std::vector<StyledPath> shapes(std::optional<Color> accent = std::nullopt) const;
    std::vector<TextLine> textLines() const;
    /// Around all of its ink.
    QRectF bounds() const;
    void paint(QPainter& painter, std::optional<Color> accent = std::nullopt) const;
    /// Whether its text has a character that no installed font has.
    bool lacksGlyphs() const;
};

struct Annotations {
    std::vector<Annotation> figures; ///< In the order of drawing.
    QStringList notes;               ///< For the user: which labels were left out, and why.
};

/// For the user, of a text that lacks glyphs.
QString noteOnMissingGlyphs(const QString& text);

/// The size is in pixels.
QFont annotationFont(AnnotationKind kind, int textSize);
/// From one line of text to the next.
double lineSpacingOf(int textSize);

} // namespace frisket
