#pragma once

#include "ui/viewport/tool.h"

namespace frisket {

struct Editor;
class Viewport;

/// The controls and marks that lie over the picture: the tool's, the axis indicator, the legend.
class Overlay {
public:
    Overlay(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {}

    /// Lights up the control at this position, or none. Returns whether there is one.
    bool highlightAt(std::optional<QPointF> position);
    /// `interaction` may be null.
    std::vector<Sprite> sprites(Tool& tool, const Interaction* interaction);

private:
    Editor& m_editor;
    Viewport& m_viewport;
    std::optional<glm::dvec3> m_hotKnob;
};

} // namespace frisket
