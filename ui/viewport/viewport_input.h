#pragma once

#include "core/edit/document.h"
#include "ui/viewport/camera_drag.h"
#include "ui/viewport/flight.h"
#include "ui/viewport/overlay.h"
#include "ui/viewport/selecting.h"

#include <QTimer>

class QKeyEvent;
class QWheelEvent;

namespace frisket {

/// Turns the mouse and the keys into clicks, hovering and interactions, for the tool or the camera. While an
/// interaction lasts, it has the whole keyboard; one begun by a command, with no button held, has the whole mouse too.
class ViewportInput : public QObject {
    Q_OBJECT

public:
    ViewportInput(Editor& editor, Viewport& viewport);
    ~ViewportInput() override;

    /// One must be given before any input comes. A tool may call this to replace itself.
    void useTool(std::unique_ptr<Tool> tool);

    /// These follow the pointer until a click or Enter ends them, or a right click or Escape cancels them.
    void beginTransform(TransformKind kind);
    void beginDrop();
    /// Moves the selection, which `added` has just put in the scene. Both become one step, or are cancelled together.
    void beginPlacing(Gesture added);
    void beginFacePick(std::function<void(const SurfacePoint&)> use);

    /// What the buttons and the modifiers do now.
    QString hint() const;

Q_SIGNALS:
    void hintChanged();
    /// Both are none when the pointer is not over the picture.
    void pointed(const std::optional<frisket::Hit>& hit, const std::optional<frisket::Probe>& probe);
    /// Follows whatever the tool made of a left click.
    void clickedAt(QPointF position);
    void menuRequested(QPoint globalPosition, const std::vector<frisket::Hit>& hits);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Ending : std::uint8_t { Finish, Cancel, Abandon };
    struct Press {
        Qt::MouseButton button;
        Pointer pointer;
        bool isSecond; ///< Of a double click.
    };

    bool windowEvent(QEvent& event);
    bool keyEvent(QKeyEvent& key);
    bool isForFlight(const QKeyEvent& key) const;
    void steerFlight(const QKeyEvent& key);
    bool viewportEvent(QEvent& event);
    bool offerToTool(QKeyEvent& key);
    void pressed(Qt::MouseButton button, bool isSecond);
    void moved();
    void released(Qt::MouseButton button);
    void clicked(const Press& press);
    void scrolled(const QWheelEvent& wheel);
    CameraDrag& scrollDrag(DragAction action, QPointF position);
    std::unique_ptr<Interaction> dragFor(const Press& press);
    void beginFreeTransform(TransformKind kind, bool dropsOntoSurfaces);
    void begin(std::unique_ptr<Interaction> interaction);
    void advance();
    void end(Ending ending);
    void hover();
    void reportPointed();
    void clearHover();

    Editor& m_editor;
    Viewport& m_viewport;
    Overlay m_overlay;
    Tool* m_tool = nullptr; ///< A child of this.
    Pointer m_pointer;
    std::optional<Press> m_press;
    FlightKeys m_flightKeys;
    std::unique_ptr<Interaction> m_interaction;
    std::optional<CameraDrag> m_scroll; ///< Keeps its anchor through a burst of wheel events.
    QPointF m_scrollPosition;
    QTimer m_scrollEnd;
};

} // namespace frisket
