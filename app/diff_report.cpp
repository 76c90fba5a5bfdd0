#include "app/diff_report.h"

#include "app/console.h"
#include "core/drawing/comparison_figure.h"
#include "core/geometry/measure.h"
#include "core/geometry/volume.h"
#include "core/scene/number_text.h"
#include "core/scene/pieces.h"

#include <QJsonArray>
#include <QJsonObject>

namespace frisket {
namespace {

std::optional<double> volumeOf(const Scene& scene, ObjectId piece) {
    const std::optional<Mass> mass = sumOf(massesOf(scene, bodiesOf(scene, piece)));
    return mass ? std::optional(mass->volume) : std::nullopt;
}

/// Of the middle of the model.
glm::dvec3 offsetBy(const glm::dmat4& motion, const Scene& old) {
    const glm::dvec3 centre = boundsOf(old, allPieces(old)).centre();
    return transformPoint(motion, centre) - centre;
}

QString movementText(const glm::dvec3& offset, double degrees, LengthUnit unit) {
    const QString amount = describeMovement(offset, degrees, unit);
    return offset == glm::dvec3(0)
               ? amount
               : QString("%1 (%2)").arg(amount, formatLengths(offset, glm::length(offset), ", ", unit));
}

QString detailsOf(const DiffReport& report, const Difference& change) {
    const LengthUnit unit = report.fresh.settings().unit;
    QStringList details;
    if (change.fate == Fate::Reshaped) {
        const std::optional<double> before = volumeOf(report.old, change.old);
        const std::optional<double> after = volumeOf(report.fresh, change.fresh);
        if (before && after && std::abs(*after - *before) <= 1e-5 * *before)
            details << Cli::tr("the volume stays %1").arg(formatVolume(*after, unit));
        else if (before && after && *before > 0)
            details << Cli::tr("volume %1 -> %2 (%3%4%)")
                           .arg(formatVolume(*before, unit), formatVolume(*after, unit), *after > *before ? "+" : "",
                                formatNumber(100 * (*after / *before - 1), 2));
    }
    if (change.hasMoved())
        details << (change.fate == Fate::Moved ? Cli::tr("by %1") : Cli::tr("moved by %1"))
                       .arg(movementText(change.offset, change.degrees, unit));
    return details.isEmpty() ? QString() : ": " + details.join("; ");
}

QString namesOf(const DiffReport& report, const Difference& piece) {
    return nameInComparison(report.old, piece.old) + " -> " + nameInComparison(report.fresh, piece.fresh);
}

/// Equal lines are given once, with their number.
void printSection(const QString& heading, const QStringList& lines) {
    QHash<QString, int> counts;
    for (const QString& line : lines)
        ++counts[line];
    if (!lines.isEmpty())
        printLine(heading);
    for (const QString& line : lines)
        if (const int count = counts.take(line); count > 0)
            printLine("  " + (count > 1 ? QString("%1 x ").arg(count) : QString()) + printable(line));
}

QStringList regroupings(const DiffReport& report) {
    QStringList lines;
    for (const Difference& piece : report.comparison.pieces) {
        if (!piece.isRegrouped || piece.fate != Fate::Removed)
            continue;
        QStringList heirs;
        for (const ObjectId body : bodiesOf(report.old, piece.old))
            if (const ObjectId heir = pieceOf(report.fresh, report.comparison.matching.freshOf(body));
                heir != ObjectId::None)
                heirs << nameInComparison(report.fresh, heir);
        heirs.removeDuplicates();
        lines << Cli::tr("%1: now in %2").arg(nameInComparison(report.old, piece.old), heirs.join(", "));
    }
    return lines;
}

QString rowText(const RowDifference& row) {
    const bool isRenumbered = row.old && row.fresh && row.old->partNumber != row.fresh->partNumber;
    const auto titleOf = [&](const PartRow& part) {
        return !isRenumbered || part.partNumber.isEmpty() ? part.name
                                                          : QString("%1 [%2]").arg(part.name, part.partNumber);
    };
    const QString before = titleOf(row.old ? *row.old : *row.fresh);
    const QString after = row.fresh ? titleOf(*row.fresh) : before;
    const std::size_t had = row.old ? row.old->count() : 0;
    const std::size_t has = row.fresh ? row.fresh->count() : 0;
    return (before == after ? before : before + " -> " + after) +
           (had == has ? QString() : QString(": %1 -> %2").arg(had).arg(has));
}

} // namespace

void DiffReport::printAsText() const {
    if (isEmpty())
        return printLine(Cli::tr("No differences."));
    if (const std::optional<glm::dmat4>& motion = comparison.matching.motion)
        printLine(Cli::tr("The whole model has moved by %1. Other movements are measured within it.")
                      .arg(movementText(offsetBy(*motion, old), degreesTurnedBy(*motion), fresh.settings().unit)));
    std::map<Fate, QStringList> byFate;
    for (const Difference& change : comparison.changes())
        byFate[change.fate] << (change.fate == Fate::Removed
                                    ? nameInComparison(old, change.old)
                                    : nameInComparison(fresh, change.fresh) + detailsOf(*this, change));
    QStringList renamed;
    QStringList unsure;
    for (const Difference& piece : comparison.pieces) {
        if (piece.isRenamed)
            renamed << old.object(piece.old).name + " -> " + fresh.object(piece.fresh).name;
        if (piece.isUnsure)
            unsure << Cli::tr("%1 (ids %2 and %3)")
                          .arg(namesOf(*this, piece), QString::number(toIndex(piece.old)),
                               QString::number(toIndex(piece.fresh)));
    }
    QStringList rows;
    std::ranges::transform(parts, std::back_inserter(rows), rowText);

    printSection(Cli::tr("Added"), byFate[Fate::Added]);
    printSection(Cli::tr("Removed"), byFate[Fate::Removed]);
    printSection(Cli::tr("Moved"), byFate[Fate::Moved]);
    printSection(Cli::tr("Reshaped"), byFate[Fate::Reshaped]);
    printSection(Cli::tr("Renamed"), renamed);
    printSection(Cli::tr("Regrouped"), regroupings(*this));
    printSection(Cli::tr("Paired by a guess"), unsure);
    printSection(Cli::tr("Parts list"), rows);
    if (const QString summary = comparison.summary(); !summary.isEmpty())
        printLine(Cli::tr("In all: %1.").arg(summary));
}

void DiffReport::printAsJson() const {
    constexpr std::array fateNames{"same", "moved", "reshaped", "added", "removed"};
    QJsonArray pieces;
    for (const Difference& piece : comparison.pieces) {
        const auto sideOf = [&](const Scene& scene, ObjectId id) -> QJsonValue {
            if (id == ObjectId::None)
                return {};
            return toJson(scene, id);
        };
        QJsonObject entry{{"change", fateNames.at(std::size_t(piece.fate))},
                          {"renamed", piece.isRenamed},
                          {"old", sideOf(old, piece.old)},
                          {"new", sideOf(fresh, piece.fresh)}};
        if (piece.isUnsure)
            entry["unsure"] = true;
        if (piece.isRegrouped)
            entry["regrouped"] = true;
        if (piece.hasMoved()) {
            entry["offset"] = toJson(piece.offset);
            entry["angle"] = piece.degrees;
        }
        if (piece.fate == Fate::Reshaped) {
            const std::optional<double> before = volumeOf(old, piece.old);
            const std::optional<double> after = volumeOf(fresh, piece.fresh);
            entry["volumes"] = before && after ? QJsonArray{*before, *after} : QJsonValue();
        }
        pieces << entry;
    }
    QJsonArray rows;
    const auto rowOf = [](const std::optional<PartRow>& row) {
        return row ? QJsonObject{{"name", row->name}, {"count", qint64(row->count())}} : QJsonValue();
    };
    for (const RowDifference& row : parts)
        rows << QJsonObject{{"old", rowOf(row.old)}, {"new", rowOf(row.fresh)}};
    QJsonObject all{{"pieces", pieces}, {"parts", rows}};
    if (const std::optional<glm::dmat4>& motion = comparison.matching.motion)
        all["motion"] = QJsonObject{{"offset", toJson(offsetBy(*motion, old))}, {"angle", degreesTurnedBy(*motion)}};
    printJson(all);
}

} // namespace frisket
