#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QPushButton>

#include <algorithm>

namespace frisket {
namespace {

/// A control can finish its edit after the selection has moved on to what is no label.
template <class Value>
Binding<Value> bindLabels(Document& document, Value Label::*member) {
    const auto get = [member](const Object& object) {
        return object.as<Label>() ? object.as<Label>()->*member : Value();
    };
    const auto set = [member](Object& object, const Value& value) {
        if (auto* label = std::get_if<Label>(&object.kind))
            label->*member = value;
    };
    return bindObjects<Value>(document, selectedIn(document), get, set);
}

} // namespace

bool hasLabelRows(const Document& document) {
    const auto isLabel = [&](ObjectId id) { return document.scene().object(id).as<Label>() != nullptr; };
    return !document.selection().isEmpty() && std::ranges::all_of(document.selection().ids(), isLabel);
}

void addLabelRows(Form& form, Document& document) {
    const Binding<bool> isBalloon = bindLabels(document, &Label::isBalloon);
    form.showWhen([isBalloon] { return isBalloon.read() != true; });
    form.addText({"labelText", Text::tr("Text"), Text::tr("Leave it empty for the part's name")},
                 bindLabels(document, &Label::text));
    form.showWhen({});
    form.addRow(
        {}, {form.makeCheck({"labelIsBalloon", Text::tr("Balloon"), Text::tr("Show the part's number")}, isBalloon),
             form.makeCheck({"labelVisible", Text::tr("Visible")}, bindSelected<bool>(document, &Object::isVisible))});

    const Binding<std::optional<glm::dvec2>> place = bindLabels(document, &Label::place);
    form.showWhen([place] { return place.read().value_or(glm::dvec2(0)).has_value(); });
    form.addRow({}, {makeButton("labelRelease", Text::tr("Place Automatically"),
                                [place] { place.write(std::nullopt, {Text::tr("Place Label Automatically")}); })});
}

} // namespace frisket
