#include "app/between.h"
#include "app/camera_options.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/scene_options.h"
#include "core/geometry/feature.h"
#include "render/picker.h"

namespace frisket {
namespace {

constexpr int maxRadius = 64;

QJsonObject describe(const Scene& scene, const Feature& feature) {
    QJsonObject entry = toJson(scene, feature.id);
    const auto add = [&](const char* key, const glm::dvec3& vector) { entry[key] = toJson(vector); };
    entry["kind"] =
        QStringList{"corner", "edge", "circle", "plane", "cylinder", "sphere", "surface"}[int(feature.kind)];
    if (feature.kind == FeatureKind::Edge)
        entry["ends"] = QJsonArray{toJson(feature.segments[0]), toJson(feature.segments[1])};
    else
        add(feature.kind == FeatureKind::Circle || feature.kind == FeatureKind::Sphere ? "center" : "point",
            feature.point);
    if (feature.kind == FeatureKind::Plane)
        add("normal", feature.direction);
    if (feature.kind == FeatureKind::Circle || feature.kind == FeatureKind::Cylinder)
        add("axis", feature.direction);
    for (const auto& [key, value] :
         {std::pair("radius", feature.radius), {"length", feature.length}, {"area", feature.area}})
        if (value > 0)
            entry[key] = value;
    return entry;
}

QString textOf(const QJsonValue& value) {
    if (!value.isArray())
        return value.isString() ? printable(value.toString()) : QString::number(value.toDouble(), 'g', 10);
    QStringList parts;
    for (const auto& part : value.toArray())
        parts << textOf(part);
    return parts.join(value[0].isArray() ? u" to " : u",");
}

void printText(const QJsonObject& result) {
    for (const auto& value : result["features"].toArray()) {
        QJsonObject feature = value.toObject();
        if (value.isNull()) {
            printLine(Cli::tr("nothing"));
            continue;
        }
        const QString kind = textOf(feature.take("kind"));
        printLine(Cli::tr("%1 of %2 (id %3)").arg(kind, textOf(feature.take("name")), textOf(feature.take("id"))));
        for (const QString& key : feature.keys())
            printLine("  " + key.leftJustified(8) + textOf(feature[key]));
    }
    for (const char* key : {"distance", "offset", "angle"})
        if (!result[key].isNull())
            printLine(QString(key).leftJustified(10) + textOf(result[key]));
}

void run(const Arguments& arguments) {
    if (arguments.has("between"))
        return measureBetween(arguments);
    const SceneOptions sceneOptions(arguments);
    const CameraOptions cameraOptions(arguments);
    const QStringList operands = arguments.operands();
    const std::vector<QPoint> pixels = cameraOptions.pixelsOf(operands.mid(1));
    const int radius = arguments.wholeNumber("radius", 0, maxRadius).value_or(View::clickRadius);
    if (pixels.empty() || pixels.size() > 2)
        throwUsage(Cli::tr("Name a file, and one or two pixels."));

    Scene scene = FileOptions(arguments).load(operands.first()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    const View view = cameraOptions.viewOf(scene);
    const HeadlessRenderer headless(operands.first());
    Picker picker(headless.cache);
    std::vector<FeatureRef> features;
    QJsonArray list;
    for (const QPoint& pixel : pixels) {
        const FeatureRef& found = features.emplace_back(picker.pickFeature(scene, view, pixel, radius));
        list.append(found ? describe(scene, *found) : QJsonValue());
    }
    headless.checkForErrors();

    QJsonObject result{{"features", list}, {"distance", {}}, {"offset", {}}, {"angle", {}}};
    if (features.size() == 2 && features[0] && features[1]) {
        const Relation relation = relate(*features[0], *features[1]);
        result["distance"] = relation.distance();
        result["offset"] = toJson(relation.ends[1] - relation.ends[0]);
        result["angle"] = relation.degrees ? QJsonValue(*relation.degrees) : QJsonValue();
    }
    arguments.has("json") ? printJson(result) : printText(result);
}

} // namespace

Command measureCommand() {
    const OptionGroup own{
        Cli::tr("Options (pixels count from 0,0 at the top left)"),
        {{"radius", "PX", Cli::tr("Within which a corner, an edge or a circle wins (4)")},
         {"between", "NAME", Cli::tr("Twice, in place of pixels: the shortest distance between two objects")},
         jsonOption()}};
    return {"measure",
            "FILE X,Y [X,Y]",
            Cli::tr("Measures corners, edges, holes, balls and faces."),
            "frisket measure plate.stl 420,300 760,410 --json",
            Platform::Headless,
            {own, SceneOptions::group(), CameraOptions::group()},
            run};
}

} // namespace frisket
