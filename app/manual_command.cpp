#include "app/console.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/scene_options.h"
#include "app/step_options.h"
#include "core/assembly/steps.h"
#include "core/publish/manual/manual_files.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"

#include <QFileInfo>

namespace frisket {
namespace {

/// Returns whether there are any.
bool printStepWarnings(const Scene& scene) {
    const Steps steps(scene);
    const std::vector<QStringList> warnings = stepWarnings(scene);
    for (std::size_t step = 0; step < warnings.size(); ++step)
        for (const QString& warning : warnings[step])
            printWarning(
                Cli::tr("Step %1, \"%2\": %3")
                    .arg(QString::number(step + 1), scene.settings().views[steps.all()[step].view].name, warning));
    return !std::ranges::all_of(warnings, &QStringList::isEmpty);
}

void exportManual(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const QString file = arguments.file();
    const bool onlyChecks = arguments.has("check");
    const std::optional<QString> path = onlyChecks ? arguments.text("output") : arguments.required("output");
    if (path && !manualFormatOf(*path))
        throwUsage(Cli::tr("A manual is a .pdf, .html, .md or .glb, and \"%1\" is none of these.").arg(*path));
    const std::optional<Paper> paper = arguments.choice<Paper>("paper", "a4|letter");

    Scene scene = FileOptions(arguments).load(file).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    SceneSettings settings = scene.settings();
    settings.manual.title = arguments.text("title").value_or(settings.manual.title);
    settings.manual.revision = arguments.text("revision").value_or(settings.manual.revision);
    settings.manual.paper = paper.value_or(settings.manual.paper);
    scene.setSettings(std::move(settings));

    if (Steps(scene).all().empty())
        valueOrThrow(planMissingSteps(scene));
    const bool hasWarnings = printStepWarnings(scene);
    if (onlyChecks) {
        if (const QString note = noteOnPiecesInNoStep(scene); !note.isEmpty())
            printWarning(note);
        if (hasWarnings)
            throw CommandFailure{ExitCode::Differs, {}};
        return;
    }

    const HeadlessRenderer headless(file);
    PictureRenderer renderer(headless.cache);
    const WrittenPictures written =
        valueOrThrow(writeManual(RenderedPictures(renderer, View()), scene, QFileInfo(file).completeBaseName(), *path));
    for (const QString& note : written.notes)
        printWarning(note);
}

} // namespace

Command manualCommand() {
    const OptionGroup options{
        Cli::tr("Manual"),
        {{"output", "OUT.pdf", Cli::tr("Or .html, .md with its pictures beside it, or an animated .glb"), u'o'},
         {"title", "TEXT", Cli::tr("For the cover (the scene's own, or else the file's name)")},
         {"revision", "TEXT", Cli::tr("For the cover and the foot of each page")},
         {"paper", "a4|letter", Cli::tr("(a4)")},
         {"check", {}, Cli::tr("Write no file, and exit with 3 if a step has a warning")}}};
    return {"manual",
            "FILE -o OUT.pdf",
            Cli::tr("Writes a build manual. A file without steps gets planned ones."),
            "frisket manual gearbox.step -o gearbox.pdf --title 'Gearbox kit' --revision B",
            Platform::Headless,
            {options, SceneOptions::group()},
            exportManual};
}

} // namespace frisket
