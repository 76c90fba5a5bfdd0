#pragma once

#include "ui/tools/tool_list.h"

namespace frisket {

/// Selects whole things by clicks. One more in the same place steps to the next thing behind, a double click goes
/// inside, and Esc comes out.
class SelectTool : public Tool {
public:
    SelectTool(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {}

    void hover(const Pointer& pointer, const std::optional<Hit>& hit) override;
    void click(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    std::function<void()> commandFor(QKeyCombination key) override;
    ToolHint hint(Qt::KeyboardModifiers modifiers) const override;

protected:
    Editor& editor() const { return m_editor; }
    Viewport& viewport() const { return m_viewport; }

private:
    /// The nearest object that is not locked.
    ObjectId objectAt(QPointF position) const;
    ObjectId thingBehind(ObjectId thing, const Pointer& pointer) const;

    Editor& m_editor;
    Viewport& m_viewport;
    QPointF m_lastPosition;
    Camera m_lastCamera;
    ObjectId m_lastTaken = ObjectId::None;
    ObjectId m_enteredBeforeClick = ObjectId::None;
    bool m_hoversWhole = false;
};

} // namespace frisket
