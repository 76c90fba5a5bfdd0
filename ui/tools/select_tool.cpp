#include "ui/tools/select_tool.h"

#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/viewport.h"

#include <algorithm>

namespace frisket {
namespace {

class RegionTool : public SelectTool {
public:
    RegionTool(Editor& editor, Viewport& viewport, RegionShape shape) : SelectTool(editor, viewport), m_shape(shape) {}

    std::unique_ptr<Interaction> drag(const Pointer& start) override {
        return selectRegion(editor(), viewport(), start.position, m_shape);
    }

    ToolHint hint(Qt::KeyboardModifiers modifiers) const override {
        ToolHint hint = SelectTool::hint(modifiers);
        hint.drag = m_shape == RegionShape::Lasso ? Text::tr("lasso") : Text::tr("box select");
        return hint;
    }

private:
    RegionShape m_shape;
};

} // namespace

void SelectTool::hover(const Pointer&, const std::optional<Hit>& hit) {
    m_viewport.setHovered(hit ? hit->id : ObjectId::None);
}

void SelectTool::click(const Pointer& pointer) {
    const bool isPlain = !(pointer.modifiers & (Qt::ShiftModifier | Qt::ControlModifier));
    const bool isAgain = isPlain && m_editor.selection().ids() == ObjectIds{m_lastTaken} &&
                         (pointer.position - m_lastPosition).manhattanLength() <= 2 &&
                         m_lastCamera == m_editor.view.camera();
    ObjectIds taken;
    if (const std::optional<Hit> front = m_viewport.pick(pointer.position))
        taken = {front->id};
    if (isAgain && !taken.empty()) {
        const std::vector<Hit> hits = m_viewport.pickAll(pointer.position);
        const auto last = std::ranges::find(hits, m_lastTaken, &Hit::id);
        if (last != hits.end() && last + 1 != hits.end())
            taken = {(last + 1)->id};
    }
    m_lastPosition = pointer.position;
    m_lastCamera = m_editor.view.camera();
    m_lastTaken = taken.empty() ? ObjectId::None : taken.front();
    selectWith(m_editor.document, taken, pointer.modifiers);
}

ToolHint SelectTool::hint(Qt::KeyboardModifiers modifiers) const {
    if (modifiers & (Qt::ControlModifier | Qt::ShiftModifier))
        return {modifiers & Qt::ControlModifier ? Text::tr("toggle") : Text::tr("add")};
    return {.click = Text::tr("select"), .keys = {Text::tr("Shift: add"), Text::tr("Ctrl: toggle")}};
}

ToolKind selectTool() {
    return {"toolSelect", Text::tr("&Click Select"), "select", "Q", ToolGroup::Select, maker<SelectTool>()};
}

ToolKind boxTool() {
    const auto make = maker<RegionTool>(RegionShape::Box);
    return {"toolBox", Text::tr("&Box Select"), "box-select", "B", ToolGroup::Select, make};
}

ToolKind lassoTool() {
    const auto make = maker<RegionTool>(RegionShape::Lasso);
    return {"toolLasso", Text::tr("&Lasso Select"), "lasso", "L", ToolGroup::Select, make};
}

} // namespace frisket
