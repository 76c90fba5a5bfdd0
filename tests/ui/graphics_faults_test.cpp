#include "core/io/load.h"
#include "tests/ui/window_suite.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMessageBox>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QPlainTextEdit>
#include <QPointer>

#include <dlfcn.h>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr GLenum unknownContextReset = 0x8255;

/// What the driver is made to do wrong.
struct Mishaps {
    int resets = 0; ///< Each is reported once, as OpenGL does.
    bool rejectsShaders = false;
} mishaps;

/// Qt makes its contexts with EGL on Wayland, and on X11 when it is told to.
bool usesEgl() {
    return qgetenv("QT_XCB_GL_INTEGRATION") == "xcb_egl";
}

template <class Function = void (*)()>
Function realFunction(const char* name) {
    const char* const finder = usesEgl() ? "eglGetProcAddress" : "glXGetProcAddress";
    return reinterpret_cast<Function (*)(const char*)>(dlsym(RTLD_NEXT, finder))(name);
}

GLenum mockResetStatus() {
    return mishaps.resets > 0 && mishaps.resets-- > 0 ? unknownContextReset : GL_NO_ERROR;
}

void mockShaderSource(GLuint shader, GLsizei count, const char* const* texts, const GLint* lengths) {
    const char* const broken = "#version 450 core\nnonsense";
    const bool breaks = mishaps.rejectsShaders && qstrncmp(texts[0], "#version 450", 12) == 0;
    realFunction<decltype(&mockShaderSource)>("glShaderSource")(shader, count, breaks ? &broken : texts, lengths);
}

} // namespace

/// Qt asks one of these two for every function of OpenGL.
extern "C" void (*glXGetProcAddress(const char* name))() {
    if (QByteArrayView(name).startsWith("glGetGraphicsResetStatus"))
        return reinterpret_cast<void (*)()>(mockResetStatus);
    return qstrcmp(name, "glShaderSource") == 0 ? reinterpret_cast<void (*)()>(mockShaderSource) : realFunction(name);
}

extern "C" void (*eglGetProcAddress(const char* name))() {
    return glXGetProcAddress(name);
}

/// The window when the graphics driver fails.
class GraphicsFaultsTest : public WindowSuite {
    Q_OBJECT

    void checkTheWindowStillWorks(const QImage& before) {
        QTRY_COMPARE(frame(), before);
        click(at(2, 0));
        QCOMPARE(selected(), "right");
        takeGlErrors();
    }

private Q_SLOTS:
    void theContextIsToldOfResets() {
        constexpr GLenum resetNotificationStrategy = 0x8256;
        constexpr GLint loseContextOnReset = 0x8252;
        if (!usesEgl())
            QSKIP("Xvfb has no GLX_ARB_create_context_robustness.");
        QVERIFY(viewport().context()->nativeInterface<QNativeInterface::QEGLContext>());
        viewport().makeCurrent();
        GLint strategy = 0;
        viewport().context()->functions()->glGetIntegerv(resetNotificationStrategy, &strategy);
        QCOMPARE(strategy, loseContextOnReset);
    }

    void aLostContextIsReplaced_data() {
        QTest::addColumn<int>("contexts");
        QTest::newRow("the viewport's") << 1;
        if (!usesEgl()) // There, Qt never asks the window's context.
            QTest::newRow("the window's too") << 2;
    }

    void aLostContextIsReplaced() {
        QFETCH(int, contexts);
        showScene(fourBoxes());
        const QImage before = frame();
        const QPointer<QOpenGLContext> lost = viewport().context();
        const QPointer<QOpenGLContext> ofWindow = lost->shareContext();
        QVERIFY(ofWindow);
        const QRect geometry = window().geometry();
        mishaps.resets = contexts;
        viewport().update();
        QTRY_VERIFY(textOf("bannerText").contains("was reset"));
        QVERIFY(lost.isNull());
        QVERIFY(ofWindow.isNull() || !usesEgl());
        QVERIFY(QTest::qWaitForWindowExposed(&window()));
        QCOMPARE(window().geometry(), geometry);
        checkTheWindowStillWorks(before);
    }

    void anErrorIsToldAndTheViewRedrawn() {
        showScene(fourBoxes());
        const QImage before = frame();
        viewport().makeCurrent();
        viewport().context()->functions()->glEnable(0x1234);
        viewport().update();
        QTRY_VERIFY(textOf("bannerText").contains("OpenGL error 0x0500"));
        checkTheWindowStillWorks(before);
    }

    void exhaustedMemoryIsNamed() {
        showScene(fourBoxes());
        const QImage before = frame();
        viewport().makeCurrent();
        QOpenGLFunctions& gl = *viewport().context()->functions();
        GLuint buffer = 0;
        gl.glGenBuffers(1, &buffer);
        gl.glBindBuffer(GL_ARRAY_BUFFER, buffer);
        gl.glBufferData(GL_ARRAY_BUFFER, qopengl_GLsizeiptr(1) << 50, nullptr, GL_STATIC_DRAW);
        viewport().update();
        QTRY_VERIFY(textOf("bannerText").contains("video memory"));
        checkTheWindowStillWorks(before);
    }

    void aRejectedShaderIsToldOnceAndTheSceneSaves() {
        showScene(fourBoxes());
        mishaps.rejectsShaders = true;
        const auto mend = qScopeGuard([] { mishaps = {}; });
        trigger("bufferWireframe");
        auto* message = qobject_cast<QMessageBox*>(waitForDialog("errorMessage"));
        QVERIFY(message && message->text().contains("rejected a shader"));
        keys("Escape");
        trigger("viewTop");
        trigger("fileSaveAs");
        chooseFiles({tempPath("kept.frisket")});
        QTRY_VERIFY(QFile::exists(tempPath("kept.frisket")));
        QCOMPARE(loadFile(tempPath("kept.frisket")).value().scene.size(), 4U);
        QVERIFY(!window().findChild<QWidget*>("errorMessage"));
        dropWindow();
        takeGlErrors();
        takeGlFault();
    }

    void systemInformationIsCopied() {
        trigger("helpSystem");
        QVERIFY(waitForDialog("systemDialog"));
        push("systemCopy");
        const QString text = QGuiApplication::clipboard()->text();
        QCOMPARE(text, find<QPlainTextEdit>("systemText")->toPlainText());
        viewport().makeCurrent();
        const auto* device = reinterpret_cast<const char*>(viewport().context()->functions()->glGetString(GL_RENDERER));
        for (const char* fact : {device, qVersion(), "Platform: xcb", "Assimp: ", "Stencil export: "})
            QVERIFY2(text.contains(fact), fact);
    }
};

FRISKET_SUITE(GraphicsFaultsTest);
#include "graphics_faults_test.moc"
