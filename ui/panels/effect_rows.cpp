#include "core/edit/effect_operations.h"
#include "core/geometry/dimension.h"
#include "core/geometry/effects.h"
#include "core/geometry/mesh_shape.h"
#include "ui/actions/action_set.h"
#include "ui/editor.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QAction>
#include <QPushButton>

#include <algorithm>

namespace frisket {
namespace {

template <class Value, class Kind, class Member>
Binding<Value> bindEffect(Document& document, Member Kind::*member) {
    return bindObjects<Value>(
        document, selectedIn(document),
        [=](const Object& object) { return object.as<Kind>() ? object.as<Kind>()->*member : Member(); },
        [=](Object& object, const Value& value) {
            if (auto* effect = std::get_if<Kind>(&object.kind))
                assign(effect->*member, value);
        });
}

/// The value is the index in `ObjectKind`.
Binding<int> bindKind(Editor& editor) {
    const auto read = [&editor] {
        return commonValue<int>(editor.selection().ids(),
                                [&](ObjectId id) { return editor.scene().object(id).kind.index(); });
    };
    const auto write = [&editor](int kind, const UndoStep& step) {
        editor.apply(setEffect(editor.scene(), step.text, editor.selection().ids(), allKinds()[kind]));
    };
    return {read, write};
}

/// Flat objects for a linked portal, groups for a window.
std::vector<Choice> portalTargets(const Editor& editor) {
    const Scene& scene = editor.scene();
    const ObjectId own = editor.selection().active();
    const Portal& portal = *scene.object(own).as<Portal>();
    std::vector<Choice> choices{{Text::tr("Nothing"), 0}};
    for (const ObjectId id : scene.all()) {
        const MeshRef& mesh = scene.object(id).mesh;
        const bool fits = portal.kind == PortalKind::Linked ? mesh && planeOf(*mesh) : !scene.children(id).empty();
        if ((fits && id != own) || id == portal.target)
            choices.push_back({displayName(scene, id), int(toIndex(id))});
    }
    return choices;
}

Binding<int> bindPortalTarget(Editor& editor) {
    const auto portal = [&editor] { return editor.scene().object(editor.selection().active()).as<Portal>(); };
    const auto read = [=, &editor] { return editor.scene().contains(portal()->target) ? int(portal()->target) : 0; };
    const auto write = [=, &editor](int value, const UndoStep& step) {
        const ObjectId own = editor.selection().active();
        if (own == ObjectId::None || !portal())
            return;
        Portal changed = *portal();
        changed.target = ObjectId(value);
        if (changed.kind == PortalKind::Linked && editor.scene().contains(changed.target))
            editor.apply(linkPortals(editor.scene(), own, changed.target));
        else
            editor.apply(setEffect(editor.scene(), step.text, ObjectIds{own}, changed));
    };
    return {read, write};
}

Binding<int> bindPortalKind(Document& document) {
    return bindObjects<int>(
        document, selectedIn(document), [](const Object& object) { return object.as<Portal>()->kind; },
        [](Object& object, int kind) {
            if (auto* portal = std::get_if<Portal>(&object.kind); portal && portal->kind != PortalKind(kind))
                *portal = {PortalKind(kind), ObjectId::None, portal->frameWidth, portal->frameColor};
        });
}

QWidget* buttonFor(QAction* action, const QString& text) {
    QPushButton* button = makeButton(action->objectName() + QStringLiteral("Button"), text, [=] { action->trigger(); });
    button->setAccessibleName(plainLabel(action->text()));
    button->setToolTip(action->toolTip());
    return button;
}

/// The looks with lines hatch every cut, so there the box can only speak of the others.
void addHatchingRows(Form& form, const Document& document, const QString& name, const Binding<bool>& binding) {
    const auto isAlways = [&document] { return hasLines(document.scene().settings().look); };
    form.showWhen(isAlways);
    form.addReadout({name + "Note", Text::tr("Hatching")}, [] { return Text::tr("Always on in this look"); });
    form.showWhen({});
    QWidget* check = form.makeCheck({name, Text::tr("Hatching")}, binding);
    form.onRefresh(
        [=] { check->setProperty("text", isAlways() ? Text::tr("In other looks too") : Text::tr("Hatching")); });
    form.addRow({}, {check});
}

} // namespace

void addPortalRows(Form& form, Editor& editor) {
    Document& document = editor.document;
    const Form::Condition arePortals = allAre<Portal>(document);
    form.showWhen(arePortals);
    form.addChoice({"portalKind", Text::tr("Portal")}, {Text::tr("Linked to another"), Text::tr("Window onto a group")},
                   bindPortalKind(document));
    form.showWhen([=, &document] { return document.selection().ids().size() == 1 && arePortals(); });
    form.addChoice(
        {"portalTarget", Text::tr("Target")}, [&editor] { return portalTargets(editor); }, bindPortalTarget(editor));
    form.showWhen(arePortals);
    form.addNumber({"portalFrameWidth", Text::tr("Frame width"), Text::tr("0 for no frame")},
                   {.least = 0, .step = 0.01, .isLength = true}, bindEffect<double>(document, &Portal::frameWidth));
    form.addColor({"portalFrameColor", Text::tr("Frame colour")}, bindEffect<Color>(document, &Portal::frameColor),
                  false);
}

void addEffectRows(Form& form, Editor& editor) {
    Document& document = editor.document;
    form.addChoice(
        {"effectKind", Text::tr("Kind")},
        {Text::tr("None"), Text::tr("Section plane"), Text::tr("Cutter"), Text::tr("Mirror"), Text::tr("Portal")},
        bindKind(editor));
    form.showWhen([&document] { return !allAre<Section>(document)() && !allAre<Cutter>(document)(); });
    form.addRow({}, {makeFlagCheck(form, document, &Object::isExemptFromCuts)});
}

void addSectionPlaneRows(Form& form, Document& document, const ActionSet& actions) {
    form.addRow(Text::tr("Align to"),
                {buttonFor(actions["sectionAlignX"], Text::tr("X")), buttonFor(actions["sectionAlignY"], Text::tr("Y")),
                 buttonFor(actions["sectionAlignZ"], Text::tr("Z")),
                 buttonFor(actions["sectionAlignFace"], Text::tr("Face…"))});
    form.addRow({}, {buttonFor(actions["sectionFlip"], Text::tr("Flip"))});
    addHatchingRows(form, document, "sectionHatched", bindEffect<bool>(document, &Section::isHatched));
}

void addCutterRows(Form& form, Document& document) {
    addHatchingRows(form, document, "cutterHatched", bindEffect<bool>(document, &Cutter::isHatched));
}

void addMirrorRows(Form& form, Document& document) {
    form.addSlider({"mirrorStrength", Text::tr("Strength"), Text::tr("1 shows the reflection alone")}, {0, 1, 0.01},
                   bindEffect<double>(document, &Mirror::strength));
}

void addDimensionRows(Form& form, const Document& document) {
    form.addParagraph({"dimensionValue", Text::tr("Value"), Text::tr("Move the dimension to move its text")}, [&] {
        const Scene& scene = document.scene();
        const ObjectId active = document.selection().active();
        const auto* dimension = scene.contains(active) ? scene.object(active).as<Dimension>() : nullptr;
        if (dimension && dimension->isLost)
            return Text::tr("What it measured was not found again after an update. Measure again.");
        const QString text = dimension ? textOf(scene, *dimension) : QString();
        return text.isEmpty() ? Text::tr("What it measured is gone, so it is not drawn.") : text;
    });
}

} // namespace frisket
