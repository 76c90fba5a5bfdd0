#include "tests/ui/driver.h"

#include "render/context/surface_format.h"
#include "tests/support/shapes.h"
#include "ui/files/scene_files.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QScrollArea>
#include <QTabWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>
#include <QWheelEvent>

namespace frisket::test {
namespace {

/// Long enough for a sanitized build on a busy machine. Nothing waits this long unless the test is failing.
constexpr int patience = 120'000;

/// One round delivers the input, and the next what it set in motion.
void deliverEvents() {
    for (int round = 0; round < 3; ++round)
        QCoreApplication::processEvents();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

bool isModeless(const QWidget* window) {
    return window && window->inherits("QDialog") && window->isVisible() && !window->isModal();
}

} // namespace

int runAsNewUser(int argc, char** argv, const std::function<int()>& body) {
    if (const std::optional<int> exitCode = runImportWorkerIfAsked(argc, argv))
        return *exitCode;
    const QTemporaryDir home;
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toLocal8Bit());
    qputenv("XDG_DATA_HOME", home.filePath("data").toLocal8Bit());
    QSurfaceFormat::setDefaultFormat(surfaceFormat());
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Frisket");
    QApplication::setApplicationName("Frisket");
    QApplication::setQuitOnLastWindowClosed(false);
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
    return body();
}

void Driver::openWindow() {
    m_editor = std::make_unique<Editor>();
    m_window = std::make_unique<MainWindow>(*m_editor);
    m_window->setWindowState(Qt::WindowNoState);
    m_window->setGeometry(0, 0, 1366, 768);
    m_window->show();
    m_window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(m_window.get(), patience));
    QVERIFY(QTest::qWaitFor([this] { return viewport().renderer() != nullptr; }, patience));
}

void Driver::dropWindow() {
    m_window.reset();
    m_editor.reset();
}

void Driver::showScene(Scene scene) {
    window().files().adopt(std::move(scene), {"Test", {}});
    editor().view.setCamera({.eye = {0, 0, 20},
                             .projection = Projection::Orthographic,
                             .orthoHeight = viewport().toolScreen().size.y / pixelsPerUnit});
    catchUp();
}

QPoint Driver::at(double x, double y, double z) const {
    const glm::dvec2 pixel = viewport().toolScreen().project({x, y, z}).value() + 1e-6;
    return {int(std::floor(pixel.x)), int(std::floor(pixel.y))};
}

ObjectId Driver::idOf(const QString& name) const {
    for (const ObjectId id : scene().all())
        if (scene().object(id).name == name)
            return id;
    qFatal("The scene has no object named %s", qPrintable(name));
}

QString Driver::selected() const {
    return namesOf(scene(), editor().selection().ids());
}

QString Driver::textOf(const QString& name) const {
    const QWidget* widget = find(name);
    return widget->property(widget->inherits("QComboBox") ? "currentText" : "text").toString();
}

QDialog* Driver::waitForDialog(const QString& name) const {
    const auto isUp = [&] {
        const QWidget* modal = QApplication::activeModalWidget();
        return modal && modal->objectName() == name && modal->windowHandle()->isExposed();
    };
    return QTest::qWaitFor(isUp, patience / 4) ? qobject_cast<QDialog*>(QApplication::activeModalWidget()) : nullptr;
}

void Driver::moveTo(QPoint position, Qt::KeyboardModifiers modifiers) const {
    QTest::mouseEvent(QTest::MouseMove, m_window->windowHandle(), Qt::NoButton, modifiers, inWindow(position));
    catchUp();
}

void Driver::press(QPoint position, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) const {
    QTest::mousePress(m_window->windowHandle(), button, modifiers, inWindow(position));
}

void Driver::release(QPoint position, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) const {
    QTest::mouseRelease(m_window->windowHandle(), button, modifiers, inWindow(position));
    catchUp();
}

void Driver::click(QPoint position, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) const {
    drag({position}, modifiers, button);
}

void Driver::doubleClick(QPoint position) const {
    QTest::mouseDClick(m_window->windowHandle(), Qt::LeftButton, {}, inWindow(position));
    catchUp();
}

void Driver::drag(const QList<QPoint>& path, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) const {
    press(path.first(), modifiers, button);
    for (const QPoint position : path.mid(1))
        moveTo(position, modifiers);
    release(path.last(), modifiers, button);
}

void Driver::scroll(QPoint position, QPoint angle, Qt::KeyboardModifiers modifiers) const {
    QWheelEvent wheel(position, viewport().mapToGlobal(position), {}, angle, {}, modifiers, Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(&viewport(), &wheel);
    catchUp();
}

void Driver::clickIn(QWidget* widget, QPoint position, Qt::KeyboardModifiers modifiers) const {
    QWidget* top = widget->window();
    QTest::mouseClick(top->windowHandle(), Qt::LeftButton, modifiers, widget->mapTo(top, position));
    catchUp();
}

void Driver::keys(const QString& sequence) const {
    const QKeySequence parsed(sequence);
    for (int index = 0; index < parsed.count(); ++index) {
        QTest::keyClick(keyboardWindow(), parsed[index].key(), parsed[index].keyboardModifiers());
        catchUp();
    }
}

void Driver::type(const QString& text) const {
    QWindow* target = keyboardWindow();
    for (const QChar letter : text)
        QTest::sendKeyEvent(QTest::Click, target, Qt::Key(letter.toUpper().unicode()), QString(letter), {});
    catchUp();
}

void Driver::trigger(const QString& action) const {
    QVERIFY2(find<QAction>(action)->isEnabled(), qPrintable(action));
    find<QAction>(action)->trigger();
    catchUp();
}

void Driver::push(const QString& button) const {
    QWidget* widget = reach(button);
    QVERIFY2(widget, qPrintable(button));
    if (!find("taskBar")->isAncestorOf(widget))
        return clickIn(widget, {8, widget->height() / 2});
    QMetaObject::invokeMethod(widget, "click"); // A task that has only just started has no room to be clicked in.
    catchUp();
}

void Driver::enter(const QString& field, const QString& text) const {
    QWidget* widget = reach(field);
    QVERIFY2(widget, qPrintable(field));
    if (QWidget* top = widget->window(); isModeless(top)) {
        top->activateWindow();
        QVERIFY(QTest::qWaitFor([top] { return QApplication::activeWindow() == top; }, patience));
    }
    widget->setFocus();
    keys("Ctrl+A");
    type(text);
    keys("Tab");
}

void Driver::choose(const QString& comboBox, const QString& text) const {
    auto* box = qobject_cast<QComboBox*>(reach(comboBox));
    QVERIFY2(box && box->findText(text) >= 0, qPrintable(comboBox));
    box->setCurrentText(text);
    catchUp();
}

void Driver::chooseFiles(const QStringList& paths) const {
    QVERIFY(QTest::qWaitFor([] { return QApplication::activeModalWidget() != nullptr; }, patience));
    QWidget* dialog = QApplication::activeModalWidget();
    QVERIFY(dialog->inherits("QFileDialog"));
    dialog->setFocus(); // Away from the name, which would pop up completions.
    const QString typed = paths.size() == 1 ? paths.first() : u'"' + paths.join("\" \"") + u'"';
    dialog->findChild<QWidget*>("fileNameEdit")->setProperty("text", typed);
    QMetaObject::invokeMethod(dialog, "accept");
    waitForLoad();
}

void Driver::waitForLoad() const {
    if (m_waitsForWrites && window().files().isWriting()) // Opening waits for them.
        waitForWrites();
    waitForTasks(TaskKind::Load);
}

void Driver::waitForTasks(TaskKind kind) const {
    QVERIFY(QTest::qWaitFor([=, this] { return !editor().tasks.busyRunner(kind); }, patience));
    catchUp();
}

void Driver::waitForWrites() const {
    QVERIFY(QTest::qWaitFor([this] { return !window().files().isWriting(); }, patience));
    deliverEvents();
}

void Driver::catchUp() const {
    deliverEvents();
    if (m_waitsForWrites && m_editor && editor().tasks.busyRunner(TaskKind::Explosion))
        waitForTasks(TaskKind::Explosion);
    if (m_waitsForWrites && m_window && window().files().isWriting())
        waitForWrites();
}

void Driver::settle() const {
    catchUp();
    const auto isSettled = [this] {
        return viewport().view().detail == Detail::Full && viewport().renderer()->isSettled();
    };
    // QTest::qWaitFor would sleep for longer after each slice than the slice takes.
    QTimer pulse;
    pulse.start(10);
    for (const QDeadlineTimer deadline(patience); !isSettled() && !deadline.hasExpired();)
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QVERIFY(isSettled());
    catchUp(); // The last slice asks for one more paint.
}

QImage Driver::frame() const {
    viewport().repaint();
    settle();
    return viewport().grabFramebuffer();
}

QColor Driver::colorAt(QPoint position) const {
    const QPointF pixel = QPointF(position) * viewport().devicePixelRatio();
    return frame().pixelColor(int(pixel.x()), int(pixel.y()));
}

/// In the open dialog first, where names such as `cancel` recur.
QObject* Driver::findObject(const QString& name, const QMetaObject& kind) const {
    for (const QWidget* scope : {QApplication::activeModalWidget(), static_cast<QWidget*>(m_window.get())})
        for (QObject* found : scope ? scope->findChildren<QObject*>(name) : QObjectList())
            if (kind.cast(found))
                return found;
    qFatal("The window has no %s named %s", kind.className(), qPrintable(name));
}

QWidget* Driver::reach(const QString& name) const {
    catchUp();
    QWidget* widget = find(name);
    if (const QWidget* more = find("morePanel"); more->isAncestorOf(widget) && !more->isVisible())
        push("moreTool");
    for (QTabWidget* tabs : widget->window()->findChildren<QTabWidget*>())
        for (int index = 0; index < tabs->count(); ++index)
            if (tabs->widget(index)->isAncestorOf(widget))
                tabs->setCurrentIndex(index);
    if (auto* scroller = find<QScrollArea>("propertyScroller"); scroller->isAncestorOf(widget))
        scroller->ensureWidgetVisible(widget);
    return widget->isVisible() && widget->isEnabled() ? widget : nullptr;
}

/// With no window manager, nothing else hands the focus to a dialog and back.
QWindow* Driver::keyboardWindow() const {
    if (const QWidget* popup = QApplication::activePopupWidget())
        return popup->windowHandle();
    QWidget* top = QApplication::activeModalWidget() ? QApplication::activeModalWidget() : m_window.get();
    if (top == m_window.get() && isModeless(QApplication::activeWindow()))
        top = QApplication::activeWindow();
    QWindow* handle = top->windowHandle();
    const auto isActive = [handle] {
        if (QGuiApplication::focusWindow() != handle)
            handle->requestActivate();
        return QGuiApplication::focusWindow() == handle;
    };
    if (!QTest::qWaitFor(isActive, patience))
        qFatal("The window never got the keyboard");
    return handle;
}

} // namespace frisket::test
