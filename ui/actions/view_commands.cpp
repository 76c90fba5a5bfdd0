#include "core/drawing/figure_framing.h"
#include "core/edit/navigation.h"
#include "core/geometry/measure.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/tools/tool_list.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include <QAction>
#include <algorithm>

namespace frisket {
namespace {

/// A switch that is on while a mode has `value`. Switching it off gives `otherwise`.
template <class Value>
void addMode(ActionSet& actions, ViewState& view, const ActionSpec& spec, Value ViewModes::*mode, Value value,
             Value otherwise) {
    actions.addSwitch(
        spec, [=, &view] { return view.modes().*mode == value; },
        [=, &view](bool isOn) { view.editModes([=](ViewModes& modes) { modes.*mode = isOn ? value : otherwise; }); });
}

void addCameraCommands(ActionSet& actions, Editor& editor, const Viewport& viewport) {
    ViewState& view = editor.view;
    actions.add({"viewFrameAll", Text::tr("Frame &All"), "frame", "Home"}, [&] {
        if (const std::optional<Camera> figure = framingFigure(view.camera(), editor.scene(), viewport.size()))
            return view.setCamera(*figure);
        const Box shown = shownBounds(editor.scene());
        view.frame(shown.isEmpty() ? Box{glm::dvec3(-1), glm::dvec3(1)} : shown);
    });
    actions.add({"viewFrameSelection", Text::tr("&Frame Selection"), "frame-selection", "F; .", actions.whenSelected()},
                [&] { view.frame(boundsOf(editor.scene(), editor.selection().ids())); });
    actions.addSwitch(
        {"viewOrthographic", Text::tr("&Orthographic"), "orthographic", "5"},
        [&] { return view.camera().isOrthographic(); },
        [&](bool isOn) {
            view.setCamera(withProjection(view.camera(), isOn ? Projection::Orthographic : Projection::Perspective));
        });

    const auto addSide = [&](const QString& name, const QString& text, const QString& keys, const glm::dvec3& side) {
        actions.add({name, text, {}, keys}, [&view, side] { view.setCamera(lookingFrom(view.camera(), side)); });
    };
    addSide("viewFront", Text::tr("&Front View"), "1", {0, 0, 1});
    addSide("viewBack", Text::tr("Bac&k View"), "Ctrl+1", {0, 0, -1});
    addSide("viewRight", Text::tr("&Right View"), "3", {1, 0, 0});
    addSide("viewLeft", Text::tr("&Left View"), "Ctrl+3", {-1, 0, 0});
    addSide("viewTop", Text::tr("&Top View"), "7", {0, 1, 0});
    addSide("viewBottom", Text::tr("&Bottom View"), "Ctrl+7", {0, -1, 0});
    addSide("viewCorner", Text::tr("&Corner View"), "0", -Camera().forward());

    const auto addTurn = [&](const QString& name, const QString& text, const QString& keys, double right, double up) {
        actions.add({name, text, {}, keys},
                    [=, &view] { view.setCamera(orbited(view.camera(), view.camera().target, right, up)); });
    };
    addTurn("viewOrbitLeft", Text::tr("Orbit Left"), "4", -15, 0);
    addTurn("viewOrbitRight", Text::tr("Orbit Right"), "6", 15, 0);
    addTurn("viewOrbitUp", Text::tr("Orbit Up"), "8", 0, 15);
    addTurn("viewOrbitDown", Text::tr("Orbit Down"), "2", 0, -15);
    actions.add({"viewZoomIn", Text::tr("Zoom In"), {}, "=; +"},
                [&] { view.setCamera(zoomed(view.camera(), view.camera().target, 1.25)); });
    actions.add({"viewZoomOut", Text::tr("Zoom Out"), {}, "-"},
                [&] { view.setCamera(zoomed(view.camera(), view.camera().target, 0.8)); });
    actions.add({"viewSave", Text::tr("&Save View"), "camera", "Ctrl+B"}, [&] {
        if (editor.scene().stepFigure())
            Q_EMIT editor.notices.refused(Text::tr("A step is shown. Keep Camera stores this camera in it. To save a "
                                                   "view, go back to the whole model first."));
        else
            editor.shownView.add();
    });
}

void addBufferCommands(ActionSet& actions, ViewState& view) {
    const auto add = [&](const QString& name, const QString& text, BufferView buffer, const QString& keys = {}) {
        addMode(actions, view, {name, text, {}, keys}, &ViewModes::buffer, buffer, BufferView::Shaded);
    };
    add("bufferShaded", Text::tr("&Shaded"), BufferView::Shaded);
    add("bufferUnlit", Text::tr("&Unlit"), BufferView::Unlit);
    add("bufferWireframe", Text::tr("&Wireframe"), BufferView::Wireframe, "Z");
    add("bufferDepth", Text::tr("&Linear Depth"), BufferView::Depth);
    add("bufferRawDepth", Text::tr("&Raw Depth"), BufferView::RawDepth);
    add("bufferStencil", Text::tr("S&tencil Values"), BufferView::Stencil);
    add("bufferIds", Text::tr("Object &Ids"), BufferView::Ids);
    add("bufferOverdraw", Text::tr("&Overdraw"), BufferView::Overdraw);
}

void addToolChoice(ActionSet& actions, Editor& editor, Viewport& viewport, ViewportInput& input) {
    const auto chosen = std::make_shared<const ToolKind*>();
    const auto choose = [chosen, &editor, &viewport, &input](const ToolKind& kind) {
        if (std::exchange(*chosen, &kind) != &kind)
            input.useTool(kind.make(editor, viewport));
    };
    choose(toolKinds().front());
    for (const ToolKind& kind : toolKinds())
        actions.addSwitch(
            {kind.name, kind.text, kind.icon, kind.keys}, [chosen, &kind] { return *chosen == &kind; },
            [choose, &kind](bool) { choose(kind); });
    QObject::connect(&editor.view, &ViewState::gizmoWanted, &actions, [chosen, &actions] {
        if ((*chosen)->group != ToolGroup::Gizmo)
            actions["toolMove"]->trigger();
    });
}

} // namespace

void addToolCommands(ActionSet& actions, Editor& editor, Viewport& viewport, ViewportInput& input) {
    ViewState& view = editor.view;
    addToolChoice(actions, editor, viewport, input);
    QObject::connect(&editor.document, &Document::selectionChanged, &actions, [&view] {
        if (view.modes().pivot)
            view.editModes([](ViewModes& modes) { modes.pivot.reset(); });
    });
    addMode(actions, view, {"selectThrough", Text::tr("Select Covered Objects &Too"), "through", "Alt+Z"},
            &ViewModes::reach, Reach::Through, Reach::Visible);
    addMode(actions, view, {"toolLocalAxes", Text::tr("&Local Axes"), "local", ","}, &ViewModes::space,
            AxisSpace::Local, AxisSpace::World);
    addMode(actions, view, {"toolSnap", Text::tr("S&nap to Steps"), "snap", "N"}, &ViewModes::snaps, true, false);
    addMode(actions, view, {"toolSurface", Text::tr("Stay &on Surfaces While Moving"), "drop", "Shift+N"},
            &ViewModes::dropsOntoSurfaces, true, false);

    const auto selected = actions.whenSelected();
    actions.add({"objectMove", Text::tr("&Move"), "move", "G", selected},
                [&] { input.beginTransform(TransformKind::Move); });
    actions.add({"objectRotate", Text::tr("&Rotate"), "rotate", "R", selected},
                [&] { input.beginTransform(TransformKind::Rotate); });
    actions.add({"objectScale", Text::tr("&Scale"), "scale", "S", selected},
                [&] { input.beginTransform(TransformKind::Scale); });
    actions.add({"objectDrop", Text::tr("&Drop onto Surface"), "drop", "D", selected}, [&] { input.beginDrop(); });
}

void addViewCommands(ActionSet& actions, Editor& editor, const Viewport& viewport) {
    addCameraCommands(actions, editor, viewport);
    addBufferCommands(actions, editor.view);
    actions.addSwitch(
        {"viewGrid", Text::tr("&Grid"), "grid", "F4"}, [&] { return editor.preferences.values().showsGrid; },
        [&](bool isOn) { editor.preferences.edit([=](PreferenceValues& values) { values.showsGrid = isOn; }); });
    actions.addSwitch(
        {"viewOutlines", Text::tr("Out&lines"), "outline", "F5"},
        [&] { return editor.scene().settings().outline.isEnabled; },
        [&](bool isOn) {
            editor.document.apply(editSettings(editor.scene(),
                                               isOn ? Text::tr("Show Outlines") : Text::tr("Hide Outlines"),
                                               [=](SceneSettings& settings) { settings.outline.isEnabled = isOn; }));
        });
}

} // namespace frisket
