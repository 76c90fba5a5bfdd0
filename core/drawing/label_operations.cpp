#include "core/drawing/label_operations.h"

#include "core/drawing/parts_list.h"
#include "core/edit/tree_operations.h"

#include <QCoreApplication>
#include <QUndoStack>

#include <algorithm>

namespace frisket {
namespace {

class Edits {
    Q_DECLARE_TR_FUNCTIONS(Edits)
};

bool isBalloon(const Object& object) {
    const auto* label = object.as<Label>();
    return label && label->isBalloon;
}

std::vector<PlacedObject> placeOn(const Scene& scene, ObjectSpan parts, const Label& label) {
    const Object object{.name = label.isBalloon ? Edits::tr("Balloon") : Edits::tr("Label"), .kind = label};
    std::vector<PlacedObject> labels;
    for (const ObjectId part : parts)
        labels.push_back({ObjectId(scene.idLimit() + labels.size()), part, PlacedObject::lastRow, object});
    return labels;
}

Result<TreeEdit> planLabels(const Scene& scene, ObjectSpan parts, const QString& text) {
    for (const ObjectId& id : parts) {
        const auto holdsPart = [&](ObjectId member) { return scene.object(member).isPart(); };
        if (scene.object(id).mesh ? !holdsPart(id) : std::ranges::none_of(scene.withDescendants({&id, 1}), holdsPart))
            return fail(Edits::tr("\"%1\" cannot be labelled: it is neither a part nor a group of parts.")
                            .arg(scene.object(id).name));
    }
    TreeEdit edit{{}, placeOn(scene, parts, {.text = text}), {}};
    ObjectIds added;
    std::ranges::transform(edit.inserted, std::back_inserter(added), &PlacedObject::id);
    edit.selection = Selection(added);
    return checkLimits(scene, edit).map([&] { return std::move(edit); });
}

struct Numbering {
    TreeEdit edit;
    ObjectIds hidden; ///< Balloons to show again.
};

Result<Numbering> planNumbering(const Scene& scene) {
    Numbering plan;
    ObjectIds bare;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        const auto isChildBalloon = [&](ObjectId child) { return isBalloon(scene.object(child)); };
        if (object.isPart() && std::ranges::none_of(scene.children(id), isChildBalloon))
            bare.push_back(id);
        if (!isBalloon(object))
            continue;
        const bool isOnPart = scene.parent(id) != ObjectId::None && scene.object(scene.parent(id)).isPart();
        if (isOnPart && !object.isVisible)
            plan.hidden.push_back(id);
        else if (!isOnPart && scene.children(id).empty() && !scene.isLocked(id))
            plan.edit.removed.push_back(id);
    }
    plan.edit.inserted = placeOn(scene, bare, {.isBalloon = true});
    return checkLimits(scene, plan.edit).map([&] { return std::move(plan); });
}

} // namespace

Result<> addLabels(Scene& scene, ObjectSpan parts, const QString& text) {
    return planLabels(scene, parts, text).map([&](TreeEdit edit) { scene.insert(std::move(edit.inserted)); });
}

Result<> labelSelection(Document& document) {
    return planLabels(document.scene(), document.selection().ids(), {}).map([&](TreeEdit edit) {
        document.editTree(Edits::tr("Add Label"), std::move(edit));
    });
}

Result<> numberParts(Scene& scene) {
    return planNumbering(scene).map([&](Numbering plan) {
        std::vector<Object> shown;
        for (const ObjectId id : plan.hidden)
            shown.emplace_back(scene.object(id)).isVisible = true;
        scene.swapObjects(plan.hidden, shown);
        scene.remove(plan.edit.removed);
        scene.insert(std::move(plan.edit.inserted));
    });
}

Result<> numberParts(Document& document) {
    return planNumbering(document.scene()).and_then([&](Numbering plan) -> Result<> {
        const bool changesTree = !plan.edit.inserted.empty() || !plan.edit.removed.empty();
        if (!changesTree && plan.hidden.empty())
            return fail(Edits::tr("No part is without a balloon."));
        const QString text = Edits::tr("Number Parts");
        document.undoStack().beginMacro(text);
        document.editObjects(text, std::move(plan.hidden), [](ObjectId, Object& object) { object.isVisible = true; });
        plan.edit.selection = document.selection();
        if (changesTree)
            document.editTree(text, std::move(plan.edit));
        document.undoStack().endMacro();
        return {};
    });
}

ObjectIds shownLabels(const Scene& scene) {
    ObjectIds ids(scene.specialObjects().begin(), scene.specialObjects().end());
    std::erase_if(ids, [&](ObjectId id) { return !scene.object(id).as<Label>() || !scene.isShown(id); });
    return ids;
}

} // namespace frisket
