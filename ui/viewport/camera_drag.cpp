#include "ui/viewport/camera_drag.h"

#include "core/edit/navigation.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"

namespace frisket {

CameraDrag::CameraDrag(Editor& editor, Viewport& viewport, DragAction action, QPointF start)
    : m_editor(editor), m_viewport(viewport), m_action(action), m_startCamera(editor.view.camera()),
      m_camera(editor.view.shownCamera()), m_last(start), m_anchor(m_startCamera.target) {
    if (const std::optional<Hit> hit = viewport.pick(start))
        m_anchor = hit->position;
    else if (action != DragAction::Orbit)
        m_anchor = viewport.toolScreen().pointBeside(m_anchor, {start.x(), start.y()});
}

bool CameraDrag::isCurrent() const {
    return m_camera == m_editor.view.shownCamera();
}

void CameraDrag::moveBy(QPointF pixels) {
    constexpr double degreesPerPixel = 0.35;
    constexpr double pixelsToDouble = 150;
    if (m_action == DragAction::Orbit)
        setCamera(orbited(m_camera, m_anchor, -pixels.x() * degreesPerPixel, pixels.y() * degreesPerPixel));
    else if (m_action == DragAction::Pan)
        setCamera(panned(m_viewport.toolScreen(), m_anchor, {pixels.x(), pixels.y()}));
    else
        zoomBy(std::exp2((pixels.x() - pixels.y()) / pixelsToDouble));
}

void CameraDrag::zoomBy(double factor) {
    setCamera(zoomed(m_camera, m_anchor, factor));
}

void CameraDrag::update(const Pointer& pointer) {
    moveBy(pointer.position - std::exchange(m_last, pointer.position));
}

void CameraDrag::cancel() {
    setCamera(m_startCamera);
}

QString CameraDrag::hint() const {
    return Text::tr("Release: keep this view  ·  Esc: go back");
}

void CameraDrag::setCamera(const Camera& camera) {
    m_camera = camera;
    m_editor.view.setCamera(camera);
}

} // namespace frisket
