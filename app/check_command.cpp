#include "app/arguments.h"
#include "app/console.h"
#include "app/file_options.h"
#include "core/geometry/z_fighting.h"

namespace frisket {
namespace {

void run(const Arguments& arguments) {
    const Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    const std::vector<ZFight> fights = findZFights(scene);
    if (arguments.has("json")) {
        QJsonArray pairs;
        for (const ZFight& fight : fights)
            pairs << QJsonObject{
                {"objects", QJsonArray{scene.object(fight.first).name, scene.object(fight.second).name}},
                {"ids", QJsonArray{qint64(toIndex(fight.first)), qint64(toIndex(fight.second))}},
                {"area", fight.area}};
        printJson(QJsonObject{{"z_fighting", pairs}});
        return;
    }
    if (fights.empty())
        printLine(Cli::tr("No z-fighting."));
    for (const ZFight& fight : fights)
        printLine(printable(
            Cli::tr("\"%1\" and \"%2\" fight over an area of %3")
                .arg(scene.object(fight.first).name, scene.object(fight.second).name, QString::number(fight.area))));
}

} // namespace

Command checkCommand() {
    return {"check",
            "FILE",
            Cli::tr("Lists the pairs of objects that z-fight."),
            "frisket check house.frisket",
            Platform::Console,
            {{Cli::tr("Options"), {jsonOption()}}, {Cli::tr("File"), FileOptions::options()}},
            run};
}

} // namespace frisket
