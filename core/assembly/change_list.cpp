#include "core/assembly/change_list.h"

#include "core/assembly/part_names.h"
#include "core/geometry/measure.h"
#include "core/geometry/volume.h"
#include "core/scene/number_text.h"
#include "core/scene/pieces.h"

#include <QCoreApplication>

#include <algorithm>

namespace frisket {
namespace {

QString movementWithAxes(const glm::dvec3& offset, double degrees, LengthUnit unit) {
    const QString amount = describeMovement(offset, degrees, unit);
    return offset == glm::dvec3(0)
               ? amount
               : QString("%1 (%2)").arg(amount, formatLengths(offset, glm::length(offset), ", ", unit));
}

class ChangeLister {
    Q_DECLARE_TR_FUNCTIONS(ChangeLister)

public:
    ChangeLister(const Scene& old, const Scene& fresh, const Comparison& comparison, const QString& arrow)
        : m_old(old), m_fresh(fresh), m_comparison(comparison), m_arrow(u' ' + arrow + u' ') {
        for (const QString& heading :
             {tr("Added"), tr("Removed"), tr("Moved"), tr("Reshaped"), tr("Renamed"), tr("Regrouped"),
              tr("Paired by a guess"), tr("Paired by hand"), tr("Parts list")})
            m_sections.push_back({ChangeTopic(m_sections.size()), heading});
    }

    std::vector<ChangeSection> list(std::span<const RowDifference> parts) {
        for (const Difference& change : m_comparison.changes())
            addChange(change);
        for (const Difference& piece : m_comparison.pieces) {
            if (piece.isRenamed)
                add(ChangeTopic::Renamed, piece,
                    m_old.object(piece.old).name + m_arrow + m_fresh.object(piece.fresh).name);
            if (piece.isRegrouped && piece.fate == Fate::Removed)
                addRegrouped(piece);
            if (piece.isUnsure || piece.isByHand)
                add(piece.isUnsure ? ChangeTopic::Unsure : ChangeTopic::ByHand, piece,
                    nameInComparison(m_old, piece.old) + m_arrow + nameInComparison(m_fresh, piece.fresh));
        }
        for (const RowDifference& row : parts)
            addRow(row);
        std::erase_if(m_sections, [](const ChangeSection& section) { return section.lines.empty(); });
        return std::move(m_sections);
    }

private:
    std::vector<ChangeLine>& linesOf(ChangeTopic topic) { return m_sections[std::size_t(topic)].lines; }

    void add(ChangeTopic topic, const Difference& change, const QString& subject, const QStringList& details = {}) {
        const auto listOf = [](ObjectId id) { return id == ObjectId::None ? ObjectIds() : ObjectIds{id}; };
        linesOf(topic).push_back({subject, details, listOf(change.old), listOf(change.fresh)});
    }

    void addChange(const Difference& change) {
        if (change.fate == Fate::Removed)
            return add(ChangeTopic::Removed, change, nameInComparison(m_old, change.old));
        QStringList details;
        if (change.fate == Fate::Reshaped)
            details << volumesOf(change);
        if (change.hasMoved())
            details << (change.fate == Fate::Moved ? tr("by %1") : tr("moved by %1"))
                           .arg(movementWithAxes(change.offset, change.degrees, m_fresh.settings().unit));
        details.removeAll(QString());
        add(change.fate == Fate::Added   ? ChangeTopic::Added
            : change.fate == Fate::Moved ? ChangeTopic::Moved
                                         : ChangeTopic::Reshaped,
            change, nameInComparison(m_fresh, change.fresh), details);
    }

    QString volumesOf(const Difference& change) const {
        const LengthUnit unit = m_fresh.settings().unit;
        const std::optional<double> before = volumeOfPiece(m_old, change.old);
        const std::optional<double> after = volumeOfPiece(m_fresh, change.fresh);
        if (!before || !after || !(*before > 0))
            return {};
        if (std::abs(*after - *before) <= 1e-5 * *before)
            return tr("the volume stays %1").arg(formatVolume(*after, unit));
        return tr("volume %1 (%2%3%)")
            .arg(formatVolume(*before, unit) + m_arrow + formatVolume(*after, unit), *after > *before ? "+" : "",
                 formatNumber(100 * (*after / *before - 1), 2));
    }

    void addRegrouped(const Difference& piece) {
        ChangeLine line{.subject = nameInComparison(m_old, piece.old), .old = {piece.old}};
        QStringList heirs;
        for (const ObjectId body : bodiesOf(m_old, piece.old)) {
            const ObjectId now = m_comparison.matching.freshOf(body);
            if (const ObjectId heir = pieceOf(m_fresh, now); heir != ObjectId::None) {
                heirs << nameInComparison(m_fresh, heir);
                line.fresh.push_back(now);
            }
        }
        heirs.removeDuplicates();
        line.details << tr("now in %1").arg(heirs.join(", "));
        linesOf(ChangeTopic::Regrouped).push_back(std::move(line));
    }

    void addRow(const RowDifference& row) {
        const bool isRenumbered = row.old && row.fresh && row.old->partNumber != row.fresh->partNumber;
        const auto titleOf = [&](const PartRow& part) {
            return !isRenumbered || part.partNumber.isEmpty() ? part.name
                                                              : QString("%1 [%2]").arg(part.name, part.partNumber);
        };
        const QString before = titleOf(row.old ? *row.old : *row.fresh);
        const QString after = row.fresh ? titleOf(*row.fresh) : before;
        const std::size_t had = row.old ? row.old->count() : 0;
        const std::size_t has = row.fresh ? row.fresh->count() : 0;
        linesOf(ChangeTopic::Parts)
            .push_back({before == after ? before : before + m_arrow + after,
                        had == has ? QStringList() : QStringList{QString::number(had) + m_arrow + QString::number(has)},
                        row.old ? row.old->pieces : ObjectIds(), row.fresh ? row.fresh->pieces : ObjectIds()});
    }

    const Scene& m_old;
    const Scene& m_fresh;
    const Comparison& m_comparison;
    QString m_arrow;
    std::vector<ChangeSection> m_sections; ///< By topic.
};

} // namespace

std::vector<ChangeSection> listChanges(const Scene& old, const Scene& fresh, const Comparison& comparison,
                                       std::span<const RowDifference> parts, const QString& arrow) {
    return ChangeLister(old, fresh, comparison, arrow).list(parts);
}

QString noteOnCommonMotion(const Scene& old, const Scene& fresh, const Comparison& comparison) {
    const std::optional<glm::dmat4>& motion = comparison.matching.motion;
    if (!motion)
        return {};
    return ChangeLister::tr("The whole model has moved by %1. Other movements are measured within it.")
        .arg(movementWithAxes(offsetOfModel(old, *motion), degreesTurnedBy(*motion), fresh.settings().unit));
}

glm::dvec3 offsetOfModel(const Scene& old, const glm::dmat4& motion) {
    const glm::dvec3 centre = boundsOf(old, allPieces(old)).centre();
    return transformPoint(motion, centre) - centre;
}

std::optional<double> volumeOfPiece(const Scene& scene, ObjectId piece) {
    const std::optional<Mass> mass = sumOf(massesOf(scene, bodiesOf(scene, piece)));
    return mass ? std::optional(mass->volume) : std::nullopt;
}

QString nameInComparison(const Scene& scene, ObjectId id) {
    const QString& own = scene.object(id).name;
    const PieceName part = partNameOf(scene, id);
    if (!part.isBorrowed)
        return isPlaceholderName(own) ? part.text : own;
    return own.isEmpty() || scene.children(scene.parent(id)).size() == 1 ? part.text
                                                                         : part.text + QStringLiteral(" / ") + own;
}

QString describeMovement(const glm::dvec3& offset, double degrees, LengthUnit unit) {
    if (offset == glm::dvec3(0))
        return ChangeLister::tr("a turn of %1°").arg(formatNumber(degrees, 3));
    const QString length = formatLength(glm::length(offset), unit, 4);
    return degrees == 0 ? length : ChangeLister::tr("%1, turned %2°").arg(length, formatNumber(degrees, 3));
}

} // namespace frisket
