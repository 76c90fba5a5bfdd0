#include "core/scene/setting.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

namespace frisket {
namespace {

template <class Value>
Binding<Value> bindSetting(Document& document, const Setting& setting) {
    return {[&] { return std::get<Value>(setting.member.get(document.scene().settings())); },
            [&](const Value& value, const UndoStep& step) {
                const auto change = [&](SceneSettings& settings) { setting.member.set(settings, value); };
                document.apply(editSettings(document.scene(), step.text, change), step.gesture);
            }};
}

void addColorRow(Form& form, const Field& field, const Setting& setting, const Binding<std::optional<Color>>& binding) {
    const auto clear = [binding](const UndoStep& step) { binding.write(std::nullopt, step); };
    form.addColor(field, {[binding] { return binding.read().value_or(std::nullopt); }, binding.write},
                  !setting.isOpaque, setting.member.isOptional ? clear : std::function<void(const UndoStep&)>());
}

} // namespace

void addSettingRow(Form& form, Document& document, const Setting& setting) {
    const Field field{setting.controlName(), setting.label, setting.toolTip};
    NumberRange range{.least = setting.range.least,
                      .most = setting.range.most,
                      .isWhole = setting.member.isWhole,
                      .isLength = setting.isLength};
    QStringList labels;
    for (const Setting::Choice& choice : setting.choices)
        labels << choice.label;

    form.showWhen([&] { return setting.isShown(document.scene().settings()); });
    switch (setting.type()) {
    case SettingType::Bool:
        return form.addCheck(field, bindSetting<bool>(document, setting));
    case SettingType::Number:
        if (setting.range.sliderStep == 0)
            return form.addNumber(field, range, bindSetting<double>(document, setting));
        range.step = setting.range.sliderStep;
        return form.addSlider(field, range, bindSetting<double>(document, setting));
    case SettingType::Choice:
        return form.addChoice(field, labels, bindSetting<int>(document, setting));
    case SettingType::Color:
        return addColorRow(form, field, setting, bindSetting<std::optional<Color>>(document, setting));
    case SettingType::Text:
        return form.addText(field, bindSetting<QString>(document, setting));
    case SettingType::Image:
        return form.addImage(field, bindSetting<ImageRef>(document, setting));
    }
}

void addOwnOutlineRows(Form& form, Document& document) {
    const auto sceneColor = [&document] { return document.scene().settings().outline.color; };
    const Binding<bool> hasOwnColor = bindObjects<bool>(
        document, selectedIn(document), [](const Object& object) { return object.outlineColor.has_value(); },
        [=](Object& object, bool hasOwn) {
            object.outlineColor = hasOwn ? std::optional(object.outlineColor.value_or(sceneColor())) : std::nullopt;
        });
    const Binding<Color> ownColor = bindObjects<Color>(
        document, selectedIn(document),
        [=](const Object& object) { return object.outlineColor.value_or(sceneColor()); },
        [](Object& object, Color color) { object.outlineColor = color; });

    form.addRow({}, {makeFlagCheck(form, document, &Object::keepsOutline)});
    form.addCheck({"hasOwnOutlineColor", Text::tr("Own colour"),
                   Text::tr("Give the selected objects an outline colour of their own")},
                  hasOwnColor);
    form.showWhen([=] { return hasOwnColor.read().value_or(true); });
    form.addColor({"ownOutlineColor", Text::tr("Colour")}, ownColor);
}

} // namespace frisket
