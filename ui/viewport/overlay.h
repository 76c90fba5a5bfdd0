#pragma once

#include "ui/viewport/interaction.h"

#include <QObject>

namespace frisket {

struct Editor;
class Viewport;

/// The controls and marks that lie over the picture: the gizmo, the axis indicator, the legend.
class Overlay : public QObject {
public:
    Overlay(Editor& editor, Viewport& viewport);

    /// None if nothing that is selected can move.
    const std::optional<GizmoFrame>& frame();
    std::optional<Handle> handleAt(QPointF position);
    /// Lights up the control at this position, or none. Returns whether there is one.
    bool highlightAt(std::optional<QPointF> position);
    /// `interaction` may be null.
    std::vector<Sprite> sprites(const Interaction* interaction);

private:
    std::vector<HandleShape> gizmoShapes();

    Editor& m_editor;
    Viewport& m_viewport;
    std::optional<GizmoFrame> m_frame;
    bool m_isFrameStale = true;
    std::optional<Handle> m_hotHandle;
    std::optional<glm::dvec3> m_hotKnob;
};

} // namespace frisket
