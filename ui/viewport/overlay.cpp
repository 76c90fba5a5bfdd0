#include "ui/viewport/overlay.h"

#include "ui/editor.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/viewport.h"

namespace frisket {

Overlay::Overlay(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {
    const auto forgetFrame = [this] { m_isFrameStale = true; };
    connect(&editor.document, &Document::sceneChanged, this, forgetFrame);
    connect(&editor.document, &Document::selectionChanged, this, forgetFrame);
    connect(&editor.view, &ViewState::modesChanged, this, forgetFrame);
}

const std::optional<GizmoFrame>& Overlay::frame() {
    if (std::exchange(m_isFrameStale, false))
        m_frame = gizmoFrame(m_editor.scene(), m_editor.selection(), m_editor.view.modes().space);
    return m_frame;
}

std::optional<Handle> Overlay::handleAt(QPointF position) {
    return frisket::handleAt(gizmoShapes(), {position.x(), position.y()});
}

bool Overlay::highlightAt(std::optional<QPointF> position) {
    const std::optional<glm::dvec3> knob = position ? axisKnobAt(m_viewport.view(), *position) : std::nullopt;
    const std::optional<Handle> handle = position && !knob ? handleAt(*position) : std::nullopt;
    if (knob != m_hotKnob || handle != m_hotHandle)
        m_viewport.update();
    m_hotKnob = knob;
    m_hotHandle = handle;
    return knob || handle;
}

std::vector<Sprite> Overlay::sprites(const Interaction* interaction) {
    const View view = m_viewport.view();
    std::vector<Sprite> all;
    const auto add = [&all](std::optional<Sprite> sprite) {
        if (sprite)
            all.push_back(std::move(*sprite));
    };
    add(marksSprite(view, m_editor.view.modes().marks));
    if (!interaction || !interaction->hidesGizmo())
        add(gizmoSprite(view, gizmoShapes(), m_hotHandle));
    if (interaction)
        add(interaction->sprite());
    if (view.buffer == BufferView::Depth)
        add(depthLegendSprite(view, m_viewport.renderer()->depthRange()));
    add(axisIndicatorSprite(view, m_hotKnob));
    return all;
}

std::vector<HandleShape> Overlay::gizmoShapes() {
    const std::optional<TransformKind> kind = gizmoOf(m_editor.view.modes().tool);
    return kind && frame() ? layOutGizmo(*kind, *frame(), m_viewport.toolScreen()) : std::vector<HandleShape>();
}

} // namespace frisket
