#include "core/edit/merge.h"

#include "core/edit/selection.h"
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

void addViews(Scene& destination, const Scene& source) {
    SceneSettings settings = destination.settings();
    std::ranges::copy(viewsOfCopies(source, destination), std::back_inserter(settings.views));
    destination.setSettings(std::move(settings));
}

std::vector<PlacedObject> copyObjects(const Scene& source, ObjectSpan roots, std::uint32_t nextId, Home home) {
    const ObjectIds originals = originalsOf(source, roots, home);
    const ObjectIds copyOf = numberCopies(source, originals, nextId);
    const auto counterpart = [&](ObjectId id) {
        if (source.contains(id) && copyOf[toIndex(id)] != ObjectId::None)
            return copyOf[toIndex(id)];
        return home == Home::SameScene ? id : ObjectId::None;
    };

    std::vector<PlacedObject> copies;
    copies.reserve(originals.size());
    for (const ObjectId id : originals) {
        PlacedObject copy{counterpart(id), counterpart(source.parent(id)), PlacedObject::lastRow, source.object(id)};
        if (copy.parent == ObjectId::None)
            copy.object.transform = source.assembledWorld(id);
        forEachLink(copy.object.kind, [&](ObjectId& link) { link = counterpart(link); });
        copies.push_back(std::move(copy));
    }
    return copies;
}

} // namespace

std::vector<PlacedObject> placeCopies(const Scene& source, ObjectSpan roots, const Scene& destination) {
    return copyObjects(source, roots, destination.idLimit(), Home::OtherScene);
}

std::vector<PlacedObject> placeDuplicates(const Scene& scene, ObjectSpan roots) {
    return copyObjects(scene, roots, scene.idLimit(), Home::SameScene);
}

std::vector<NamedView> viewsOfCopies(const Scene& source, const Scene& destination) {
    std::vector<NamedView> views = source.settings().views;
    if (views.empty())
        return views;
    const ObjectIds originals = originalsOf(source, source.children(ObjectId::None), Home::OtherScene);
    const ObjectIds copyOf = numberCopies(source, originals, destination.idLimit());
    relinkViews(views, [&](ObjectId id) { return source.contains(id) ? copyOf[toIndex(id)] : ObjectId::None; });
    return views;
}

void mergeInto(Scene& destination, const Scene& source) {
    addViews(destination, source);
    destination.insert(placeCopies(source, source.children(ObjectId::None), destination));
}

void mergeAsOne(Scene& destination, const Scene& source, const QString& groupName) {
    const ObjectIds& roots = source.children(ObjectId::None);
    const ObjectId group = roots.size() > 1 ? destination.add({.name = groupName}) : ObjectId::None;
    addViews(destination, source);
    std::vector<PlacedObject> copies = placeCopies(source, roots, destination);
    for (PlacedObject& copy : copies)
        if (copy.parent == ObjectId::None)
            copy.parent = group;
    destination.insert(std::move(copies));
}

} // namespace frisket
