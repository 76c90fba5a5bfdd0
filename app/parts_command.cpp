#include "app/console.h"
#include "app/file_options.h"
#include "app/scene_options.h"
#include "core/assembly/parts_list.h"
#include "core/scene/pieces.h"

#include <unistd.h>

namespace frisket {
namespace {

void printAsJson(const Scene& scene, const PartsList& parts) {
    QJsonArray rows;
    for (const PartRow& row : parts) {
        QJsonArray pieces;
        QJsonArray bodies;
        for (const ObjectId piece : row.pieces) {
            pieces << qint64(toIndex(piece));
            for (const ObjectId body : bodiesOf(scene, piece))
                if (scene.isShown(body))
                    bodies << qint64(toIndex(body));
        }
        QJsonObject cells;
        for (const QString& heading : columnsOf(scene))
            cells[heading] = row.cell(heading);
        rows << QJsonObject{{"number", row.number},
                            {"name", row.name},
                            {"count", qint64(row.count())},
                            {"part_number", row.partNumber},
                            {"description", row.description},
                            {"instances", QJsonArray::fromStringList(row.instanceNames)},
                            {"columns", cells},
                            {"pieces", pieces},
                            {"ids", bodies}};
    }
    printJson(rows);
}

void printAsCsv(const Scene& scene, const PartsList& parts) {
    const bool isTerminal = ::isatty(STDOUT_FILENO) != 0;
    printLine(toCsv(parts, columnsOf(scene), isTerminal ? printable : nullptr).chopped(1));
}

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    if (const QString note = noteOnHiddenParts(scene); !note.isEmpty())
        printWarning(note);
    arguments.has("json") ? printAsJson(scene, shownParts(scene)) : printAsCsv(scene, shownParts(scene));
}

} // namespace

Command partsCommand() {
    return {"parts",
            "FILE",
            Cli::tr("Lists the parts, as CSV."),
            "frisket parts gearbox.step > parts.csv",
            Platform::Console,
            {{Cli::tr("Options"), {jsonOption()}}, SceneOptions::group()},
            run};
}

} // namespace frisket
