#include "app/camera_options.h"
#include "app/file_options.h"
#include "app/names.h"
#include "app/outline_options.h"
#include "app/scene_options.h"
#include "core/io/samples.h"
#include "ui/run_editor.h"

namespace frisket {
namespace {

void checkSample(const QString& name) {
    QStringList names;
    for (const Sample& sample : findSamples())
        names << sample.name;
    if (!names.contains(name))
        throwUsage(Cli::tr("No sample is named \"%1\". There are: %2.").arg(name, names.join(", ")));
}

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const CameraOptions cameraOptions(arguments);
    EditorLaunch launch{arguments.operands(), arguments.text("sample").value_or(QString()), cameraOptions.size()};
    const FileOptions fileOptions(arguments);
    launch.space = fileOptions.space;
    launch.quality = fileOptions.quality;
    if (arguments.has("sample"))
        checkSample(launch.sample);
    launch.prepare = [&](Scene& scene) {
        return sceneOptions.applyTo(scene)
            .and_then([&] { return cameraOptions.cameraFor(scene, View().size); })
            .and_then([&](const Camera&) { return selectedObjects(arguments, scene); });
    };
    if (cameraOptions.setsCamera())
        launch.camera = [&](const Scene& scene, double aspect) {
            const double height = cameraOptions.size().value_or(View().size).height();
            return cameraOptions.cameraFor(scene, {aspect * height, height}).value_or(Camera());
        };
    if (const int code = runEditor(launch); code != 0)
        throw CommandFailure{ExitCode(code), {}};
}

} // namespace

Command editorCommand() {
    const OptionGroup own{Cli::tr("Options"),
                          {{"sample", "NAME", Cli::tr("Open a sample scene, such as showcase")},
                           {"version", {}, Cli::tr("Print the version")}}};
    return {{},
            "[FILE...]",
            Cli::tr("Opens the editor."),
            "frisket engine.glb --select Piston --outline-width 4",
            Platform::Window,
            {own, SceneOptions::group(), CameraOptions::group(), outlineOptions()},
            run};
}

} // namespace frisket
