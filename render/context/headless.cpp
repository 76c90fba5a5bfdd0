#include "render/context/headless.h"

#include "render/context/egl_display.h"

#include <QCoreApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>

#include <cstdio>

namespace frisket {

namespace {

/// The platform remarks on its missing screen and on software rendering, which are what it was chosen for.
/// Qt also names each font that it passes over in search of a script.
void printUnlessPlatformChatter(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
    for (const char* start : {"QStandardPaths:", "eglconvenience:", "Running on a software rasterizer",
                              "  OpenType support missing", "OpenType support missing"})
        if (message.startsWith(QLatin1String(start)))
            return;
    std::fprintf(stderr, "%s\n", qUtf8Printable(message));
}

} // namespace

Result<> prepareHeadlessPlatform() {
    qInstallMessageHandler(printUnlessPlatformChatter);
    // Of Qt's platforms only eglfs has OpenGL without a display server. It is given no screen, input or device.
    static constexpr std::pair<const char*, const char*> settings[] = {
        {"QT_QPA_PLATFORM", "eglfs"},
        {"QT_QPA_EGLFS_INTEGRATION", "none"},
        {"QT_QPA_EGLFS_FB", "/dev/null"},
        {"QT_QPA_EGLFS_DISABLE_INPUT", "1"},
        {"QT_QPA_EGLFS_HIDECURSOR", "1"},
        {"QT_QPA_EGLFS_WIDTH", "1280"},
        {"QT_QPA_EGLFS_HEIGHT", "720"},
        {"QT_QPA_EGLFS_PHYSICAL_WIDTH", "339"},
        {"QT_QPA_EGLFS_PHYSICAL_HEIGHT", "191"},
        {"QT_QPA_EGLFS_DEPTH", "32"},
        // Or Qt would take over the terminal's keyboard and Ctrl+C, as on a kiosk.
        {"QT_QPA_ENABLE_TERMINAL_KEYBOARD", "1"},
        {"QT_QPA_NO_SIGNAL_HANDLER", "1"},
        {"QT_QPA_PRESERVE_CONSOLE_STATE", "1"},
    };
    for (const auto& [name, value] : settings)
        qputenv(name, value);
    // A desktop's theme and input plug-ins expect its display.
    for (const char* name : {"QT_QPA_PLATFORMTHEME", "QT_IM_MODULE", "XDG_CURRENT_DESKTOP"})
        qunsetenv(name);
    return chooseEglDisplay();
}

struct HeadlessContext::Parts {
    EGLDisplay display = EGL_NO_DISPLAY;
    EGLContext native = EGL_NO_CONTEXT;
    QOffscreenSurface surface;
    std::unique_ptr<QOpenGLContext> context;
    std::unique_ptr<QOpenGLFramebufferObject> screen;
};

HeadlessContext::HeadlessContext() : m_parts(std::make_unique<Parts>()) {}

HeadlessContext::~HeadlessContext() {
    m_parts->screen.reset();
    m_parts->context.reset();
    if (m_parts->native != EGL_NO_CONTEXT)
        eglDestroyContext(m_parts->display, m_parts->native);
}

Result<std::unique_ptr<HeadlessContext>> HeadlessContext::create() {
    const auto failure = [](const char* step) {
        return fail(QCoreApplication::translate(
                        "Renderer", "Frisket needs OpenGL 4.5, but no OpenGL was found (%1 gave EGL error 0x%2).")
                        .arg(step, QString::number(eglGetError(), 16)));
    };
    std::unique_ptr<HeadlessContext> result(new HeadlessContext);
    Parts& parts = *result->m_parts;
    parts.display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    // Qt looks for a window's configuration and finds none, so the context is made here and handed over.
    parts.native = makeEglContext(parts.display);
    if (parts.native == EGL_NO_CONTEXT)
        return failure("eglCreateContext");
    parts.context.reset(QNativeInterface::QEGLContext::fromNative(parts.native, parts.display));
    if (parts.context) {
        parts.surface.setFormat(parts.context->format());
        parts.surface.create();
    }
    if (!parts.context || !parts.context->makeCurrent(&parts.surface))
        return failure("eglMakeCurrent");
    // Where Qt takes the context for OpenGL ES, its first questions leave an error that is not the renderer's.
    reinterpret_cast<GLenum (*)()>(parts.context->getProcAddress("glGetError"))();
    return result;
}

unsigned HeadlessContext::makeScreen(int width, int height) {
    m_parts->screen =
        std::make_unique<QOpenGLFramebufferObject>(width, height, QOpenGLFramebufferObject::CombinedDepthStencil);
    return m_parts->screen->handle();
}

} // namespace frisket
