#include "core/edit/reload.h"

#include "core/animation/posing.h"
#include "core/animation/variants.h"
#include "core/assembly/parts_list.h"
#include "core/edit/animation_operations.h"
#include "core/edit/dimension_operations.h"
#include "core/edit/free_names.h"
#include "core/edit/transform_parts.h"
#include "core/scene/exact_shape.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace frisket {
namespace {

/// The user's materials go to the parts whose material has the same name, or else the same place.
std::vector<MaterialRef> mergeMaterials(const Object& original, const Object& edited, const Object& fresh) {
    std::vector<MaterialRef> materials = fresh.materials;
    const std::vector<MaterialRef>& old = original.materials;
    for (std::size_t part = 0; part < materials.size() && old.size() == edited.materials.size(); ++part) {
        const auto hasSameName = [&](const MaterialRef& material) { return material->name == materials[part]->name; };
        std::size_t before = part;
        if (part >= old.size() || !hasSameName(old[part]))
            before = std::size_t(std::ranges::find_if(old, hasSameName) - old.begin());
        if (before == old.size() && old.size() == materials.size())
            before = part;
        if (before < old.size() && edited.materials[before] != old[before])
            materials[part] = edited.materials[before];
    }
    return materials;
}

std::optional<QString> chosenVariant(const Object& object) {
    const MaterialVariants* variants = object.variants.get();
    return variants && variants->chosen ? std::optional(variants->all[*variants->chosen].name) : std::nullopt;
}

/// In its default materials if it lacks that variant.
Object wearing(Object object, const std::optional<QString>& variant) {
    if (object.variants)
        wearVariant(object, variant ? object.variants->find(*variant) : std::nullopt);
    return object;
}

/// The edited object with the fresh mesh. Each variant keeps the user's materials, and the user's choice stays.
Object withFreshMesh(const Object& original, const Object& edited, const Object& fresh) {
    Object merged = edited;
    merged.mesh = fresh.mesh;
    merged.materials = fresh.materials;
    merged.variants = fresh.variants;
    std::vector<std::optional<QString>> names(1);
    for (std::size_t index = 0; fresh.variants && original.variants && index < fresh.variants->all.size(); ++index)
        if (const QString& name = fresh.variants->all[index].name; original.variants->find(name))
            names.emplace_back(name);
    for (const std::optional<QString>& name : names) {
        merged = wearing(std::move(merged), name);
        merged.materials = mergeMaterials(wearing(original, name), wearing(edited, name), merged);
    }
    return wearing(std::move(merged), chosenVariant(chosenVariant(edited) != chosenVariant(original) ? edited : fresh));
}

Object mergeAtRest(const Object& original, const Object& edited, const Object& fresh) {
    Object merged = withFreshMesh(original, edited, fresh);
    merged.model = fresh.model;
    merged.rigging = fresh.rigging;
    merged.lens = fresh.lens;
    merged.provenance = fresh.provenance;
    merged.extras = fresh.extras;
    merged.meshExtras = fresh.meshExtras;
    if (edited.name == original.name)
        merged.name = fresh.name;
    if (edited.product == original.product)
        merged.product = fresh.product;
    if (edited.grouping == original.grouping)
        merged.grouping = fresh.grouping;
    if (edited.isVisible == original.isVisible)
        merged.isVisible = fresh.isVisible;
    if (edited.transform == original.transform)
        merged.transform = fresh.transform;
    else if (fresh.transform != original.transform && isInvertible(original.transform))
        merged.transform = edited.transform * glm::inverse(original.transform) * fresh.transform;
    return merged;
}

Object mergeObject(const Object& original, const Object& edited, const Object& fresh, Poser& poser) {
    if (edited == original)
        return fresh;
    const auto atRest = [&](Object object) {
        if (object.rigging && object.rigging->pose.clip)
            poser.apply(object, {});
        return object;
    };
    Object merged = mergeAtRest(atRest(original), atRest(edited), atRest(fresh));
    const std::optional<NamedPose> named = poseOf(poseOf(edited) != poseOf(original) ? edited : fresh);
    if (const std::optional<Pose> pose = named && merged.rigging ? named->in(*merged.rigging->rig) : std::nullopt;
        pose && pose->clip)
        poser.apply(merged, *pose);
    return merged;
}

/// Parents first. An object whose parent is gone, or is now under it, goes to the top level where it stood.
std::vector<PlacedObject> inTreeOrder(std::vector<PlacedObject> objects, const Scene& open, const Scene& file) {
    std::unordered_map<ObjectId, std::vector<std::size_t>> children;
    std::vector<bool> isListed(std::max(open.idLimit(), file.idLimit()));
    for (std::size_t index = 0; index < objects.size(); ++index) {
        children[objects[index].parent].push_back(index);
        isListed[toIndex(objects[index].id)] = true;
    }
    std::vector<PlacedObject> ordered;
    std::vector<bool> isPlaced(objects.size());
    const auto place = [&](std::vector<std::size_t> pending) {
        for (std::size_t next = 0; next < pending.size(); ++next) {
            if (const std::size_t index = pending[next]; !isPlaced[index]) {
                isPlaced[index] = true;
                ordered.push_back(std::move(objects[index]));
                std::ranges::copy(children[ordered.back().id], std::back_inserter(pending));
            }
        }
    };
    place(children[ObjectId::None]);
    for (const bool orphansOnly : {true, false}) {
        for (std::size_t index = 0; index < objects.size(); ++index) {
            PlacedObject& placed = objects[index];
            if (isPlaced[index] || (orphansOnly && isListed[toIndex(placed.parent)]))
                continue;
            placed.parent = ObjectId::None;
            placed.object.transform = (open.contains(placed.id) ? open : file).assembledWorld(placed.id);
            place({index});
        }
    }
    return ordered;
}

/// The fresh objects under the ids of their counterparts, or under ids that the open scene has never used.
Scene renumbered(const Scene& fresh, const Scene& old, const Matching& matching, std::uint32_t nextId) {
    ObjectIds idOf(fresh.idLimit());
    const ObjectIds ids = fresh.all();
    for (const ObjectId id : ids)
        idOf[toIndex(id)] = matching.oldOf(id) != ObjectId::None ? matching.oldOf(id) : ObjectId(nextId++);
    // A mesh that did not change stays the same one, so that the history and the caches hold it once.
    std::unordered_map<MeshRef, MeshRef> meshes;
    const auto meshOf = [&](ObjectId id) {
        const MeshRef& mesh = fresh.object(id).mesh;
        const MeshRef before = old.contains(idOf[toIndex(id)]) ? old.object(idOf[toIndex(id)]).mesh : nullptr;
        const auto [known, isNew] = meshes.try_emplace(mesh, mesh);
        if (isNew && mesh && before && haveSameContent(*mesh, *before))
            known->second = before;
        return known->second;
    };
    std::vector<PlacedObject> objects;
    for (const ObjectId id : ids) {
        objects.push_back(
            {idOf[toIndex(id)], idOf[toIndex(fresh.parent(id))], PlacedObject::lastRow, fresh.object(id)});
        objects.back().object.mesh = meshOf(id);
        forEachLink(objects.back().object.kind,
                    [&](ObjectId& link) { link = fresh.contains(link) ? idOf[toIndex(link)] : ObjectId::None; });
    }
    Scene scene;
    scene.insert(std::move(objects));
    return scene;
}

/// Finds which of the file's objects one of the user's is a duplicate of: by its node in a rig, or else by its mesh,
/// and among instances by its name.
class Originals {
public:
    Originals(const Scene& old, const Scene& file) {
        for (const ObjectId id : old.all()) {
            if (const Rigging* rigging = old.object(id).rigging.get(); rigging && file.contains(id))
                m_riggedIds.insert({{rigging->rig.get(), rigging->node}, id});
            if (old.object(id).mesh && file.contains(id))
                for (const QString& name : {withoutNumber(old.object(id).name), QString()})
                    m_ids.insert({{old.object(id).mesh.get(), name}, id});
        }
    }

    ObjectId of(const Object& duplicate) const {
        if (duplicate.rigging) {
            const auto found = m_riggedIds.find({duplicate.rigging->rig.get(), duplicate.rigging->node});
            return found != m_riggedIds.end() ? found->second : ObjectId::None;
        }
        for (const QString& name : {withoutNumber(duplicate.name), QString()})
            if (const auto found = m_ids.find({duplicate.mesh.get(), name}); found != m_ids.end())
                return found->second;
        return ObjectId::None;
    }

private:
    std::map<std::pair<const Mesh*, QString>, ObjectId> m_ids;
    std::map<std::pair<const Rig*, RigIndex>, ObjectId> m_riggedIds;
};

/// What is in both the open scene and the file, and what the user added.
std::vector<PlacedObject> survivors(const Scene& open, const Scene& old, const Scene& file, Poser& poser) {
    const Originals originals(old, file);
    std::vector<PlacedObject> objects;
    for (const ObjectId id : open.all()) {
        PlacedObject placed{id, open.parent(id), PlacedObject::lastRow, open.object(id)};
        if (file.contains(id)) {
            placed.object = mergeObject(old.object(id), open.object(id), file.object(id), poser);
            if (open.parent(id) == old.parent(id))
                placed.parent = file.parent(id);
            else if (file.parent(id) != old.parent(id))
                placed.object.transform = open.object(id).transform;
        } else if (old.contains(id)) {
            continue;
        } else if (const ObjectId copied = originals.of(placed.object); copied != ObjectId::None) {
            const Object& duplicate = open.object(id);
            placed.object = duplicate.rigging ? mergeObject(old.object(copied), duplicate, file.object(copied), poser)
                                              : withFreshMesh(old.object(copied), duplicate, file.object(copied));
            placed.object.model = duplicate.model;
        }
        objects.push_back(std::move(placed));
    }
    return objects;
}

} // namespace

Reloaded mergeReloaded(const Scene& open, const Selection& selection, const Baseline& baseline, const Scene& fresh,
                       const Matching* known) {
    const Scene& old = baseline.scene;
    Reloaded result{
        open,
        selection,
        {renumbered(fresh, old, known ? *known : matchRevisions(old, fresh), std::max(open.idLimit(), old.idLimit())),
         baseline.absent}};
    const Scene& file = result.baseline.scene;
    auto& absent = result.baseline.absent;

    Poser poser;
    std::vector<PlacedObject> objects = survivors(open, old, file, poser);
    ObjectIds selectedAgain;
    std::unordered_map<ObjectId, ObjectId> returned; // From the id that each had.
    for (const ObjectId id : file.all()) {
        if (old.contains(id))
            continue;
        Object object = file.object(id);
        if (const auto found = absent.lower_bound(object.name); found != absent.end() && found->first == object.name) {
            const Baseline::Absent earlier = absent.extract(found).mapped();
            if (!earlier.edited)
                continue;
            returned[earlier.id] = id;
            object = mergeObject(earlier.original, *earlier.edited, object, poser);
            if (earlier.wasSelected)
                selectedAgain.push_back(id);
        }
        objects.push_back({id, file.parent(id), PlacedObject::lastRow, std::move(object)});
    }
    SceneSettings settings = open.settings();
    std::unordered_set<ObjectId> remembered;
    const auto counterpart = [&](ObjectId id) {
        remembered.insert(id);
        return returned.contains(id) ? returned[id] : id;
    };
    relinkViews(settings.views, counterpart);
    if (const ItemTableRef kept = keptItems(open)) {
        ItemTable items = *kept;
        items.relink(counterpart);
        result.scene.setItems(std::make_shared<const ItemTable>(std::move(items)));
    }
    result.scene.setSettings(std::move(settings));
    for (const ObjectId id : old.all()) {
        const std::optional<Object> edited = open.contains(id) ? std::optional(open.object(id)) : std::nullopt;
        if (!file.contains(id) && (edited != old.object(id) || selection.contains(id) || remembered.contains(id)))
            absent.insert({old.object(id).name, {old.object(id), edited, selection.contains(id), id}});
    }

    // Emptying a copy, rather than starting anew, keeps the ids that were ever used from being used again.
    result.scene.remove(open.children(ObjectId::None));
    result.scene.insert(inTreeOrder(std::move(objects), open, file));
    keepMovesOfLostGroups(open, result.scene);
    releaseStaleDimensions(open, result.scene);
    result.selection.add(selectedAgain);
    result.selection.prune(result.scene);
    return result;
}

} // namespace frisket
