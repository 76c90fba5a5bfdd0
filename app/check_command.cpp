#include "app/arguments.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/scene_options.h"
#include "core/geometry/clashes.h"
#include "core/geometry/z_fighting.h"

namespace frisket {
namespace {

QJsonObject pairToJson(const Scene& scene, ObjectId first, ObjectId second) {
    return {{"objects", QJsonArray{scene.object(first).name, scene.object(second).name}},
            {"ids", QJsonArray{qint64(toIndex(first)), qint64(toIndex(second))}}};
}

QJsonArray fightsToJson(const Scene& scene) {
    QJsonArray pairs;
    for (const ZFight& fight : findZFights(scene)) {
        QJsonObject pair = pairToJson(scene, fight.first, fight.second);
        pair["area"] = fight.area;
        pairs << pair;
    }
    return pairs;
}

QJsonArray clashesToJson(const Scene& scene) {
    QJsonArray pairs;
    for (const Clash& clash : findClashes(scene)) {
        QJsonObject pair = pairToJson(scene, clash.first, clash.second);
        pair["point"] = toJson(clash.point);
        pairs << pair;
    }
    return pairs;
}

void printFights(const Scene& scene) {
    const std::vector<ZFight> fights = findZFights(scene);
    if (fights.empty())
        printLine(Cli::tr("No z-fighting."));
    for (const ZFight& fight : fights)
        printLine(printable(
            Cli::tr("\"%1\" and \"%2\" fight over an area of %3")
                .arg(scene.object(fight.first).name, scene.object(fight.second).name, QString::number(fight.area))));
}

void printClashes(const Scene& scene) {
    const std::vector<Clash> clashes = findClashes(scene);
    if (clashes.empty())
        printLine(Cli::tr("No clashes."));
    for (const Clash& clash : clashes)
        printLine(
            printable(Cli::tr("\"%1\" and \"%2\" clash at %3")
                          .arg(scene.object(clash.first).name, scene.object(clash.second).name, toText(clash.point))));
}

void run(const Arguments& arguments) {
    const std::optional<double> amount = arguments.number("explode", 0, 1);
    Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    if (arguments.has("split"))
        valueOrThrow(splitAll(scene), ExitCode::WrongUsage);
    explode(scene, amount);
    if (arguments.has("json")) {
        QJsonObject found{{"z_fighting", fightsToJson(scene)}};
        if (arguments.has("clashes"))
            found["clashes"] = clashesToJson(scene);
        printJson(found);
        return;
    }
    printFights(scene);
    if (arguments.has("clashes"))
        printClashes(scene);
}

} // namespace

Command checkCommand() {
    return {"check",
            "FILE",
            Cli::tr("Lists the pairs of objects that z-fight or clash."),
            "frisket check house.frisket",
            Platform::Console,
            {{Cli::tr("Options"),
              {{"clashes", {}, Cli::tr("Also list the pairs of solids that overlap")},
               splitOption(),
               explodeOption(),
               jsonOption()}},
             {Cli::tr("File"), FileOptions::options()}},
            run};
}

} // namespace frisket
