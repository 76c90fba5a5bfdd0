#include "app/diff_report.h"

#include "app/console.h"
#include "core/assembly/change_list.h"

#include <QJsonArray>
#include <QJsonObject>

namespace frisket {
namespace {

/// Equal lines are given once, with their number.
void printSection(const ChangeSection& section) {
    QStringList lines;
    QHash<QString, int> counts;
    for (const ChangeLine& line : section.lines) {
        QString text = line.details.isEmpty() ? line.subject : line.subject + ": " + line.details.join("; ");
        if (section.topic == ChangeTopic::Unsure)
            text = Cli::tr("%1 (ids %2 and %3)")
                       .arg(text, QString::number(toIndex(line.old[0])), QString::number(toIndex(line.fresh[0])));
        ++counts[text];
        lines << text;
    }
    printLine(section.heading);
    for (const QString& line : lines)
        if (const int count = counts.take(line); count > 0)
            printLine("  " + (count > 1 ? QString("%1 x ").arg(count) : QString()) + printable(line));
}

} // namespace

void DiffReport::printAsText() const {
    if (isEmpty())
        return printLine(Cli::tr("No differences."));
    if (const QString note = noteOnCommonMotion(old, fresh, comparison); !note.isEmpty())
        printLine(note);
    std::ranges::for_each(listChanges(old, fresh, comparison, parts, "->"), printSection);
    if (const QString summary = comparison.summary(); !summary.isEmpty())
        printLine(Cli::tr("In all: %1.").arg(summary));
}

QJsonObject DiffReport::asJson() const {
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
            const std::optional<double> before = volumeOfPiece(old, piece.old);
            const std::optional<double> after = volumeOfPiece(fresh, piece.fresh);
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
        all["motion"] =
            QJsonObject{{"offset", toJson(offsetOfModel(old, *motion))}, {"angle", degreesTurnedBy(*motion)}};
    return all;
}

} // namespace frisket
