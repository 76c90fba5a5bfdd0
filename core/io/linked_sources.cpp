#include "core/io/linked_sources.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace frisket {

void moveRemoved(RemovedObjects& removed, const glm::dmat4& inBaseline, const glm::dmat4& inScene) {
    for (auto& [id, each] : removed) {
        if (each.original)
            each.original->frame = inBaseline * each.original->frame;
        if (each.edited)
            each.edited->frame = inScene * each.edited->frame;
    }
}

QString LinkedSource::fileName() const {
    return path().section(u'/', -1);
}

Scene LinkedSources::baselineOf(std::size_t index) const {
    const std::unordered_set<ObjectId> own(all[index].roots.begin(), all[index].roots.end());
    ObjectIds others = baseline.children(ObjectId::None);
    std::erase_if(others, [&](ObjectId id) { return own.contains(id); });
    Scene model = baseline;
    if (!others.empty())
        model.remove(others);
    return model;
}

QStringList LinkedSources::paths() const {
    QStringList found;
    for (const LinkedSource& source : all)
        found << source.path();
    found.removeDuplicates();
    return found;
}

ObjectIds LinkedSources::idsBeyond(const Scene& scene) const {
    ObjectIds ids = baseline.all();
    for (const LinkedSource& source : all)
        for (const auto& [id, removed] : source.removed)
            ids.push_back(id);
    std::erase_if(ids, [&](ObjectId id) { return scene.contains(id); });
    return ids;
}

void LinkedSources::remove(std::size_t index) {
    baseline.remove(all[index].roots);
    all.erase(all.begin() + std::ptrdiff_t(index));
}

void LinkedSources::append(const LinkedSources& other, const std::function<ObjectId(ObjectId)>& counterpart) {
    const auto relink = [&](ObjectId& id) { id = counterpart(id); };
    std::vector<PlacedObject> objects;
    objects.reserve(other.baseline.size());
    for (const ObjectId id : other.baseline.all()) {
        objects.push_back({counterpart(id), counterpart(other.baseline.parent(id)), PlacedObject::lastRow,
                           other.baseline.object(id)});
        forEachLink(objects.back().object.kind, relink);
    }
    baseline.insert(std::move(objects));

    for (LinkedSource source : other.all) {
        std::ranges::for_each(source.roots, relink);
        std::ranges::for_each(source.split, relink);
        for (StoredPair& pair : source.pairs)
            relink(pair.old);
        RemovedObjects renumbered;
        for (auto& [id, removed] : source.removed) {
            for (std::optional<RemovedObject::State>* state : {&removed.original, &removed.edited}) {
                if (*state) {
                    relink((*state)->parent);
                    forEachLink((*state)->object.kind, relink);
                }
            }
            relink(removed.duplicate);
            relink(removed.repeated);
            renumbered.emplace(counterpart(id), std::move(removed));
        }
        source.removed = std::move(renumbered);
        all.push_back(std::move(source));
    }
}

SourcesRef shareSources(LinkedSources sources) {
    return sources.all.empty() ? nullptr : std::make_shared<const LinkedSources>(std::move(sources));
}

SourcesRef sourcesInUse(const Scene& scene) {
    const SourcesRef& sources = scene.sources();
    if (!sources)
        return nullptr;
    const auto isInScene = [&](ObjectId id) { return scene.contains(id); };
    std::optional<std::unordered_set<const Mesh*>> meshes;
    const auto isInUse = [&](const LinkedSource& source) {
        if (source.roots.empty() || std::ranges::any_of(source.roots, isInScene))
            return true;
        if (!meshes) {
            meshes.emplace();
            for (const ObjectId id : scene.all())
                if (!sources->baseline.contains(id) && scene.object(id).mesh)
                    meshes->insert(scene.object(id).mesh.get());
        }
        return std::ranges::any_of(sources->baseline.withDescendants(source.roots), [&](ObjectId id) {
            return isInScene(id) || meshes->contains(sources->baseline.object(id).mesh.get());
        });
    };
    std::optional<LinkedSources> fewer;
    for (std::size_t index = sources->all.size(); index-- > 0;)
        if (!isInUse(sources->all[index]))
            (fewer ? *fewer : fewer.emplace(*sources)).remove(index);
    return fewer ? shareSources(std::move(*fewer)) : sources;
}

bool isRemembered(const Scene& scene, ObjectId id) {
    return scene.contains(id) || (scene.sources() && id != ObjectId::None &&
                                  std::ranges::any_of(scene.sources()->all, [id](const LinkedSource& source) {
                                      return source.removed.contains(id);
                                  }));
}

void linkToSource(Scene& model, LinkedSource source) {
    source.roots = model.children(ObjectId::None);
    model.setSources(shareSources({{std::move(source)}, objectsOf(model)}));
}

Scene objectsOf(Scene scene) {
    if (scene.isExploded())
        scene.setShifts({});
    scene.setSettings({});
    scene.setExplosionPlan(nullptr);
    scene.setItems(nullptr);
    scene.setSources(nullptr);
    scene.setWorkspace(nullptr);
    return scene;
}

void reserveIds(Scene& scene, std::uint32_t limit) {
    if (limit <= scene.idLimit())
        return;
    const auto last = ObjectId(limit - 1);
    scene.insert({{.id = last}});
    scene.remove({&last, 1});
}

std::vector<PlacedObject> parentsFirst(std::vector<PlacedObject> objects, const Scene& destination) {
    std::unordered_map<ObjectId, std::vector<std::size_t>> children;
    std::unordered_set<ObjectId> listed;
    std::vector<std::size_t> pending;
    for (std::size_t index = 0; index < objects.size(); ++index) {
        const ObjectId parent = objects[index].parent;
        (parent == ObjectId::None || destination.contains(parent) ? pending : children[parent]).push_back(index);
        listed.insert(objects[index].id);
    }
    std::vector<PlacedObject> ordered;
    ordered.reserve(objects.size());
    std::vector<bool> isPlaced(objects.size());
    const auto placePending = [&] {
        for (std::size_t next = 0; next < pending.size(); ++next) {
            if (const std::size_t index = pending[next]; !isPlaced[index]) {
                isPlaced[index] = true;
                ordered.push_back(std::move(objects[index]));
                if (const auto found = children.find(ordered.back().id); found != children.end())
                    pending.insert(pending.end(), found->second.begin(), found->second.end());
            }
        }
    };
    placePending();
    for (const bool orphansOnly : {true, false}) {
        for (std::size_t index = 0; index < objects.size(); ++index) {
            if (isPlaced[index] || (orphansOnly && listed.contains(objects[index].parent)))
                continue;
            objects[index].parent = ObjectId::None;
            pending = {index};
            placePending();
        }
    }
    return ordered;
}

} // namespace frisket
