#include "core/drawing/label_figures.h"

#include "core/assembly/part_names.h"
#include "core/assembly/parts_list.h"
#include "core/scene/pieces.h"
#include "core/scene/step_figure.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QRegularExpression>
#include <QTextLayout>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

/// With its tip at the leader's end.
QPolygonF arrowOf(const QLineF& leader, double weight) {
    const QPointF back = (leader.p1() - leader.p2()) * (weight / std::max(leader.length(), 1e-9));
    const QPointF aside(back.y(), -back.x());
    return {{leader.p2(), leader.p2() + 8 * back + 2 * aside, leader.p2() + 8 * back - 2 * aside, leader.p2()}};
}

} // namespace

std::optional<Annotation> LabelTexts::figureOf(ObjectId label) {
    static const QRegularExpression breaks(QStringLiteral("\r\n?|[\\x{85}\\x{2028}\\x{2029}]"));
    static const QRegularExpression controls(QStringLiteral("[^\\P{Cc}\n]"));
    const Label& kind = *m_scene.object(label).as<Label>();
    Annotation figure{.kind = kind.isBalloon ? AnnotationKind::Balloon : AnnotationKind::Label,
                      .id = label,
                      .part = m_scene.parent(label)};
    if (figure.part == ObjectId::None)
        return std::nullopt;
    if (kind.isBalloon) {
        const ObjectId piece = pieceOf(m_scene, figure.part);
        if (piece == ObjectId::None)
            return std::nullopt;
        if (const Item* item = itemOf(piece))
            figure.text = QString::number(item->number);
        return figure;
    }
    QString text = kind.text.trimmed().isEmpty() ? nameOfPiece(m_scene, figure.part) : kind.text;
    text = text.replace(breaks, QStringLiteral("\n")).replace(controls, QStringLiteral(" ")).trimmed();
    figure.text = text.isEmpty() ? QCoreApplication::translate("Labels", "Unnamed") : text;
    return figure;
}

std::size_t LabelTexts::countOf(const Annotation& balloon) {
    const Item* item = itemOf(pieceOf(m_scene, balloon.part));
    return item ? item->shownCount : 0;
}

const LabelTexts::Item* LabelTexts::itemOf(ObjectId piece) {
    if (!m_items) {
        m_items.emplace();
        for (const PartRow& row : allParts(m_scene)) {
            const std::size_t shown = std::ranges::count_if(row.pieces, [&](ObjectId id) {
                return m_scene.stepFigure() ? stepRoleOf(m_scene, id) == StepRole::Added : isPieceShown(m_scene, id);
            });
            for (const ObjectId id : row.pieces)
                m_items->emplace(id, Item{row.number, shown});
        }
    }
    const auto found = m_items->find(piece);
    return found == m_items->end() ? nullptr : &found->second;
}

double weightOf(int textSize) {
    return double(textSize) / LabelSettings().size;
}

void setText(Annotation& figure, int textSize, qsizetype digits, QSizeF picture) {
    figure.textSize = textSize;
    figure.weight = weightOf(textSize);
    const QFontMetricsF metrics(figure.font());
    if (figure.kind == AnnotationKind::Balloon) {
        const double width = metrics.horizontalAdvance(QString(std::max<qsizetype>(digits, 2), u'0'));
        figure.plate.setSize(QSizeF(2, 2) * std::round((width + 0.6 * textSize) / 2));
        const double countWidth = QFontMetricsF(figure.countFont()).horizontalAdvance(figure.count);
        figure.countBox = {0, 0, figure.count.isEmpty() ? 0 : 2 * std::ceil((countWidth + 0.55 * textSize) / 2), 0};
        return;
    }
    // Long text takes wider lines, so that it makes no tower.
    const double wanted = std::max(14.0, 1.5 * std::sqrt(double(figure.text.size()))) * textSize;
    const double longest = std::max(4.0 * textSize, std::min(wanted, 0.22 * picture.width()));
    QStringList lines;
    double width = 0;
    for (const QString& paragraph : figure.text.split(u'\n')) {
        QTextLayout layout(paragraph, figure.font());
        QTextOption option;
        option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(longest);
            lines << paragraph.mid(line.textStart(), line.textLength()).trimmed();
            width = std::max(width, line.naturalTextWidth());
        }
        layout.endLayout();
    }
    figure.text = lines.join(u'\n');
    figure.plate.setSize({std::ceil(width + 0.9 * textSize),
                          double(lines.size()) * lineSpacingOf(textSize) + std::round(0.3 * textSize)});
}

QSizeF wholeSizeOf(const Annotation& figure) {
    return figure.plate.size() + QSizeF(figure.countBox.width(), 0);
}

void setPlace(Annotation& figure, const LabelPlace& place) {
    const double dot = 2.4 * figure.weight;
    figure.plate = place.plate;
    if (const double tab = figure.countBox.width(); tab > 0) {
        const bool isLeft = place.leader.x2() > place.plate.center().x();
        figure.plate.adjust(isLeft ? tab : 0, 0, isLeft ? 0 : -tab, 0);
        figure.countBox = {isLeft ? place.plate.left() : figure.plate.right(), place.plate.top(), tab,
                           place.plate.height()};
    }
    figure.lines = QPainterPath(place.leader.p1());
    figure.lines.lineTo(place.leader.p2());
    figure.marks.clear();
    if (figure.endsInArrow)
        figure.marks.addPolygon(arrowOf(place.leader, figure.weight));
    else
        figure.marks.addEllipse(place.leader.p2(), dot, dot);
}

LabelPlace placeAt(const Annotation& figure, QPointF centre, QPointF anchor, QSizeF picture) {
    const LabelRequest alone{anchor, figure.plate.size(), figure.kind == AnnotationKind::Balloon, {}};
    if (figure.count.isEmpty())
        return placeLabelAt(alone, centre, picture);
    const auto towardsCount = [&](QPointF from) {
        return QPointF((anchor.x() > from.x() ? -0.5 : 0.5) * figure.countBox.width(), 0);
    };
    const QRectF whole =
        placeLabelAt({anchor, wholeSizeOf(figure), false, {}}, centre + towardsCount(centre), picture).plate;
    return {whole, placeLabelAt(alone, whole.center() - towardsCount(whole.center()), picture).leader};
}

} // namespace frisket
