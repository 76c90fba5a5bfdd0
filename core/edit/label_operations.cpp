#include "core/edit/label_operations.h"

#include "core/edit/edit_text.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket {
namespace {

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

} // namespace

Result<Change> addLabels(const Scene& scene, ObjectSpan parts, const QString& text) {
    for (const ObjectId& id : parts) {
        const auto holdsPart = [&](ObjectId member) { return scene.object(member).isBody(); };
        if (scene.object(id).mesh ? !holdsPart(id) : std::ranges::none_of(scene.withDescendants({&id, 1}), holdsPart))
            return fail(Edits::tr("\"%1\" cannot be labelled: it is neither a part nor a group of parts.")
                            .arg(scene.object(id).name));
    }
    return selectingNew(scene, {.text = Edits::tr("Add Label"), .inserted = placeOn(scene, parts, {.text = text})});
}

Result<Change> numberParts(const Scene& scene) {
    Change change{Edits::tr("Number Parts")};
    std::vector<bool> hasBalloon(scene.idLimit());
    for (const ObjectId id : scene.specialObjects()) {
        const Object& object = scene.object(id);
        if (!isBalloon(object))
            continue;
        const ObjectId piece = pieceOf(scene, scene.parent(id));
        hasBalloon[toIndex(piece)] = true;
        if (piece != ObjectId::None && !object.isVisible)
            change.objects.add(id, object).isVisible = true;
        else if (piece == ObjectId::None && scene.children(id).empty() && !scene.isLocked(id))
            change.removed.push_back(id);
    }
    ObjectIds bare = allPieces(scene);
    std::erase_if(bare, [&](ObjectId id) { return bool(hasBalloon[toIndex(id)]); });
    change.inserted = placeOn(scene, bare, {.isBalloon = true});
    return withinLimits(scene, std::move(change));
}

ObjectIds shownLabels(const Scene& scene) {
    ObjectIds ids(scene.specialObjects().begin(), scene.specialObjects().end());
    std::erase_if(ids, [&](ObjectId id) { return !scene.object(id).as<Label>() || !scene.isShown(id); });
    return ids;
}

} // namespace frisket
