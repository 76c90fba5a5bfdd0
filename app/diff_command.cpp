#include "app/camera_options.h"
#include "app/console.h"
#include "app/diff_report.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/scene_options.h"
#include "core/drawing/comparison_figure.h"
#include "core/io/model_space.h"
#include "core/publish/picture_files.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"

namespace frisket {
namespace {

/// Git gives this for a file that one of the revisions lacks.
LoadedScene readRevision(const QString& path, const FileOptions& options) {
    return path == "/dev/null" ? LoadedScene() : options.load(path);
}

/// An STL is compared with the STEP file that it was exported from in that file's unit, unless the user says otherwise.
void settleUnit(LoadedScene& loaded, const QString& path, const Scene& other, const FileOptions& options) {
    if (loaded.scene.settings().unit != LengthUnit::None || other.settings().unit == LengthUnit::None)
        return;
    AssumedSpace space = spaceLike(loaded, other);
    if (space.unit == LengthUnit::None)
        return;
    const std::optional<UpAxis> givenUp = options.space.value_or(AssumedSpace()).up;
    if (givenUp)
        space.up.reset(); // It has been turned already.
    settleSpace(loaded, space);
    printWarning(noteOnAssumedSpace(path, {space.unit, givenUp.value_or(space.of(loaded.source).up)}) + u' ' +
                 Cli::tr("See --file-unit and --file-up."));
}

std::array<ComparedModel, 2> readRevisions(const QStringList& paths, const Arguments& arguments) {
    const FileOptions options(arguments);
    std::array loaded{readRevision(paths[0], options), readRevision(paths[1], options)};
    std::array<ComparedModel, 2> models;
    QStringList warnings;
    for (const int side : {0, 1}) {
        LoadedScene& own = loaded.at(side);
        settleUnit(own, paths[side], loaded.at(1 - side).scene, options);
        models.at(side) =
            valueOrThrow(prepareToCompare(own.scene, paths[side], own.source, arguments.has("split"), warnings));
    }
    for (const QString& warning : warnings)
        printWarning(warning);
    return models;
}

void drawComparison(const ComparisonFigure& figure, const QString& modelPath, const CameraOptions& cameraOptions,
                    const QString& path) {
    // The legend takes a band of the picture, and the model is framed in the rest.
    View view = cameraOptions.viewOf(figure.scene());
    Legend legend = figure.legendFor(ShownRevision::Both);
    legend.textSize = Legend::textSizeFor(view.size);
    view.size.rheight() = std::max(1, view.size.height() - legend.bandUnder(view.size).height);
    view.camera = valueOrThrow(cameraOptions.cameraFor(figure.scene(), view.size), ExitCode::WrongUsage);

    const PictureRequest request{.paths = {path}, .legend = legend};
    const HeadlessRenderer headless(modelPath);
    PictureRenderer renderer(headless.cache);
    for (const QString& note :
         valueOrThrow(writePictures(RenderedPictures(renderer, view), figure.scene(), request)).notes)
        printWarning(note);
}

void run(const Arguments& arguments) {
    const QStringList paths = arguments.operands();
    if (paths.size() != 2)
        throwUsage(Cli::tr("diff takes two files, the old one and the new one."));
    const CameraOptions cameraOptions(arguments);
    const std::optional<QString> picture = arguments.text("output");

    const auto [old, fresh] = readRevisions(paths, arguments);
    const NameUse names = nameUseFor(old, fresh);
    const Comparison comparison(old.scene, fresh.scene, names);
    const DiffReport report{old.scene, fresh.scene, comparison,
                            comparePartsLists(old.scene, fresh.scene, comparison, names)};

    if (picture && arguments.has("check"))
        printWarning(Cli::tr("--check writes nothing, so %1 is not drawn.").arg(*picture));
    else if (picture)
        drawComparison({old, fresh, comparison}, paths[1], cameraOptions, *picture);
    arguments.has("json") ? printJson(report.asJson()) : report.printAsText();
    if (arguments.has("check") && !report.isEmpty())
        throw CommandFailure{ExitCode::Differs, {}};
}

} // namespace

Command diffCommand() {
    std::vector<Option> options{
        {"output", "OUT.png", Cli::tr("Also draw the differences; .svg and .pdf are line drawings"), u'o'},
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
