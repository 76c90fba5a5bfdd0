#include "core/edit/light_operations.h"
#include "core/scene/lights.h"
#include "ui/actions/action_set.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QAction>
#include <QLabel>
#include <QPushButton>

namespace frisket {
namespace {

template <class Value, class Get, class Set>
Binding<Value> bindLights(Document& document, Get get, Set set) {
    return {[=, &document] {
                return commonValue<Value>(document.selection().ids(),
                                          [&](ObjectId id) { return get(*document.scene().object(id).as<Light>()); });
            },
            [=, &document](const Value& value, const UndoStep& step) {
                const auto change = [&](Light& light) { set(light, value); };
                document.apply(editLights(document.scene(), step.text, document.selection().ids(), change),
                               step.gesture);
            }};
}

template <class Value>
Binding<Value> bindLights(Document& document, Value Light::*member) {
    return bindLights<Value>(
        document, [=](const Light& light) { return light.*member; },
        [=](Light& light, const Value& value) { light.*member = value; });
}

/// Holds while all that is selected are lights of these kinds.
Form::Condition areOfKinds(const Document& document, const std::vector<LightKind>& kinds) {
    return [&document, kinds] {
        return std::ranges::all_of(document.selection().ids(), [&](ObjectId id) {
            const auto* light = document.scene().object(id).as<Light>();
            return light && std::ranges::count(kinds, light->kind) > 0;
        });
    };
}

/// Why the active light does less than its rows say. Empty if it does all.
QString noteFor(const Document& document) {
    const Scene& scene = document.scene();
    const ObjectId id = document.selection().active();
    const auto* light = scene.contains(id) ? scene.object(id).as<Light>() : nullptr;
    if (!light || !scene.isShown(id) || light->strength * glm::length(light->color) == 0)
        return {};
    if (scene.settings().look != Look::Lit)
        return Text::tr("Lights shine only in the Lit look.");
    const std::vector<PlacedLight> active = activeLights(scene);
    const auto found = std::ranges::find(active, id, &PlacedLight::id);
    if (found == active.end())
        return Text::tr("This light is left out: only %1 can shine at once.").arg(maxLights);
    if (found->light.castsShadow != light->castsShadow)
        return Text::tr("Its shadows are left out: only %1 lights can cast them.").arg(maxShadowingLights);
    if (const ObjectId around =
            light->castsShadow && light->kind != LightKind::Sun ? objectAround(scene, id) : ObjectId::None;
        around != ObjectId::None)
        return Text::tr("It is inside \"%1\", which lets no light out. For a lampshade, give that an Emission.")
            .arg(scene.object(around).name);
    return {};
}

void addKindRow(Form& form, Document& document) {
    const auto read = [&document] {
        return commonValue<int>(document.selection().ids(),
                                [&](ObjectId id) { return document.scene().object(id).as<Light>()->kind; });
    };
    const auto write = [&document](int kind, const UndoStep&) {
        document.apply(setLightKind(document.scene(), document.selection().ids(), LightKind(kind)));
    };
    form.addChoice({"lightKind", Text::tr("Kind")}, {Text::tr("Sun"), Text::tr("Point"), Text::tr("Spot")},
                   {read, write});
}

/// Each angle pushes the other along, so that the inner never passes the outer.
void addConeRows(Form& form, Document& document) {
    form.addSlider({"lightOuterAngle", Text::tr("Outer angle"), Text::tr("Degrees from the axis to the light's edge")},
                   {1, 90, 1},
                   bindLights<double>(document, std::mem_fn(&Light::outerAngle), [](Light& light, double angle) {
                       light.outerAngle = angle;
                       light.innerAngle = std::min(light.innerAngle, angle);
                   }));
    form.addSlider(
        {"lightInnerAngle", Text::tr("Inner angle"), Text::tr("Degrees from the axis to where it begins to fade")},
        {0, 90, 1}, bindLights<double>(document, std::mem_fn(&Light::innerAngle), [](Light& light, double angle) {
            light.innerAngle = angle;
            light.outerAngle = std::max(light.outerAngle, angle);
        }));
}

} // namespace

void addLightRows(Form& form, Document& document, const ActionSet& actions) {
    const Form::Condition areSuns = areOfKinds(document, {LightKind::Sun});
    const Form::Condition areLamps = areOfKinds(document, {LightKind::Point, LightKind::Spot});

    form.showWhen([&document] { return !noteFor(document).isEmpty(); });
    form.addParagraph({"lightNote", Text::tr("Note")}, [&document] { return noteFor(document); });

    form.showWhen({});
    addKindRow(form, document);
    form.addColor({"lightColor", Text::tr("Colour")},
                  bindLights<Color>(
                      document, [](const Light& light) { return Color::fromLinear(glm::dvec4(light.color, 1)); },
                      [](Light& light, Color color) { light.color = glm::vec3(color.toLinear()); }),
                  false);
    form.addNumber({"lightStrength", Text::tr("Strength"), Text::tr("Lux for a sun, and candela for the others")},
                   {.least = 0, .step = 1, .isFactor = true}, bindLights(document, &Light::strength));
    form.onRefresh([caption = form.lastCaption(), areSuns, areLamps] {
        caption->setText(areSuns()    ? Text::tr("Strength, lx")
                         : areLamps() ? Text::tr("Strength, cd")
                                      : Text::tr("Strength"));
    });

    const QString softens = Text::tr("A larger light has softer shadows");
    form.showWhen(areSuns);
    form.addSlider({"lightSunAngle", Text::tr("Size, °"), softens}, {0, Light::maxSunAngle, 0.1},
                   bindLights(document, &Light::sunAngle));

    const NumberRange length{.least = 0, .step = 0.01, .isLength = true};
    form.showWhen(areLamps);
    form.addNumber({"lightSize", Text::tr("Size"), softens}, length, bindLights(document, &Light::size));
    form.addNumber({"lightRange", Text::tr("Range"), Text::tr("It gives no light beyond this. 0 for no limit")}, length,
                   bindLights(document, &Light::range));

    form.showWhen(areOfKinds(document, {LightKind::Spot}));
    addConeRows(form, document);

    form.showWhen({});
    form.addCheck({"lightCastsShadow", Text::tr("Shadows")}, bindLights(document, &Light::castsShadow));

    form.showWhen(areOfKinds(document, {LightKind::Sun, LightKind::Spot}));
    QAction* aim = actions["lightAim"];
    QPushButton* button = makeButton("lightAimButton", Text::tr("Aim at…"), [aim] { aim->trigger(); });
    button->setToolTip(Text::tr("Click the point that the light should shine at"));
    form.addRow({}, {button});
}

} // namespace frisket
