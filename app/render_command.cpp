#include "app/camera_options.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/outline_options.h"
#include "app/scene_options.h"
#include "core/geometry/scans.h"
#include "render/picture_files.h"

namespace frisket {
namespace {

constexpr const char* viewNames = "shaded|unlit|wireframe|depth|depth-raw|stencil|ids|overdraw";

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const CameraOptions cameraOptions(arguments);
    const QString file = arguments.file();
    const PictureRequest request{.paths = {arguments.required("output"), arguments.text("ids").value_or(QString()),
                                           arguments.text("depth").value_or(QString())},
                                 .background = arguments.color("background")};
    const std::optional<int> samples = arguments.wholeNumber("samples", 1, View::maxSamples);
    const std::optional<BufferView> buffer = arguments.choice<BufferView>("view", viewNames);

    LoadedScene loaded = FileOptions(arguments).load(file);
    Scene& scene = loaded.scene;
    if (arguments.has("suited-look") && !loaded.isSceneFile) {
        SceneSettings settings = scene.settings();
        settings.look = suitedLook(scene);
        scene.setSettings(std::move(settings));
    }
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    keepOutlines(scene, valueOrThrow(selectedObjects(arguments, scene), ExitCode::WrongUsage));
    View view = cameraOptions.viewOf(scene);
    view.samples = samples.value_or(view.samples);
    view.buffer = buffer.value_or(view.buffer);
    view.showsGrid = arguments.has("grid");

    const HeadlessRenderer headless(file);
    const WrittenPictures written = valueOrThrow(writePictures(*headless.renderer, scene, view, {}, request));
    for (const QString& note : written.notes)
        printWarning(note);
}

} // namespace

Command renderCommand() {
    const OptionGroup image{
        Cli::tr("Image"),
        {{"output", "OUT.png", Cli::tr("The picture to write"), u'o'},
         {"background", "'#RRGGBB[AA]'", Cli::tr("With alpha below FF it replaces the sky (the look's own)")},
         {"samples", "N", Cli::tr("For anti-aliasing, 1 (none) to 64 (8)")},
         {"view", viewNames, Cli::tr("What to show (shaded)")},
         {"suited-look", {}, Cli::tr("Draw a model in the look that the window would choose")},
         {"grid", {}, Cli::tr("Draw the ground grid")},
         {"ids", "MASK.png", Cli::tr("Also write each pixel's id, as R*65536 + G*256 + B")},
         {"depth", "DEPTH.pfm", Cli::tr("Also write each pixel's distance along the view axis")}}};
    return {"render",
            "FILE -o OUT.png",
            Cli::tr("Draws a picture."),
            "frisket render engine.glb -o figure.png --section 0,0,0,0,0,1 --select Piston --background '#00000000'",
            Platform::Headless,
            {image, SceneOptions::group(), CameraOptions::group(), outlineOptions()},
            run};
}

} // namespace frisket
