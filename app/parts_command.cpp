#include "app/console.h"
#include "app/file_options.h"
#include "app/scene_options.h"
#include "core/assembly/parts_list.h"

#include <unistd.h>

namespace frisket {
namespace {

void printAsJson(const PartsList& parts) {
    QJsonArray rows;
    for (const PartRow& row : parts) {
        QJsonArray ids;
        for (const ObjectId id : row.pieces)
            ids << qint64(toIndex(id));
        rows << QJsonObject{{"number", row.number}, {"name", row.name}, {"count", qint64(row.count())}, {"ids", ids}};
    }
    printJson(rows);
}

void printAsCsv(PartsList parts) {
    if (::isatty(STDOUT_FILENO) != 0)
        for (PartRow& row : parts)
            row.name = printable(row.name);
    printLine(toCsv(parts).chopped(1));
}

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    if (const QString note = noteOnHiddenParts(scene); !note.isEmpty())
        printWarning(note);
    arguments.has("json") ? printAsJson(shownParts(scene)) : printAsCsv(shownParts(scene));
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
