#include "app/arguments.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/scene_options.h"
#include "core/animation/models.h"
#include "core/geometry/measure.h"
#include "core/geometry/volume.h"
#include "core/scene/camera_lens.h"
#include "core/scene/lights.h"

namespace frisket {
namespace {

qint64 trianglesOf(const Object& object) {
    return object.mesh ? qint64(object.mesh->count(Topology::Triangles)) : 0;
}

QJsonArray lightsAsJson(const Scene& scene) {
    QJsonArray lights;
    for (const ObjectId id : allLights(scene)) {
        QJsonObject entry = toJson(scene, id);
        entry["kind"] = keyOf(scene.object(id).as<Light>()->kind);
        lights << entry;
    }
    return lights;
}

void printAsJson(const LoadedScene& loaded, const Totals& totals) {
    const Scene& scene = loaded.scene;
    QJsonArray objects;
    const ObjectIds ids = scene.all();
    const std::vector<std::optional<Mass>> masses = massesOf(scene, ids);
    for (auto next = masses.begin(); const ObjectId id : ids) {
        const std::optional<Mass>& mass = *next++;
        QJsonObject entry = toJson(scene, id);
        entry["parent"] = scene.parent(id) == ObjectId::None ? QJsonValue() : qint64(toIndex(scene.parent(id)));
        entry["triangles"] = trianglesOf(scene.object(id));
        entry["volume"] = mass ? QJsonValue(mass->volume) : QJsonValue();
        entry["center_of_mass"] = mass ? QJsonValue(toJson(mass->centre)) : QJsonValue();
        objects << entry;
    }
    QJsonArray cameras;
    for (const QString& name : cameraNames(scene))
        cameras << QJsonObject{{"name", name}};
    QJsonArray animations;
    for (const OfferedClip& clip : clipsOf(scene, ids))
        animations << QJsonObject{{"name", clip.name.name}, {"seconds", clip.seconds}};
    const Box& bounds = totals.bounds;
    printJson(
        QJsonObject{{"objects", objects},
                    {"triangles", qint64(totals.triangles)},
                    {"lines", qint64(totals.lines)},
                    {"points", qint64(totals.points)},
                    {"textures", qint64(totals.textures)},
                    {"lights", lightsAsJson(scene)},
                    {"area", totals.area},
                    {"unit", scene.settings().unit == LengthUnit::None ? QJsonValue() : "m"},
                    {"bounds", bounds.isEmpty() ? QJsonValue() : QJsonArray{toJson(bounds.min), toJson(bounds.max)}},
                    {"cameras", cameras},
                    {"animations", animations},
                    {"variants", QJsonArray::fromStringList(variantsOf(scene, ids))},
                    {"warnings", QJsonArray::fromStringList(loaded.warnings)}});
}

void printAsText(const Scene& scene, const Totals& totals) {
    printLine(Cli::tr("Objects:   %1").arg(scene.size()));
    printLine(Cli::tr("Triangles: %1").arg(totals.triangles));
    printLine(Cli::tr("Lines:     %1").arg(totals.lines));
    printLine(Cli::tr("Points:    %1").arg(totals.points));
    printLine(Cli::tr("Textures:  %1").arg(totals.textures));
    if (const std::size_t lights = allLights(scene).size(); lights > 0)
        printLine(Cli::tr("Lights:    %1").arg(lights));
    printLine(Cli::tr("Unit:      %1").arg(scene.settings().unit == LengthUnit::None ? Cli::tr("none stated") : "m"));
    printLine(Cli::tr("Area:      %1").arg(totals.area));
    if (const std::optional<Mass> mass = sumOf(massesOf(scene, scene.all())))
        printLine(Cli::tr("Volume:    %1").arg(mass->volume));
    if (!totals.bounds.isEmpty())
        printLine(Cli::tr("Bounds:    %1 to %2").arg(toText(totals.bounds.min), toText(totals.bounds.max)));
    for (const QString& name : cameraNames(scene))
        printLine(Cli::tr("Camera:    %1").arg(printable(name)));
    for (const OfferedClip& clip : clipsOf(scene, scene.all()))
        printLine(Cli::tr("Animation: %1, %2 s")
                      .arg(clip.name.name.isEmpty() ? QString::number(clip.number) : printable(clip.name.name),
                           QString::number(clip.seconds)));
    for (const QString& name : variantsOf(scene, scene.all()))
        printLine(Cli::tr("Variant:   %1").arg(printable(name)));
    printLine('\n' + Cli::tr("     Id  Triangles  Name"));
    std::vector<int> depths(scene.idLimit(), -1);
    for (const ObjectId id : scene.all()) {
        const int depth = depths[toIndex(id)] = depths[toIndex(scene.parent(id))] + 1;
        printLine(QString::asprintf("%7u %10lld  %*s", toIndex(id), trianglesOf(scene.object(id)), 2 * depth, "") +
                  printable(scene.object(id).name));
    }
}

void run(const Arguments& arguments) {
    const std::optional<double> amount = arguments.number("explode", 0, 1);
    const AnimationOptions animation(arguments);
    LoadedScene loaded = FileOptions(arguments).load(arguments.file());
    valueOrThrow(animation.applyTo(loaded.scene), ExitCode::WrongUsage);
    if (arguments.has("split"))
        valueOrThrow(splitAll(loaded.scene), ExitCode::WrongUsage);
    explode(loaded.scene, amount);
    const Totals totals = measure(loaded.scene, loaded.scene.all());
    arguments.has("json") ? printAsJson(loaded, totals) : printAsText(loaded.scene, totals);
}

} // namespace

Command infoCommand() {
    return {"info",
            "FILE",
            Cli::tr("Says what a file holds."),
            "frisket info engine.glb --json",
            Platform::Console,
            {{Cli::tr("Options"), {AnimationOptions::poseOption(), splitOption(), explodeOption(), jsonOption()}},
             {Cli::tr("File"), FileOptions::options()}},
            run};
}

} // namespace frisket
