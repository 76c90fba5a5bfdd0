#include "ui/run_editor.h"

#include "core/io/source_files.h"
#include "render/cache/scene_cache.h"
#include "render/context/surface_format.h"
#include "render/window_renderer.h"
#include "ui/editor.h"
#include "ui/files/autosave.h"
#include "ui/files/offscreen_context.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/prompts.h"

#include <QApplication>
#include <QFileInfo>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QSettings>

#include <cstdio>

namespace frisket {
namespace {

/// Asked before the window is made: one that holds a viewport cannot be painted at all without a context.
Result<> checkOpenGl() {
    QOpenGLContext context;
    context.setFormat(surfaceFormat());
    if (!context.create()) {
        context.setFormat(QSurfaceFormat(QSurfaceFormat::DeprecatedFunctions)); // Any version, so as to name it.
        context.create();
    }
    QOffscreenSurface surface;
    surface.setFormat(context.format());
    surface.create();
    if (!context.isValid() || !context.makeCurrent(&surface))
        return fail(Text::tr("Frisket needs OpenGL 4.5, but this display offers no OpenGL at all."));
    const QSurfaceFormat found = context.format();
    if (!context.isOpenGLES() && found.version() >= qMakePair(4, 5))
        return {};
    return SceneCache::create().map([](const std::shared_ptr<SceneCache>&) {});
}

/// On a version's first start the driver has none of its shaders. So another context compiles the first picture's into
/// the driver's cache, while the window is being made.
Task<> precompileOnFirstStart(const QString& firstFile) {
    constexpr qint64 largeFile = 40'000'000; // Reading it leaves no core free.
    constexpr auto versionKey = "window/shadersOfVersion";
    QSettings settings;
    if (settings.value(versionKey) == QApplication::applicationVersion() || QFileInfo(firstFile).size() > largeFile)
        return {};
    settings.setValue(versionKey, QApplication::applicationVersion());
    return {TaskKind::Thumbnails, [surface = makeOffscreenSurface()](const Progress&) {
                const OffscreenContext context(*surface);
                return SceneCache::create().map([](const std::shared_ptr<SceneCache>& cache) {
                    WindowRenderer(cache, Refining::InSlices).warmUpShaders();
                });
            }};
}

void printError(const QString& message) {
    std::fprintf(stderr, "frisket: %s\n", qPrintable(message));
}

int runWindow(EditorLaunch launch) {
    Editor editor;
    if (!launch.files.isEmpty() && launch.sample.isEmpty()) { // The first file is read while the window is made.
        const MeshQuality quality = launch.quality.value_or(editor.preferences.values().meshQuality);
        launch.firstFile = std::make_shared<Task<LoadedScene>>(
            TaskKind::Load, [path = launch.files.first(), quality, parts = launch.parts->listener()](
                                const Progress& progress) { return loadLinked(path, progress, quality, parts); });
    }
    if (const Result<> usable = checkOpenGl(); !usable) {
        printError(usable.error().message);
        applyTheme(editor.preferences.values().theme);
        QWidget anchor;
        showError(&anchor, usable.error().message);
        QObject::connect(anchor.findChild<QWidget*>("errorMessage"), &QObject::destroyed, qApp, &QApplication::quit);
        QApplication::exec();
        return 1;
    }

    const Task<> precompiling = launch.firstFile ? precompileOnFirstStart(launch.files.first()) : Task<>();
    MainWindow window(editor);
    QObject::connect(&editor.notices, &Notices::failed, printError);
    if (launch.viewportSize)
        window.resizeViewport(*launch.viewportSize);
    // The welcome page and an empty scene are not worth drawing for the moment that a file takes.
    if (launch.firstFile) {
        window.files().launch(launch);
        Viewport& viewport = window.viewport();
        viewport.setAwaitsScene(true);
        QObject::connect(&window.files().loader(), &Loader::busyChanged, &viewport,
                         [&viewport] { viewport.setAwaitsScene(false); });
    }
    window.show();
    if (!launch.firstFile)
        window.files().launch(launch);
    window.autosave().offerRecovery();
    return QApplication::exec();
}

} // namespace

int runEditor(EditorLaunch launch) {
    const int exitCode = runWindow(std::move(launch));
    exitIfTasksRemain(exitCode);
    return exitCode;
}

} // namespace frisket
