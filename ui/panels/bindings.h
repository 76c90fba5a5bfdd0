#pragma once

#include "core/edit/document.h"
#include "core/scene/object_flags.h"
#include "ui/widgets/form.h"

#include <algorithm>

/// Bindings of the property panel's controls to the document. Most take a path of member pointers, as in
/// `bindSelected<bool>(document, &Object::surface, &SurfaceState::writesDepth)`.
namespace frisket {

/// The value that `get` gives for every one of the items; none if they differ or there are none.
template <class Value, class Items, class Get>
std::optional<Value> commonValue(const Items& items, Get get) {
    std::optional<Value> common;
    for (const auto& item : items) {
        const auto value = static_cast<Value>(get(item));
        if (common && *common != value)
            return std::nullopt;
        common = value;
    }
    return common;
}

/// Gives the objects that a control edits.
using Subjects = std::function<const ObjectIds&()>;

inline Subjects selectedIn(const Document& document) {
    return [&document]() -> const ObjectIds& { return document.selection().ids(); };
}

/// Holds while something is selected, and all of it is of this kind.
template <class Kind>
Form::Condition allAre(const Document& document) {
    return [&document] {
        const auto isOne = [&](ObjectId id) { return document.scene().object(id).as<Kind>() != nullptr; };
        return !document.selection().isEmpty() && std::ranges::all_of(document.selection().ids(), isOne);
    };
}

template <class Value, class Get, class Set>
Binding<Value> bindObjects(Document& document, const Subjects& subjects, Get get, Set set) {
    return {[=, &document] {
                return commonValue<Value>(subjects(), [&](ObjectId id) { return get(document.scene().object(id)); });
            },
            [=, &document](const Value& value, const UndoStep& step) {
                const auto change = [&](ObjectId, Object& object) { set(object, value); };
                document.apply(editObjects(document.scene(), step.text, subjects(), change), step.gesture);
            }};
}

template <class Value, class... Path>
Binding<Value> bindMember(Document& document, const Subjects& subjects, Path... path) {
    return bindObjects<Value>(
        document, subjects, [=](const Object& object) { return (object.*....*path); },
        [=](Object& object, const Value& value) { assign((object.*....*path), value); });
}

template <class Value, class... Path>
Binding<Value> bindSelected(Document& document, Path... path) {
    return bindMember<Value>(document, selectedIn(document), path...);
}

/// A check box for a flag of the selected objects.
inline QWidget* makeFlagCheck(Form& form, Document& document, FlagMember member) {
    const ObjectFlag& flag = flagOf(member);
    return form.makeCheck({flag.control, flag.label, flag.toolTip}, bindSelected<bool>(document, member));
}

} // namespace frisket
