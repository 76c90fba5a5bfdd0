#include "app/camera_options.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/scene_options.h"
#include "core/scene/pieces.h"
#include "render/picker.h"

namespace frisket {
namespace {

constexpr int maxRadius = 256;

QString describe(const Scene& scene, ObjectId id) {
    return Cli::tr("%1 (id %2)").arg(printable(scene.object(id).name), QString::number(toIndex(id)));
}

std::optional<QRect> boxOf(const Arguments& arguments) {
    const std::optional<QString> text = arguments.text("box");
    if (!text)
        return std::nullopt;
    const std::vector<int> at = parseWholeNumbers(*text, "X0,Y0,X1,Y1", "--box");
    return QRect(QPoint(std::min(at[0], at[2]), std::min(at[1], at[3])),
                 QPoint(std::max(at[0], at[2]), std::max(at[1], at[3])));
}

void printBox(const Scene& scene, const ObjectIds& ids, bool isJson) {
    QJsonArray list;
    for (const ObjectId id : ids) {
        QJsonObject entry = toJson(scene, id);
        entry["whole"] = scene.isLocked(id) ? QJsonValue() : qint64(toIndex(wholeOf(scene, id)));
        isJson ? list.append(entry) : printLine(describe(scene, id));
    }
    if (isJson)
        printJson(list);
}

struct PixelHits {
    std::vector<Hit> hits;
    ObjectId firstUnlocked = ObjectId::None; ///< Sought only if a hit is locked, since a click passes over that.
};

QJsonValue wholeFor(const Scene& scene, const Hit& hit, const PixelHits& here) {
    const ObjectId clicked = scene.isLocked(hit.id) ? here.firstUnlocked : hit.id;
    return clicked == ObjectId::None ? QJsonValue() : qint64(toIndex(wholeOf(scene, clicked)));
}

void printHits(const Scene& scene, std::span<const QPoint> pixels, std::span<const PixelHits> found, bool isJson) {
    QJsonArray lists;
    for (std::size_t index = 0; index < pixels.size(); ++index) {
        const QString place = QString("%1,%2: ").arg(pixels[index].x()).arg(pixels[index].y());
        QJsonArray list;
        for (const Hit& hit : found[index].hits) {
            QJsonObject entry = toJson(scene, hit.id);
            entry["position"] = toJson(hit.position);
            entry["whole"] = wholeFor(scene, hit, found[index]);
            isJson ? list.append(entry)
                   : printLine(place + Cli::tr("%1 at %2").arg(describe(scene, hit.id), toText(hit.position)));
        }
        if (!isJson && found[index].hits.empty())
            printLine(place + Cli::tr("nothing"));
        lists.append(list);
    }
    if (isJson)
        printJson(lists);
}

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const CameraOptions cameraOptions(arguments);
    const QStringList operands = arguments.operands();
    const std::optional<QRect> box = boxOf(arguments);
    const std::vector<QPoint> pixels = cameraOptions.pixelsOf(operands.mid(1));
    const int radius = arguments.wholeNumber("radius", 0, maxRadius).value_or(0);
    if (operands.isEmpty() || box.has_value() != pixels.empty())
        throwUsage(Cli::tr("Name a file, and either pixels or --box."));
    if (box ? arguments.has("all") || arguments.has("radius") : arguments.has("through"))
        throwUsage(Cli::tr("--all and --radius go with pixels, and --through with --box."));

    Scene scene = FileOptions(arguments).load(operands.first()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    const View view = cameraOptions.viewOf(scene);
    const HeadlessRenderer headless(operands.first());
    Picker picker(headless.cache);
    if (box) {
        const ObjectIds ids =
            picker.pickBox(scene, view, *box, arguments.has("through") ? Reach::Through : Reach::Visible);
        headless.checkForErrors();
        printBox(scene, ids, arguments.has("json"));
        return;
    }
    // Clusters take about as long to build as twenty picks take without them.
    if (pixels.size() > 20)
        headless.cache->prepare(scene);
    std::vector<PixelHits> found;
    for (const QPoint& pixel : pixels) {
        std::vector<Hit>& here = found.emplace_back().hits;
        if (arguments.has("all"))
            here = picker.pickAll(scene, view, pixel, radius);
        else if (const std::optional<Hit> hit = picker.pick(scene, view, pixel, radius))
            here = {*hit};
        if (std::ranges::any_of(here, [&](const Hit& hit) { return scene.isLocked(hit.id); }))
            found.back().firstUnlocked =
                picker.pick(scene, view, pixel, radius, {}, LockedObjects::PassedOver).value_or(Hit()).id;
    }
    headless.checkForErrors();
    printHits(scene, pixels, found, arguments.has("json"));
}

} // namespace

Command pickCommand() {
    const OptionGroup own{Cli::tr("Options (pixels count from 0,0 at the top left)"),
                          {{"all", {}, Cli::tr("Every object under each pixel, nearest first")},
                           {"radius", "PX", Cli::tr("Let a near line, point or edge count (0)")},
                           {"box", "X0,Y0,X1,Y1", Cli::tr("Select by a box, corners included, instead of pixels")},
                           {"through", {}, Cli::tr("The box takes objects behind others too")},
                           jsonOption()}};
    return {"pick",
            "FILE X,Y...",
            Cli::tr("Says what a click or a box selects."),
            "frisket pick engine.glb 640,360 100,80 --all --json",
            Platform::Headless,
            {own, SceneOptions::group(), CameraOptions::group()},
            run};
}

} // namespace frisket
