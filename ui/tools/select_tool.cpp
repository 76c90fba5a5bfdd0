#include "ui/tools/select_tool.h"

#include "core/scene/pieces.h"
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

void SelectTool::hover(const Pointer& pointer, const std::optional<Hit>& hit) {
    ObjectId id = hit ? hit->id : ObjectId::None;
    if (hit && m_editor.scene().isLocked(id))
        id = objectAt(pointer.position);
    const ObjectId thing = id == ObjectId::None ? id : thingsOf(m_editor, {&id, 1}, pointer.modifiers).front();
    m_hoversWhole = thing != id;
    m_viewport.setHovered(thing);
}

void SelectTool::click(const Pointer& pointer) {
    const bool isPlain = !(pointer.modifiers & (Qt::ShiftModifier | Qt::ControlModifier));
    const bool isAgain = isPlain && m_editor.selection().ids() == ObjectIds{m_lastTaken} &&
                         (pointer.position - m_lastPosition).manhattanLength() <= 2 &&
                         m_lastCamera == m_editor.view.camera();
    m_enteredBeforeClick = m_editor.view.modes().entered;
    ObjectIds taken;
    if (const ObjectId front = objectAt(pointer.position); front != ObjectId::None)
        taken = thingsOf(m_editor, {&front, 1}, pointer.modifiers);
    if (isAgain && !taken.empty())
        if (const ObjectId behind = thingBehind(m_lastTaken, pointer); behind != ObjectId::None)
            taken = {behind};
    m_lastPosition = pointer.position;
    m_lastCamera = m_editor.view.camera();
    m_lastTaken = taken.empty() ? ObjectId::None : taken.front();
    if (isPlain && taken.empty())
        enterWhole(m_editor, ObjectId::None);
    selectWith(m_editor.document, taken, pointer.modifiers);
}

void SelectTool::doubleClick(const Pointer& pointer) {
    const Scene& scene = m_editor.scene();
    const ObjectId front = objectAt(pointer.position);
    if (front == ObjectId::None || pointer.modifiers != Qt::NoModifier || m_editor.preferences.values().clicksMeshes)
        return click(pointer);
    // The first click may have stepped to a thing behind, and so out of the whole that was entered.
    const ObjectId whole = wholeOf(scene, front, m_enteredBeforeClick);
    m_lastTaken = whole == front ? front : wholeOf(scene, front, whole);
    m_editor.document.select(Selection({&m_lastTaken, 1}));
    enterWhole(m_editor, whole == front ? m_enteredBeforeClick : whole);
}

std::function<void()> SelectTool::commandFor(QKeyCombination key) {
    const ObjectId entered = m_editor.view.modes().entered;
    if (key != QKeyCombination(Qt::Key_Escape) || entered == ObjectId::None)
        return {};
    return [this, entered] { m_editor.document.select(Selection({&entered, 1})); };
}

ToolHint SelectTool::hint(Qt::KeyboardModifiers modifiers) const {
    if (modifiers & (Qt::ControlModifier | Qt::ShiftModifier))
        return {modifiers & Qt::ControlModifier ? Text::tr("toggle") : Text::tr("add")};
    if (modifiers & Qt::AltModifier)
        return {Text::tr("select the mesh alone")};
    ToolHint hint{.click = Text::tr("select"), .keys = {Text::tr("Shift: add"), Text::tr("Ctrl: toggle")}};
    // These come first, because a narrow window cuts off the line's end.
    if (const ObjectId entered = m_editor.view.modes().entered; m_editor.scene().contains(entered))
        hint.click = Text::tr("select inside %1  ·  Esc: come out").arg(displayName(m_editor.scene(), entered));
    if (m_hoversWhole)
        hint.click = Text::tr("%1  ·  Double click: go inside").arg(hint.click);
    return hint;
}

ObjectId SelectTool::objectAt(QPointF position) const {
    return m_viewport.pick(position, View::clickRadius, {}, LockedObjects::PassedOver).value_or(Hit()).id;
}

ObjectId SelectTool::thingBehind(ObjectId thing, const Pointer& pointer) const {
    ObjectIds ids;
    for (const Hit& hit : m_viewport.pickAll(pointer.position))
        if (!m_editor.scene().isLocked(hit.id))
            ids.push_back(hit.id);
    const ObjectIds things = thingsOf(m_editor, ids, pointer.modifiers);
    const auto found = std::ranges::find(things, thing);
    return found != things.end() && found + 1 != things.end() ? *(found + 1) : ObjectId::None;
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
