#include "core/edit/merge.h"

#include "core/animation/models.h"
#include "core/animation/posing.h"
#include "core/assembly/item_table.h"
#include "core/edit/edit_text.h"
#include "core/edit/free_names.h"
#include "core/io/linked_sources.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/view_snapshot.h"

namespace frisket {
namespace {

enum class Home : std::uint8_t { SameScene, OtherScene };

ObjectIds originalsOf(const Scene& source, ObjectSpan roots, Home home) {
    ObjectIds originals = source.withDescendants(roots);
    if (home == Home::OtherScene) {
        const Selection copied(originals);
        std::erase_if(originals, [&](ObjectId id) {
            if (!source.children(id).empty() || source.object(id).traits().appearance != Appearance::Annotation)
                return false;
            bool isComplete = !source.object(id).traits().isAttached || copied.contains(source.parent(id));
            ObjectKind kind = source.object(id).kind;
            forEachLink(kind, [&](ObjectId link) { isComplete = isComplete && copied.contains(link); });
            return !isComplete;
        });
    }
    return originals;
}

/// By the original's id.
ObjectIds numberCopies(const Scene& source, ObjectSpan originals, std::uint32_t nextId) {
    ObjectIds copyOf(source.idLimit(), ObjectId::None);
    for (const ObjectId id : originals)
        copyOf[toIndex(id)] = ObjectId(nextId++);
    return copyOf;
}

std::vector<PlacedObject> placeCopiesFrom(const Scene& source, ObjectSpan roots, std::uint32_t nextId, Home home) {
    const ObjectIds originals = originalsOf(source, roots, home);
    const ObjectIds copyOf = numberCopies(source, originals, nextId);
    const auto counterpart = [&](ObjectId id) {
        if (source.contains(id) && copyOf[toIndex(id)] != ObjectId::None)
            return copyOf[toIndex(id)];
        return home == Home::SameScene ? id : ObjectId::None;
    };

    std::vector<PlacedObject> copies;
    copies.reserve(originals.size());
    NewModelIds newModels;
    for (const ObjectId id : originals) {
        PlacedObject copy{counterpart(id), counterpart(source.parent(id)), PlacedObject::lastRow, source.object(id)};
        if (copy.parent == ObjectId::None)
            transformObject(copy.object, source.assembledWorld(source.parent(id)));
        copy.object.model = newModels(copy.object.model);
        forEachLink(copy.object.kind, [&](ObjectId& link) { link = counterpart(link); });
        // There is only one R1.
        if (ProductRef& product = copy.object.product;
            home == Home::SameScene && product && !product->instanceName.isEmpty())
            product =
                std::make_shared<const Product>(Product{product->name, product->partNumber, product->description});
        copies.push_back(std::move(copy));
    }
    return copies;
}

} // namespace

std::vector<PlacedObject> placeCopies(const Scene& source, ObjectSpan roots, const Scene& destination) {
    return placeCopiesFrom(source, roots, destination.idLimit(), Home::OtherScene);
}

std::vector<PlacedObject> placeDuplicates(const Scene& scene, ObjectSpan roots) {
    return placeCopiesFrom(scene, roots, scene.idLimit(), Home::SameScene);
}

Result<Change> mergeScene(const Scene& scene, const Scene& source, const std::optional<QString>& groupName) {
    const ObjectIds& roots = source.children(ObjectId::None);
    // What only the sources know of gets ids below the copies', so that the scene never gives them out.
    const SourcesRef sources = roots.empty() ? nullptr : sourcesInUse(source);
    const ObjectIds absent = sources ? sources->idsBeyond(source) : ObjectIds();
    const auto firstId = std::uint32_t(scene.idLimit() + absent.size());
    const ObjectId group = groupName && roots.size() > 1 ? ObjectId(firstId) : ObjectId::None;
    const std::uint32_t firstCopy = firstId + (group == ObjectId::None ? 0 : 1);
    Change change{.text = Edits::tr("Import"),
                  .inserted = placeCopiesFrom(source, roots, firstCopy, Home::OtherScene),
                  .settings = scene.settings()};
    if (group != ObjectId::None) {
        for (PlacedObject& copy : change.inserted)
            copy.parent = copy.parent == ObjectId::None ? group : copy.parent;
        change.inserted.insert(change.inserted.begin(),
                               {group, ObjectId::None, PlacedObject::lastRow, {.grouping = Grouping::Whole}});
    }
    if (groupName && !change.inserted.empty() && change.inserted.front().object.as<Plain>()) {
        Object& model = change.inserted.front().object;
        model.name = *groupName;
        if (model.grouping == Grouping::Open && change.inserted.size() > 1)
            model.grouping = Grouping::Whole;
    }

    ObjectIds copyOf = numberCopies(source, originalsOf(source, roots, Home::OtherScene), firstCopy);
    for (std::uint32_t next = scene.idLimit(); const ObjectId id : absent)
        copyOf[toIndex(id)] = ObjectId(next++);
    const auto counterpart = [&](ObjectId id) {
        return toIndex(id) < copyOf.size() ? copyOf[toIndex(id)] : ObjectId::None;
    };
    if (sources) {
        LinkedSources all = scene.sources() ? *scene.sources() : LinkedSources();
        all.append(*sources, counterpart);
        change.sources = shareSources(std::move(all));
    }
    std::vector<NamedView> views = source.settings().views;
    relinkViews(views, counterpart);
    FreeNames names(scene.settings().views);
    for (NamedView& view : views) {
        view.name = names.take(view.name);
        change.settings->views.push_back(std::move(view));
    }
    if (source.explosionPlan()) {
        ExplosionPlan plan = scene.explosionPlan() ? *scene.explosionPlan() : ExplosionPlan();
        plan.append(*source.explosionPlan(), counterpart);
        change.explosionPlan = std::make_shared<const ExplosionPlan>(std::move(plan));
    }
    if (source.items()) {
        ItemTable items = *source.items();
        items.relink(counterpart);
        if (scene.size() > 0 || scene.items()) {
            const ItemTable added = std::exchange(items, scene.items() ? *scene.items() : ItemTable());
            items.append(added);
        }
        change.items = std::make_shared<const ItemTable>(std::move(items));
    }
    return selectingNew(scene, std::move(change));
}

void makeWhole(Scene& model) {
    const ObjectIds& roots = model.children(ObjectId::None);
    if (roots.size() != 1 || model.size() == 1 || model.object(roots[0]).grouping != Grouping::Open)
        return;
    Object root = model.object(roots[0]);
    root.grouping = Grouping::Whole;
    model.replace(ObjectId(roots[0]), std::move(root));
}

Result<Change> importScene(const Scene& scene, const Scene& source) {
    Result<Change> change = mergeScene(scene, source);
    if (change && scene.size() == 0 && scene.settings().unit == LengthUnit::None) {
        change->settings->unit = source.settings().unit;
        change->settings->exported = source.settings().exported;
    }
    if (change && scene.size() == 0 && scene.settings().manual == ManualSettings())
        change->settings->manual = source.settings().manual;
    return change;
}

} // namespace frisket
