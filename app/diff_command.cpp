#include "app/camera_options.h"
#include "app/console.h"
#include "app/diff_report.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/scene_options.h"
#include "core/drawing/comparison_figure.h"
#include "core/publish/picture_files.h"
#include "core/scene/pieces.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"

#include <QFileInfo>

namespace frisket {
namespace {

struct ComparedFile {
    QString path;
    Scene scene;
    bool hasOwnNames = true;
};

ComparedFile readRevision(const QString& path, const Arguments& arguments) {
    // Git gives this for a file that one of the revisions lacks.
    if (path == "/dev/null")
        return {path};
    LoadedScene loaded = FileOptions(arguments).load(path);
    const bool isStl = loaded.source.format == "STL";
    // A lone mesh without a name is called after its file, and a copy of the file is no different for that.
    const ObjectIds pieces = allPieces(loaded.scene);
    const bool isNameless = pieces.size() == 1 && !loaded.isSceneFile && !loaded.scene.object(pieces[0]).product &&
                            loaded.scene.object(pieces[0]).name == QFileInfo(path).completeBaseName();
    if (isStl || arguments.has("split"))
        valueOrThrow(splitAll(loaded.scene));
    return {path, std::move(loaded.scene), !isStl && !isNameless};
}

void warnOfUnits(const ComparedFile& old, const ComparedFile& fresh) {
    const auto hasUnit = [](const ComparedFile& file) { return file.scene.settings().unit != LengthUnit::None; };
    if (hasUnit(old) != hasUnit(fresh) && old.scene.size() > 0 && fresh.scene.size() > 0)
        printWarning(Cli::tr("%1 states no unit, so its numbers are taken as metres. See --file-unit and --file-up.")
                         .arg((hasUnit(old) ? fresh : old).path));
}

void drawComparison(const ComparedFile& old, const ComparedFile& fresh, const Comparison& comparison,
                    const CameraOptions& cameraOptions, const QString& path) {
    ComparisonFigure figure(old.scene, fresh.scene, comparison);
    const QString summary = comparison.summary();
    figure.legend.title = Cli::tr("%1 → %2: %3")
                              .arg(QFileInfo(old.path).fileName(), QFileInfo(fresh.path).fileName(),
                                   summary.isEmpty() ? Cli::tr("no differences") : summary);
    // The legend takes a band of the picture, and the model is framed in the rest.
    View view = cameraOptions.viewOf(figure.scene);
    const QSize whole = view.size;
    view.size.rheight() = std::max(1, whole.height() - figure.legend.heightIn(whole));
    view.camera = valueOrThrow(cameraOptions.cameraFor(figure.scene, view.size), ExitCode::WrongUsage);

    PictureRequest request{.paths = {path}};
    request.finish = [&](QImage& picture) {
        picture = picture.copy(QRect(QPoint(), whole));
        figure.legend.paint(picture);
    };
    const HeadlessRenderer headless(fresh.path);
    PictureRenderer renderer(headless.cache);
    for (const QString& note :
         valueOrThrow(writePictures(RenderedPictures(renderer, view), figure.scene, request)).notes)
        printWarning(note);
}

void run(const Arguments& arguments) {
    const QStringList paths = arguments.operands();
    if (paths.size() != 2)
        throwUsage(Cli::tr("diff takes two files, the old one and the new one."));
    const CameraOptions cameraOptions(arguments);
    const std::optional<QString> picture = arguments.text("output");
    if (picture && isDrawingPath(*picture))
        throwUsage(
            Cli::tr("The picture needs colours, which SVG and PDF drawings lack. Give -o an image, such as a .png."));

    const ComparedFile old = readRevision(paths[0], arguments);
    const ComparedFile fresh = readRevision(paths[1], arguments);
    warnOfUnits(old, fresh);
    const NameUse names = old.hasOwnNames && fresh.hasOwnNames ? NameUse::Compared : NameUse::Ignored;
    const Comparison comparison(old.scene, fresh.scene, names);
    const DiffReport report{old.scene, fresh.scene, comparison,
                            comparePartsLists(old.scene, fresh.scene, comparison, names)};

    if (picture && arguments.has("check"))
        printWarning(Cli::tr("--check writes nothing, so %1 is not drawn.").arg(*picture));
    else if (picture)
        drawComparison(old, fresh, comparison, cameraOptions, *picture);
    arguments.has("json") ? report.printAsJson() : report.printAsText();
    if (arguments.has("check") && !report.isEmpty())
        throw CommandFailure{ExitCode::Differs, {}};
}

} // namespace

Command diffCommand() {
    std::vector<Option> options{{"output", "OUT.png", Cli::tr("Also draw the differences"), u'o'},
                                {"check", {}, Cli::tr("Write no file, and exit with 3 if the two differ")},
                                jsonOption(),
                                splitOption()};
    std::ranges::copy(FileOptions::options(), std::back_inserter(options));
    return {"diff",
            "OLD NEW",
            Cli::tr("Says what changed between two revisions of a model."),
            "frisket diff gearbox-v1.step gearbox-v2.step -o changes.png",
            Platform::HeadlessForOutput,
            {{Cli::tr("Options"), options}, CameraOptions::group()},
            run};
}

} // namespace frisket
