#include "ui/viewport/viewport_input.h"

#include "core/edit/navigation.h"
#include "core/edit/step_details.h"
#include "ui/editor.h"
#include "ui/keyboard.h"
#include "ui/viewport/label_drag.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/transform_interaction.h"
#include "ui/viewport/viewport.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QWindow>

namespace frisket {
namespace {

/// Logical pixels that a press may stray and still be a click.
constexpr double clickSlack = 4;

/// X11 reports a modifier key's own event with the modifiers from before it.
Qt::KeyboardModifiers modifiersAfter(const QKeyEvent& key) {
    Qt::KeyboardModifiers modifiers = key.modifiers();
    const bool isDown = key.type() == QEvent::KeyPress;
    if (key.key() == Qt::Key_Shift)
        modifiers.setFlag(Qt::ShiftModifier, isDown);
    else if (key.key() == Qt::Key_Control)
        modifiers.setFlag(Qt::ControlModifier, isDown);
    else if (key.key() == Qt::Key_Alt)
        modifiers.setFlag(Qt::AltModifier, isDown);
    return modifiers;
}

} // namespace

ViewportInput::ViewportInput(Editor& editor, Viewport& viewport)
    : m_editor(editor), m_viewport(viewport), m_overlay(editor, viewport) {
    viewport.setSpriteSource([this] { return m_overlay.sprites(*m_tool, m_interaction.get()); });
    qApp->installEventFilter(this);
    leaveWholesWithSelection(editor, this);

    m_scrollEnd.setSingleShot(true);
    m_scrollEnd.setInterval(200);
    connect(&m_scrollEnd, &QTimer::timeout, this, [this] {
        m_scroll.reset();
        m_viewport.setDetail(m_interaction ? m_interaction->detail() : Detail::Full);
        reportPointed();
    });
    connect(&editor.document, &Document::treeAboutToChange, this, [this] { end(Ending::Abandon); });
    connect(&editor.document, &Document::sceneChanged, this, &ViewportInput::clearHover);
    connect(&editor.view, &ViewState::cameraChanged, this, &ViewportInput::clearHover);
    connect(&editor.view, &ViewState::sliderHeld, this,
            [this](bool isHeld) { m_viewport.setDetail(isHeld ? Detail::Moving : Detail::Full); });
    connect(&editor.view, &ViewState::modesChanged, this, &ViewportInput::hintChanged);
    connect(&editor.preferences, &Preferences::changed, this, &ViewportInput::hintChanged);
}

ViewportInput::~ViewportInput() {
    m_viewport.setSpriteSource({});
}

void ViewportInput::useTool(std::unique_ptr<Tool> tool) {
    end(Ending::Finish);
    if (m_tool) {
        m_tool->deactivate();
        clearHover();
        m_tool->deleteLater();
    }
    m_tool = tool.release();
    m_tool->setParent(this);
    m_viewport.update();
    Q_EMIT hintChanged();
}

void ViewportInput::beginTransform(TransformKind kind) {
    beginFreeTransform(kind, m_editor.view.modes().dropsOntoSurfaces);
}

void ViewportInput::beginDrop() {
    beginFreeTransform(TransformKind::Move, true);
}

void ViewportInput::beginPlacing(Gesture added) {
    end(Ending::Finish);
    if (const std::optional<GizmoFrame> frame = frameOfSelection(m_editor))
        begin(std::make_unique<PlacingInteraction>(m_editor, m_viewport, *frame, m_pointer, added));
}

void ViewportInput::beginFacePick(std::function<void(const SurfacePoint&)> use) {
    end(Ending::Finish);
    begin(pickFace(m_editor, m_viewport, std::move(use)));
}

QString ViewportInput::hint() const {
    return m_interaction
               ? m_interaction->hint()
               : mouseHint(m_editor.preferences.values(), m_tool->hint(m_pointer.modifiers), m_pointer.modifiers);
}

bool ViewportInput::eventFilter(QObject* watched, QEvent* event) {
    if (watched == &m_viewport)
        return viewportEvent(*event);
    return watched->isWindowType() && watched == m_viewport.window()->windowHandle() && windowEvent(*event);
}

/// Sees the window's input before any of its widgets does.
bool ViewportInput::windowEvent(QEvent& event) {
    switch (event.type()) {
    case QEvent::ShortcutOverride:
        if (!m_interaction && !isForFlight(static_cast<QKeyEvent&>(event)))
            return false;
        event.accept();
        return true;
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
        return keyEvent(static_cast<QKeyEvent&>(event));
    case QEvent::FocusOut:
        m_pointer.modifiers = Qt::NoModifier; // Their release will go elsewhere.
        m_flightKeys.releaseAll();
        Q_EMIT hintChanged();
        return false;
    case QEvent::WindowBlocked:
        end(Ending::Cancel);
        return false;
    case QEvent::MouseMove:
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonRelease:
        break;
    default:
        return false;
    }
    const auto& mouse = static_cast<QMouseEvent&>(event);
    m_pointer = {m_viewport.mapFrom(m_viewport.window(), mouse.position()), mouse.modifiers()};
    if (!m_interaction || m_press || event.type() == QEvent::MouseButtonRelease)
        return false;
    advance();
    if (event.type() == QEvent::MouseButtonPress)
        end(mouse.button() == Qt::LeftButton ? Ending::Finish : Ending::Cancel);
    return true;
}

bool ViewportInput::keyEvent(QKeyEvent& key) {
    m_pointer.modifiers = modifiersAfter(key);
    if (isForFlight(key)) {
        steerFlight(key);
        return true;
    }
    if (!m_interaction) {
        Q_EMIT hintChanged();
        return false;
    }
    const bool isDown = key.type() == QEvent::KeyPress;
    if (isDown && key.key() == Qt::Key_Escape) {
        end(Ending::Cancel);
    } else if (isDown && (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter)) {
        end(Ending::Finish);
    } else {
        if (isDown)
            m_interaction->keyPressed(key.modifiers() | latinKey(key));
        advance();
    }
    return true;
}

/// A key that is still held when a flight ends stays the flight's, or its repeats would start commands.
bool ViewportInput::isForFlight(const QKeyEvent& key) const {
    return m_flightKeys.holds(key) || (m_press && m_press->button == Qt::RightButton && FlightKeys::includes(key));
}

void ViewportInput::steerFlight(const QKeyEvent& key) {
    const bool isNew = m_flightKeys.follow(key);
    if (key.type() != QEvent::KeyPress || !m_press || m_press->button != Qt::RightButton)
        return;
    auto* flight = dynamic_cast<Flight*>(m_interaction.get());
    if (!flight) { // It takes over from a pan or an orbit.
        auto begun = std::make_unique<Flight>(m_editor.view, m_flightKeys, m_pointer.position);
        flight = begun.get();
        begin(std::move(begun));
    } else if (!isNew && key.isAutoRepeat()) {
        return;
    }
    flight->setOff();
}

bool ViewportInput::viewportEvent(QEvent& event) {
    const auto track = [this, &event] {
        const auto& mouse = static_cast<QMouseEvent&>(event);
        m_pointer = {mouse.position(), mouse.modifiers()};
        return mouse.button();
    };
    switch (event.type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        pressed(track(), event.type() == QEvent::MouseButtonDblClick);
        return true;
    case QEvent::MouseMove:
        track();
        moved();
        return true;
    case QEvent::MouseButtonRelease:
        released(track());
        return true;
    case QEvent::Wheel:
        scrolled(static_cast<QWheelEvent&>(event));
        return true;
    case QEvent::NativeGesture:
        if (const auto& pinch = static_cast<QNativeGestureEvent&>(event);
            pinch.gestureType() == Qt::ZoomNativeGesture && !m_interaction)
            scrollDrag(DragAction::Zoom, pinch.position()).zoomBy(std::max(0.1, 1 + pinch.value()));
        return true;
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress:
        return offerToTool(static_cast<QKeyEvent&>(event));
    case QEvent::Leave:
        clearHover();
        return false;
    default:
        return false;
    }
}

bool ViewportInput::offerToTool(QKeyEvent& key) {
    const std::function<void()> command = m_tool->commandFor(key.modifiers() | latinKey(key));
    if (!command)
        return false;
    key.accept();
    if (key.type() == QEvent::KeyPress) {
        command();
        m_viewport.update();
        Q_EMIT hintChanged();
    }
    return true;
}

void ViewportInput::pressed(Qt::MouseButton button, bool isSecond) {
    m_viewport.expectInput();
    if (!m_interaction)
        m_press = {button, m_pointer, isSecond};
    else if (button == Qt::RightButton)
        end(Ending::Cancel);
}

void ViewportInput::moved() {
    if (m_interaction) {
        advance();
    } else if (!m_press) {
        hover();
    } else if (QLineF(m_press->pointer.position, m_pointer.position).length() > clickSlack) {
        if (std::unique_ptr<Interaction> drag = dragFor(*m_press))
            begin(std::move(drag));
        else
            m_press.reset();
    }
}

void ViewportInput::released(Qt::MouseButton button) {
    if (!m_press || m_press->button != button)
        return;
    moved();
    if (m_interaction) {
        end(Ending::Finish);
        reportPointed();
    } else if (const std::optional<Press> press = std::exchange(m_press, std::nullopt)) {
        clicked(*press);
    }
}

void ViewportInput::clicked(const Press& press) {
    const QPointF position = press.pointer.position;
    if (press.button == Qt::RightButton) {
        Q_EMIT menuRequested(m_viewport.mapToGlobal(position.toPoint()), m_viewport.pickAll(position));
    } else if (press.button == Qt::LeftButton) {
        const Camera& camera = m_editor.view.camera();
        if (const std::optional<glm::dvec3> side = axisKnobAt(m_viewport.view(), position))
            m_editor.view.setCamera(lookingFrom(camera, glm::dot(*side, camera.forward()) < -0.9999 ? -*side : *side));
        else
            m_viewport.showSelectionFirst(
                [&] { press.isSecond ? m_tool->doubleClick(press.pointer) : m_tool->click(press.pointer); });
        Q_EMIT clickedAt(position);
        m_viewport.setHovered(ObjectId::None);
        m_viewport.update();
        Q_EMIT hintChanged();
    }
}

void ViewportInput::scrolled(const QWheelEvent& wheel) {
    constexpr double notch = 120;
    if (auto* flight = dynamic_cast<Flight*>(m_interaction.get()))
        flight->speedUp(std::pow(1.25, wheel.angleDelta().y() / notch));
    if (m_interaction || wheel.angleDelta().isNull())
        return;
    const PreferenceValues& preferences = m_editor.preferences.values();
    // While Alt is held, Qt on X11 swaps the wheel's axes.
    const bool hasAlt = wheel.modifiers().testFlag(Qt::AltModifier);
    const bool isSwapped = hasAlt && QGuiApplication::platformName() == u"xcb";
    const auto unswapped = [=](QPoint delta) { return QPointF(isSwapped ? delta.transposed() : delta); };
    const QPointF notches = unswapped(wheel.angleDelta()) / notch;
    const double forward = hasAlt && notches.y() == 0 ? notches.x() : notches.y();
    CameraDrag& drag = scrollDrag(scrollActionFor(preferences, wheel.modifiers()), wheel.position());
    if (drag.action() == DragAction::Zoom)
        drag.zoomBy(std::pow(1.2, preferences.invertsZoom ? -forward : forward));
    else
        drag.moveBy(wheel.pixelDelta().isNull() ? notches * 40 : unswapped(wheel.pixelDelta()));
}

CameraDrag& ViewportInput::scrollDrag(DragAction action, QPointF position) {
    if (!m_scroll || m_scroll->action() != action || position != m_scrollPosition || !m_scroll->isCurrent())
        m_scroll.emplace(m_editor, m_viewport, action, position);
    m_scrollPosition = position;
    m_viewport.setDetail(Detail::Moving);
    m_scrollEnd.start();
    return *m_scroll;
}

std::unique_ptr<Interaction> ViewportInput::dragFor(const Press& press) {
    const Pointer& start = press.pointer;
    DragAction action = dragActionFor(m_editor.preferences.values().navigation, press.button, start.modifiers);
    if (press.button == Qt::LeftButton && !(start.modifiers & Qt::AltModifier)) {
        if (axisKnobAt(m_viewport.view(), start.position))
            action = DragAction::Orbit;
        else if (std::unique_ptr<Interaction> label = dragLabel(m_editor, m_viewport, start.position))
            return label;
        else if (std::unique_ptr<Interaction> own = m_tool->drag(start))
            return own;
    }
    if (action == DragAction::None)
        return nullptr;
    if (action == DragAction::Region)
        return selectRegion(m_editor, m_viewport, start.position, RegionShape::Box);
    if (action == DragAction::LookAround) {
        auto flight = std::make_unique<Flight>(m_editor.view, m_flightKeys, start.position);
        flight->setOff();
        return flight;
    }
    return std::make_unique<CameraDrag>(m_editor, m_viewport, action, start.position);
}

void ViewportInput::beginFreeTransform(TransformKind kind, bool dropsOntoSurfaces) {
    end(Ending::Finish);
    if (!m_editor.notices.check(
            checkTransformInStep(m_editor.scene(), m_editor.selection().ids(), kind == TransformKind::Move)))
        return;
    if (const std::optional<GizmoFrame> frame = frameOfSelection(m_editor))
        begin(std::make_unique<TransformInteraction>(m_editor, m_viewport, *frame, Handle{kind}, m_pointer,
                                                     dropsOntoSurfaces));
    else
        Q_EMIT m_editor.notices.refused(m_editor.scene().object(m_editor.selection().active()).as<Label>()
                                            ? tr("To move a label, drag its text.")
                                            : tr("Nothing that is selected can move: it is locked."));
}

void ViewportInput::begin(std::unique_ptr<Interaction> interaction) {
    clearHover();
    m_interaction = std::move(interaction);
    m_viewport.setDetail(m_interaction->detail());
    if (!m_press)
        m_viewport.setCursor(Qt::CrossCursor);
    advance();
}

void ViewportInput::advance() {
    m_interaction->update(m_pointer);
    m_viewport.update();
    Q_EMIT hintChanged();
}

void ViewportInput::end(Ending ending) {
    m_press.reset();
    const std::unique_ptr<Interaction> ended = std::move(m_interaction);
    if (!ended)
        return;
    if (ending == Ending::Finish)
        ended->finish();
    else if (ending == Ending::Cancel)
        ended->cancel();
    clearHover();
    m_viewport.unsetCursor();
    m_viewport.setDetail(Detail::Full);
    m_viewport.update();
    Q_EMIT hintChanged();
}

void ViewportInput::hover() {
    const QPointF position = m_pointer.position;
    const std::optional<Hit> hit = m_viewport.pick(position);
    if (m_overlay.highlightAt(position)) {
        m_tool->clearHover();
        m_viewport.setHovered(ObjectId::None);
    } else {
        m_tool->hover(m_pointer, hit);
    }
    Q_EMIT pointed(hit, m_viewport.probe(position));
    Q_EMIT hintChanged();
}

/// For when the picture has moved under a pointer that is still.
void ViewportInput::reportPointed() {
    if (!m_interaction && QRectF(m_viewport.rect()).contains(m_pointer.position))
        Q_EMIT pointed(m_viewport.pick(m_pointer.position), m_viewport.probe(m_pointer.position));
}

void ViewportInput::clearHover() {
    m_overlay.highlightAt(std::nullopt);
    if (m_tool)
        m_tool->clearHover();
    m_viewport.setHovered(ObjectId::None);
    Q_EMIT pointed(std::nullopt, std::nullopt);
}

} // namespace frisket
