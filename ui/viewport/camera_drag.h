#pragma once

#include "ui/viewport/interaction.h"
#include "ui/viewport/mouse_map.h"

namespace frisket {

struct Editor;
class Viewport;

/// Orbits, pans or zooms about what lay under the pointer when it began.
class CameraDrag : public Interaction {
public:
    CameraDrag(Editor& editor, Viewport& viewport, DragAction action, QPointF start);

    DragAction action() const { return m_action; }
    /// False once something else has moved the camera, which leaves the anchor meaningless.
    bool isCurrent() const;
    /// As a drag by this many pixels would.
    void moveBy(QPointF pixels);
    void zoomBy(double factor);

    void update(const Pointer& pointer) override;
    void cancel() override;
    QString hint() const override;
    Detail detail() const override { return Detail::Moving; }

private:
    void setCamera(const Camera& camera);

    Editor& m_editor;
    Viewport& m_viewport;
    DragAction m_action;
    Camera m_startCamera;
    Camera m_camera;
    QPointF m_last;
    glm::dvec3 m_anchor;
};

} // namespace frisket
