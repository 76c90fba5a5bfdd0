#include "core/edit/step_details.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/tools/select_tool.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/transform_interaction.h"
#include "ui/viewport/viewport.h"

namespace frisket {
namespace {

/// Selects, and shows handles on the selection that move, rotate or scale it.
class GizmoTool : public SelectTool {
public:
    GizmoTool(Editor& editor, Viewport& viewport, TransformKind kind) : SelectTool(editor, viewport), m_kind(kind) {
        const auto forgetFrame = [this] { m_isFrameStale = true; };
        connect(&editor.document, &Document::sceneChanged, this, forgetFrame);
        connect(&editor.document, &Document::selectionChanged, this, forgetFrame);
        connect(&editor.view, &ViewState::modesChanged, this, forgetFrame);
    }

    void hover(const Pointer& pointer, const std::optional<Hit>& hit) override {
        highlight(handleAt(shapes(), pointer.pixel()));
        SelectTool::hover(pointer, m_hot ? std::nullopt : hit);
    }

    void clearHover() override { highlight(std::nullopt); }

    std::unique_ptr<Interaction> drag(const Pointer& start) override {
        const std::optional<Handle> handle = handleAt(shapes(), start.pixel());
        if (!handle)
            return nullptr;
        return std::make_unique<TransformInteraction>(editor(), viewport(), *m_frame, *handle, start,
                                                      editor().view.modes().dropsOntoSurfaces);
    }

    std::vector<Sprite> sprites() override {
        const std::optional<Sprite> gizmo = gizmoSprite(viewport().view(), shapes(), m_hot);
        return gizmo ? std::vector{*gizmo} : std::vector<Sprite>();
    }

private:
    std::vector<HandleShape> shapes() {
        if (std::exchange(m_isFrameStale, false)) {
            const bool isMove = m_kind == TransformKind::Move;
            m_frame = checkTransformInStep(editor().scene(), editor().selection().ids(), isMove)
                          ? frameOfSelection(editor())
                          : std::nullopt;
        }
        return m_frame ? layOutGizmo(m_kind, *m_frame, viewport().toolScreen()) : std::vector<HandleShape>();
    }

    void highlight(std::optional<Handle> handle) {
        if (std::exchange(m_hot, handle) != handle)
            viewport().update();
    }

    TransformKind m_kind;
    std::optional<GizmoFrame> m_frame; ///< None if nothing that is selected can move.
    bool m_isFrameStale = true;
    std::optional<Handle> m_hot;
};

} // namespace

ToolKind moveTool() {
    return {"toolMove", Text::tr("&Move Gizmo"), "move", "W", ToolGroup::Gizmo, maker<GizmoTool>(TransformKind::Move)};
}

ToolKind rotateTool() {
    const auto make = maker<GizmoTool>(TransformKind::Rotate);
    return {"toolRotate", Text::tr("&Rotate Gizmo"), "rotate", "E", ToolGroup::Gizmo, make};
}

ToolKind scaleTool() {
    const auto make = maker<GizmoTool>(TransformKind::Scale);
    return {"toolScale", Text::tr("&Scale Gizmo"), "scale", "T", ToolGroup::Gizmo, make};
}

} // namespace frisket
