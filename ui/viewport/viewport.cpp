#include "ui/viewport/viewport.h"

#include "render/cache/scene_cache.h"
#include "render/context/surface_format.h"
#include "render/picker.h"
#include "render/picture_renderer.h"
#include "ui/editor.h"
#include "ui/theme.h"

#include <QCoreApplication>
#include <QOpenGLContext>
#include <QPolygon>
#include <QTimer>

#include <cmath>

namespace frisket {
namespace {

/// A first fault is cured by a new renderer. If another follows at once it is told in a dialog, and later ones not
/// at all until another scene is opened.
constexpr int lastFaultTold = 2;
/// Milliseconds. A file that comes sooner would only have to wait for shaders that it may not need.
constexpr int warmUpDelay = 300;

/// The context that Qt composes a window with lives as long as the native window, which a child widget does not have.
void recreateNativeWindow(QWidget& window) {
    const Qt::WindowFlags flags = window.windowFlags();
    const Qt::WindowStates state = window.windowState();
    const QRect geometry = window.normalGeometry();
    QWidget holder;
    window.setParent(&holder);
    window.setParent(nullptr, flags);
    window.setGeometry(geometry);
    window.setWindowState(state);
    window.setVisible(true);
}

} // namespace

Viewport::Viewport(Editor& editor, QWidget* parent) : QOpenGLWidget(parent), m_editor(editor) {
    setObjectName("viewport");
    setAccessibleName(tr("Viewport"));
    setFormat(surfaceFormat());
    setUpdateBehavior(PartialUpdate); // Every paint covers it all, so Qt need not clear it first.
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMouseTracking(true);
    setMinimumSize(160, 120);

    m_refining.setSingleShot(true);
    m_refining.setTimerType(Qt::PreciseTimer);
    // Qt's event loop serves timers before input, so a click that came during one slice would wait for the next too.
    // Every other turn is left to input.
    connect(&m_refining, &QTimer::timeout, this, [this, hasWaited = false]() mutable {
        hasWaited = !hasWaited;
        hasWaited ? m_refining.start(0) : refine();
    });
    // No slice gets between a change and the paint that shows it.
    const auto redraw = [this] {
        m_refining.stop();
        update();
    };
    connect(&editor.document, &Document::treeAboutToChange, this, [this] {
        m_showsSelectionFirst = false; // No panel may be painted in the middle of that.
        setHovered(ObjectId::None);
    });
    connect(&editor.document, &Document::wasReset, this, [this] {
        m_faultsInARow = 0;
        if (activate())
            m_renderer->forgetScene();
    });
    connect(&editor.document, &Document::sceneChanged, this, redraw);
    connect(&editor.document, &Document::sceneChanged, this, [this] { setAwaitsScene(false); });
    connect(&editor.document, &Document::selectionChanged, this, [=, this] {
        if (std::exchange(m_showsSelectionFirst, false))
            repaint();
        else
            redraw();
    });
    connect(&editor.view, &ViewState::cameraChanged, this, redraw);
    connect(&editor.view, &ViewState::modesChanged, this, redraw);
    connect(&editor.preferences, &Preferences::changed, this, redraw);
}

Viewport::~Viewport() {
    releaseRenderer();
}

Screen Viewport::toolScreen() const {
    const QSizeF pixels = QSizeF(view().size) / devicePixelRatio();
    return {m_editor.view.shownCamera(), {pixels.width(), pixels.height()}};
}

View Viewport::view() const {
    return {.camera = m_editor.view.shownCamera(),
            .size = size() * devicePixelRatio(),
            .pixelRatio = devicePixelRatio(),
            .buffer = m_editor.view.modes().buffer,
            .background = m_editor.scene().settings().backgroundOr(viewportBackground()),
            .samples = m_editor.preferences.values().samples,
            .detail = m_detail,
            .showsGrid = m_editor.preferences.values().showsGrid,
            .showsHelpers = true};
}

std::optional<Hit> Viewport::pick(QPointF position, int radius, ObjectSpan ignored, LockedObjects locked) {
    if (!QRectF(rect()).contains(position) || !activate())
        return std::nullopt;
    return m_picker->pick(m_editor.scene(), view(), devicePixel(position), deviceLength(radius), ignored, locked);
}

std::vector<Hit> Viewport::pickAll(QPointF position) {
    if (!activate())
        return {};
    return m_picker->pickAll(m_editor.scene(), view(), devicePixel(position), deviceLength(View::clickRadius));
}

FeatureRef Viewport::pickFeature(QPointF position, ObjectSpan ignored) {
    if (!QRectF(rect()).contains(position) || !activate())
        return nullptr;
    return m_picker->pickFeature(m_editor.scene(), view(), devicePixel(position), deviceLength(View::clickRadius),
                                 ignored);
}

ObjectIds Viewport::pickBox(QPointF corner, QPointF opposite) {
    if (!activate())
        return {};
    const QRect box = QRect::span(devicePixel(corner), devicePixel(opposite));
    return m_picker->pickBox(m_editor.scene(), view(), box, m_editor.view.modes().reach, LockedObjects::PassedOver);
}

ObjectIds Viewport::pickLasso(const QList<QPointF>& points) {
    if (points.size() < 3 || !activate())
        return {};
    QPolygon lasso;
    for (const QPointF point : points)
        lasso << devicePixel(point);
    return m_picker->pickLasso(m_editor.scene(), view(), lasso, m_editor.view.modes().reach, LockedObjects::PassedOver);
}

Probe Viewport::probe(QPointF position) {
    return activate() ? m_picker->probe(m_editor.scene(), view(), devicePixel(position)) : Probe();
}

Result<QImage> Viewport::picture(const Scene& scene, const View& view, const Highlights& highlights) {
    if (!activate())
        return fail(tr("There is no OpenGL 4.5 to draw the picture with."));
    update();
    return PictureRenderer(m_cache).picture(scene, view, highlights);
}

Result<IdMap> Viewport::idMap(const View& view) {
    if (!activate())
        return fail(tr("There is no OpenGL 4.5 to draw the id mask with."));
    return PictureRenderer(m_cache).idMap(m_editor.scene(), view);
}

void Viewport::setHovered(ObjectId id) {
    if (std::exchange(m_hovered, id) != id)
        update();
}

void Viewport::setOutlinedFeatures(std::vector<FeatureRef> features) {
    std::erase(features, nullptr);
    if (features != m_features)
        update();
    m_features = std::move(features);
}

void Viewport::setDetail(Detail detail) {
    if (std::exchange(m_detail, detail) != detail)
        update();
}

void Viewport::expectInput() {
    constexpr int longestClick = 200; // Milliseconds.
    if (m_refining.isActive())
        m_refining.start(longestClick);
}

void Viewport::showSelectionFirst(const std::function<void()>& click) {
    m_showsSelectionFirst = true;
    click();
    m_showsSelectionFirst = false;
}

void Viewport::setAwaitsScene(bool awaits) {
    if (std::exchange(m_awaitsScene, awaits) == awaits)
        return;
    m_refining.stop();
    update();
}

void Viewport::initializeGL() {
    // Moving the widget to another window replaces its context, and calls this again.
    m_contextWatch = connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releaseRenderer);
    makeRenderer();
}

void Viewport::makeRenderer() {
    const Result<std::shared_ptr<SceneCache>> made = SceneCache::create();
    if (made) {
        m_cache = *made;
        m_renderer = std::make_unique<WindowRenderer>(m_cache, Refining::InSlices);
        m_picker = std::make_unique<Picker>(m_cache, 0, m_renderer->annotationLayer());
        return;
    }
    const auto report = [this, message = made.error().message] { Q_EMIT m_editor.notices.failed(message); };
    QMetaObject::invokeMethod(this, report, Qt::QueuedConnection);
}

void Viewport::paintGL() {
    if (!m_renderer)
        return;
    m_renderer->freeDepthOf(defaultFramebufferObject());
    if (m_awaitsScene) {
        m_renderer->presentBlank(defaultFramebufferObject(), viewportBackground());
        m_refining.start(warmUpDelay);
        return;
    }
    const Selection& selection = m_editor.selection();
    // What has just been clicked is still under the pointer, and should show that it is selected.
    const ObjectId hovered = selection.contains(m_hovered) ? ObjectId::None : m_hovered;
    m_renderer->draw(m_editor.scene(), view(), {selection.ids(), selection.active(), hovered, m_features, true});
    m_renderer->present(defaultFramebufferObject(), m_spriteSource ? m_spriteSource() : std::vector<Sprite>());
    scheduleRefinement(1);
}

void Viewport::refine() {
    constexpr int waitingInterval = 15;
    if (m_detail != Detail::Full || !activate())
        return;
    if (m_awaitsScene) {
        if (const auto pause = m_renderer->warmUpShaders())
            m_refining.start(*pause);
        return;
    }
    const Refined refined = m_renderer->refine(m_editor.scene());
    if (refined == Refined::ToBeShown)
        update();
    else
        scheduleRefinement(refined == Refined::Waiting ? waitingInterval : 0);
}

void Viewport::scheduleRefinement(int interval) {
    if (const std::optional<Fault> fault = takeGlFault())
        recoverFrom(*fault);
    else if (m_renderer->isSettled() && !m_isRecovering && m_faultsInARow < lastFaultTold)
        m_faultsInARow = 0;
    if (!m_renderer->isSettled())
        m_refining.start(interval);
}

void Viewport::paintEvent(QPaintEvent* event) {
    QOpenGLWidget::paintEvent(event);
    // Where Qt notices the loss first, it does not call `paintGL`.
    if (m_renderer && !context()->isValid())
        recoverFrom({Fault::Kind::LostContext});
}

void Viewport::recoverFrom(const Fault& fault) {
    const bool isLost = fault.kind == Fault::Kind::LostContext;
    if (m_isRecovering || (m_faultsInARow >= lastFaultTold && !isLost))
        return;
    m_isRecovering = true;
    const int count = ++m_faultsInARow;
    // Not within a paint; and a driver that keeps resetting is given time.
    QTimer::singleShot(count > lastFaultTold ? 2000 : 0, this, [=, this] {
        if (isLost) {
            renewContext();
        } else if (count == 1 && activate()) {
            dropRenderer();
            makeRenderer();
        }
        m_isRecovering = false;
        update();
        if (count == 1)
            Q_EMIT m_editor.notices.refused(
                tr("%1 The view is drawn afresh, and the scene is unharmed.").arg(fault.message()));
        else if (count == lastFaultTold)
            Q_EMIT m_editor.notices.failed(
                tr("%1\n\nThe view may be wrong or incomplete. The scene is unharmed, and you can "
                   "save it. Help > System Information has the details for a bug report.")
                    .arg(fault.message()));
    });
}

void Viewport::renewContext() {
    // A reset takes the window's context too. Under GLX Qt replaces that itself; under EGL it never notices.
    if (context()->nativeInterface<QNativeInterface::QEGLContext>())
        return recreateNativeWindow(*window());
    // What Qt sends when the context that it composes the window with is lost.
    for (const QEvent::Type type : {QEvent::WindowAboutToChangeInternal, QEvent::WindowChangeInternal}) {
        QEvent change(type);
        QCoreApplication::sendEvent(this, &change);
    }
}

void Viewport::resizeEvent(QResizeEvent* event) {
    m_editor.view.setSizes(size(), window()->size());
    if (!m_renderer) // The window is still being laid out.
        m_editor.view.refit();
    QOpenGLWidget::resizeEvent(event);
}

bool Viewport::activate() {
    if (!m_renderer)
        return false;
    makeCurrent();
    if (!context()->isValid())
        recoverFrom({Fault::Kind::LostContext});
    return context()->isValid();
}

void Viewport::dropRenderer() {
    m_picker.reset();
    m_renderer.reset();
    m_cache.reset();
}

void Viewport::releaseRenderer() {
    disconnect(m_contextWatch);
    // Its objects went with a lost context. Deleting their names must not reach those of another.
    if (m_renderer && !activate() && QOpenGLContext::currentContext())
        QOpenGLContext::currentContext()->doneCurrent();
    dropRenderer();
    doneCurrent();
}

/// The pixel that holds the position, or the nearest one in the view.
QPoint Viewport::devicePixel(QPointF position) const {
    // A position arrives as a device pixel divided by the ratio; the margin keeps rounding from losing one.
    const QPointF exact = position * devicePixelRatio() + QPointF(1e-3, 1e-3);
    const QSize pixels = size() * devicePixelRatio();
    return {std::clamp(int(std::floor(exact.x())), 0, pixels.width() - 1),
            std::clamp(int(std::floor(exact.y())), 0, pixels.height() - 1)};
}

int Viewport::deviceLength(int length) const {
    return qRound(length * devicePixelRatio());
}

} // namespace frisket
