#include "app/camera_options.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/outline_options.h"
#include "app/scene_options.h"
#include "core/geometry/scans.h"
#include "core/publish/picture_files.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"

namespace frisket {
namespace {

constexpr const char* viewNames = "shaded|unlit|wireframe|depth|depth-raw|stencil|ids|overdraw";

/// From "1:2", a length on paper over the real one.
std::optional<double> scaleOf(const Arguments& arguments) {
    const std::optional<QString> text = arguments.text("scale");
    if (!text)
        return std::nullopt;
    const std::vector<double> sides = parseNumbers(*text, "A:B", "--scale");
    const double scale = sides[0] / sides[1];
    if (!(sides[0] > 0 && scale >= 1e-6 && scale <= 1e6))
        throwUsage(Cli::tr("--scale takes 1:1000000 to 1000000:1, not \"%1\".").arg(*text));
    return scale;
}

PictureRequest requestOf(const Arguments& arguments) {
    PictureRequest request{{arguments.required("output"), arguments.text("ids").value_or(QString()),
                            arguments.text("depth").value_or(QString())},
                           {arguments.has("fills"), scaleOf(arguments)},
                           arguments.color("background"),
                           arguments.has("all-views")};
    for (const QString option : {"scale", "fills"})
        if (arguments.has(option) && !isDrawingPath(request.paths.picture))
            throwUsage(Cli::tr("--%1 is for a picture that ends in .svg or .pdf.").arg(option));
    return request;
}

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const CameraOptions cameraOptions(arguments);
    const QString file = arguments.file();
    PictureRequest request = requestOf(arguments);
    if (request.takesAllViews && cameraOptions.setsCamera())
        throwUsage(Cli::tr("--all-views takes each view's own camera, so of the camera options only --size applies."));
    const std::optional<int> samples = arguments.wholeNumber("samples", 1, View::maxSamples);
    const std::optional<BufferView> buffer = arguments.choice<BufferView>("view", viewNames);

    LoadedScene loaded = FileOptions(arguments).load(file);
    Scene& scene = loaded.scene;
    if (arguments.has("suited-look") && !loaded.isSceneFile) {
        SceneSettings settings = scene.settings();
        settings.look = suitedLook(scene);
        scene.setSettings(std::move(settings));
    }
    valueOrThrow(sceneOptions.addViews(scene), ExitCode::WrongUsage);
    request.amend = [&](Scene& amended) {
        valueOrThrow(sceneOptions.amend(amended), ExitCode::WrongUsage);
        keepOutlines(amended, valueOrThrow(selectedObjects(arguments, amended), ExitCode::WrongUsage));
    };
    if (!request.takesAllViews)
        request.amend(scene);
    else if (scene.settings().views.empty())
        throwUsage(Cli::tr("--all-views needs saved views, and %1 has none.").arg(file));
    View view = cameraOptions.viewOf(scene);
    view.samples = samples.value_or(view.samples);
    view.buffer = buffer.value_or(view.buffer);
    view.showsGrid = arguments.has("grid");
    if (request.drawing.scale && !request.takesAllViews)
        if (const Result<> checked = checkScale(view.camera, scene.settings().unit); !checked)
            throwUsage(Cli::tr("Cannot draw %1 to scale. %2").arg(file, checked.error().message));

    const HeadlessRenderer headless(file);
    PictureRenderer renderer(headless.cache);
    const WrittenPictures written = valueOrThrow(writePictures(RenderedPictures(renderer, view), scene, request));
    for (const QString& note : written.notes)
        printWarning(note);
    if (request.takesAllViews)
        for (const QString& path : written.paths)
            printLine(printable(path));
}

} // namespace

Command renderCommand() {
    const OptionGroup image{
        Cli::tr("Image"),
        {{"output", "OUT.png", Cli::tr("The picture to write; .svg and .pdf are line drawings"), u'o'},
         {"all-views", {}, Cli::tr("A file for each saved view, as OUT-NAME.png; in a PDF, a page each")},
         {"scale", "A:B", Cli::tr("Draw an orthographic SVG or PDF to scale, such as 1:2 for half size")},
         {"fills", {}, Cli::tr("Fill the parts of an SVG or a PDF with flat colours")},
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
