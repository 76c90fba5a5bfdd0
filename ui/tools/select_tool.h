#pragma once

#include "ui/tools/tool_list.h"

namespace frisket {

/// Selects by clicks. One more in the same place steps to the next object behind.
class SelectTool : public Tool {
public:
    SelectTool(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {}

    void hover(const Pointer& pointer, const std::optional<Hit>& hit) override;
    void click(const Pointer& pointer) override;
    ToolHint hint(Qt::KeyboardModifiers modifiers) const override;

protected:
    Editor& editor() const { return m_editor; }
    Viewport& viewport() const { return m_viewport; }

private:
    Editor& m_editor;
    Viewport& m_viewport;
    QPointF m_lastPosition;
    Camera m_lastCamera;
    ObjectId m_lastTaken = ObjectId::None;
};

} // namespace frisket
