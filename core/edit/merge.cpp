#include "core/edit/merge.h"

#include "core/edit/selection.h"

namespace frisket {
namespace {

enum class Home : std::uint8_t { SameScene, OtherScene };

std::vector<PlacedObject> copyObjects(const Scene& source, ObjectSpan roots, std::uint32_t nextId, Home home) {
    ObjectIds originals = source.withDescendants(roots);
    if (home == Home::OtherScene) {
        const Selection copied(originals);
        std::erase_if(originals, [&](ObjectId id) {
            const auto* dimension = source.object(id).effectAs<Dimension>();
            return dimension && source.children(id).empty() &&
                   !(copied.contains(dimension->anchors[0].object) && copied.contains(dimension->anchors[1].object));
        });
    }
    ObjectIds copyOf(source.idLimit(), ObjectId::None);
    for (const ObjectId id : originals)
        copyOf[toIndex(id)] = ObjectId(nextId++);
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
            copy.object.transform = source.world(id);
        forEachLink(copy.object.effect, [&](ObjectId& link) { link = counterpart(link); });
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

void mergeInto(Scene& destination, const Scene& source) {
    destination.insert(placeCopies(source, source.children(ObjectId::None), destination));
}

void mergeAsOne(Scene& destination, const Scene& source, const QString& groupName) {
    const ObjectIds& roots = source.children(ObjectId::None);
    const ObjectId group = roots.size() > 1 ? destination.add({.name = groupName}) : ObjectId::None;
    std::vector<PlacedObject> copies = placeCopies(source, roots, destination);
    for (PlacedObject& copy : copies)
        if (copy.parent == ObjectId::None)
            copy.parent = group;
    destination.insert(std::move(copies));
}

} // namespace frisket
