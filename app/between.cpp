#include "app/between.h"

#include "app/arguments.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/names.h"
#include "app/scene_options.h"
#include "core/geometry/distance.h"

namespace frisket {

void measureBetween(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const QStringList names = arguments.all("between");
    if (names.size() != 2)
        throwUsage(Cli::tr("--between must be given twice, once for each object."));
    if (arguments.operands().size() > 1)
        throwUsage(Cli::tr("--between takes one file and no pixels."));
    Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);

    ObjectIds first = valueOrThrow(objectsNamed(scene, names[0]), ExitCode::WrongUsage);
    ObjectIds second = valueOrThrow(objectsNamed(scene, names[1]), ExitCode::WrongUsage);
    if (first == second && first.size() == 2) { // A name that just two objects share can only mean those.
        first.pop_back();
        second.erase(second.begin());
    }
    const Gap gap = valueOrThrow(shortestGap(scene, first, second), ExitCode::WrongUsage);
    if (arguments.has("json"))
        printJson(QJsonObject{{"distance", gap.distance()},
                              {"points", QJsonArray{toJson(gap.points[0]), toJson(gap.points[1])}},
                              {"ids", QJsonArray{qint64(toIndex(gap.objects[0])), qint64(toIndex(gap.objects[1]))}}});
    else
        printLine(Cli::tr("Distance %1, from %2 to %3")
                      .arg(QString::number(gap.distance()), toText(gap.points[0]), toText(gap.points[1])));
}

} // namespace frisket
