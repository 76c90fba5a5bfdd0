#pragma once

#include "core/edit/gizmo.h"
#include "render/picking/picks.h"
#include "render/view.h"

#include <QObject>

#include <functional>

namespace frisket {

struct ViewModes {
    AxisSpace space = AxisSpace::World;
    Reach reach = Reach::Visible;
    BufferView buffer = BufferView::Shaded;
    ObjectId entered = ObjectId::None; ///< The whole thing that the user has gone inside, whose contents take clicks.
    bool showsPictureFrame = false;    ///< Of the picture to be exported.
    bool snaps = false;
    bool dropsOntoSurfaces = false;
    std::optional<Anchor> pivot;                  ///< In place of the selection's centre, until the selection changes.
    std::vector<std::vector<glm::dvec3>> marks;   ///< Convex polygons in world space, drawn over the picture.
    std::optional<std::array<glm::dvec3, 2>> gap; ///< The ends of a distance to draw.
    std::optional<glm::dvec3> clash;              ///< A point to ring.
};

/// How the user is looking at the scene and working on it. None of it is undone.
class ViewState : public QObject {
    Q_OBJECT

public:
    const Camera& camera() const { return m_camera; }
    void setCamera(const Camera& camera) {
        m_camera = camera;
        refit();
        Q_EMIT cameraChanged();
    }
    /// What the viewport draws with: the camera, stepped back if a panel would otherwise cut off the picture's sides.
    Camera shownCamera() const;

    /// The viewport's logical size when the camera was last set or the window resized. Panels that have opened or
    /// closed since then do not count, so that they change no exported picture.
    QSize framedSize() const { return m_framedSize; }
    void setSizes(QSize viewport, QSize window);
    /// Takes the viewport's present size as the framed one.
    void refit() { m_framedSize = m_viewportSize; }

    /// The viewport's width over its height.
    double aspect() const { return double(m_viewportSize.width()) / m_viewportSize.height(); }
    void frame(const Box& box) { setCamera(m_camera.framing(box, aspect())); }

    const ViewModes& modes() const { return m_modes; }
    void editModes(const std::function<void(ViewModes&)>& change) {
        change(m_modes);
        Q_EMIT modesChanged();
    }

Q_SIGNALS:
    void cameraChanged();
    void modesChanged();
    /// Something was just added, and is likely to be moved next.
    void gizmoWanted();
    /// A slider that moves objects was taken or let go.
    void sliderHeld(bool isHeld);

private:
    Camera m_camera;
    QSize m_viewportSize{1, 1};
    QSize m_framedSize{1, 1};
    QSize m_windowSize;
    ViewModes m_modes;
};

} // namespace frisket
