#include "core/edit/updating/source_merge.h"

#include "core/edit/free_names.h"
#include "core/edit/transform_parts.h"
#include "core/edit/updating/dimensions.h"
#include "core/edit/updating/duplicates.h"
#include "core/edit/updating/object_merge.h"
#include "core/edit/updating/returning.h"
#include "core/edit/updating/saved_views.h"
#include "core/edit/updating/scene_parts.h"
#include "core/edit/updating/stored_pairs.h"
#include "core/edit/updating/tree_merge.h"
#include "core/scene/camera_lens.h"
#include "core/scene/exact_shape.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/pieces.h"
#include "core/scene/units.h"

#include <algorithm>

namespace frisket::updating {
namespace {

/// A mesh or a material that has not changed stays the same one, so that the history and the caches hold it once.
class SharedContent {
public:
    void note(const Object& old, const Object& fresh) {
        if (old.mesh && fresh.mesh && !m_meshes.contains(fresh.mesh) &&
            m_tried.emplace(old.mesh.get(), fresh.mesh.get()).second && haveSameContent(*old.mesh, *fresh.mesh))
            m_meshes[fresh.mesh] = old.mesh;
        for (std::size_t part = 0; part < std::min(old.materials.size(), fresh.materials.size()); ++part) {
            const MaterialRef& before = old.materials[part];
            const MaterialRef& after = fresh.materials[part];
            if (!m_materials.contains(after) && m_tried.emplace(before.get(), after.get()).second &&
                before->name == after->name && before->extras == after->extras && looksAlike(*before, *after))
                m_materials[after] = before;
        }
    }

    /// Materials share their images, so keeping only some that have any would hold those twice.
    void settle(const Scene& fresh, ObjectSpan ids) {
        const auto hasImage = [](const MaterialRef& material) {
            bool found = false;
            forEachTexture(*material, [&](const Texture& texture) { found = found || texture.image; });
            return found;
        };
        const auto bringsImage = [&](ObjectId id) {
            const Object& object = fresh.object(id);
            return object.variants || std::ranges::any_of(object.materials, [&](const MaterialRef& material) {
                       return !m_materials.contains(material) && hasImage(material);
                   });
        };
        if (std::ranges::any_of(ids, bringsImage))
            std::erase_if(m_materials, [&](const auto& each) { return hasImage(each.first); });
    }

    void share(Object& fresh) const {
        if (const auto found = m_meshes.find(fresh.mesh); found != m_meshes.end())
            fresh.mesh = found->second;
        for (MaterialRef& material : fresh.materials)
            if (const auto found = m_materials.find(material); found != m_materials.end() && !fresh.variants)
                material = found->second;
    }

private:
    std::unordered_map<MeshRef, MeshRef> m_meshes;
    std::unordered_map<MaterialRef, MaterialRef> m_materials;
    std::set<std::pair<const void*, const void*>> m_tried;
};

/// The fresh objects under the scene's ids.
Scene renumbered(const SourceRevision& revision, const ObjectIds& idOf, const Scene& open) {
    const Scene& fresh = revision.fresh;
    const ObjectIds ids = fresh.all();
    const auto originalOf = [&](ObjectId id) -> const Object* {
        const ObjectId own = idOf[toIndex(id)];
        const auto removed = revision.source.removed.find(own);
        return removed != revision.source.removed.end() ? &removed->second.original->object
               : revision.old.contains(own)             ? &revision.old.object(own)
                                                        : nullptr;
    };
    SharedContent content;
    for (const ObjectId id : ids)
        if (const Object* original = originalOf(id))
            content.note(*original, fresh.object(id));
    content.settle(fresh, ids);
    std::optional<FreeNames> names;
    std::vector<PlacedObject> objects;
    objects.reserve(ids.size());
    for (const ObjectId id : ids) {
        Object object = fresh.object(id);
        content.share(object);
        forEachLink(object.kind,
                    [&](ObjectId& link) { link = fresh.contains(link) ? idOf[toIndex(link)] : ObjectId::None; });
        if (revision.names == NameUse::Ignored)
            object.name =
                originalOf(id) ? originalOf(id)->name : (names ? *names : names.emplace(open)).take(object.name);
        objects.push_back(
            {idOf[toIndex(id)], idOf[toIndex(fresh.parent(id))], PlacedObject::lastRow, std::move(object)});
    }
    Scene scene;
    scene.insert(std::move(objects));
    return scene;
}

/// CAD files keep each part in a space of its own, but an STL or OBJ file has its meshes where they stand.
void noteMeshMotions(MergeSides& sides, const SourceRevision& revision) {
    std::unordered_map<ObjectId, glm::dmat4> overlays;
    for (const BodyDifference& body : revision.comparison.bodies)
        overlays[body.old] = body.overlay;
    const glm::dmat4 motion = revision.comparison.matching.motion.value_or(glm::dmat4(1));
    for (const ObjectId id : bodiesIn(sides.old)) {
        if (!sides.file.contains(id) || !sides.file.object(id).mesh || sides.file.object(id).rigging ||
            sides.file.object(id).mesh == sides.old.object(id).mesh || !isInvertible(sides.file.world(id)))
            continue;
        const glm::dmat4 overlay = overlays.contains(id) ? overlays.at(id) : motion * sides.old.world(id);
        if (!areNear(sides.file.world(id), overlay) && isInvertible(overlay))
            sides.meshMotions[id] = glm::inverse(sides.file.world(id)) * overlay;
    }
}

/// Where the model is all that the scene has, its views, cuts and lights go along when the file moves it as a whole.
std::optional<glm::dmat4> moveSceneWithModel(MergeSides& sides, const glm::dmat4& motion, RemovedObjects& removed) {
    const glm::dmat4 placement = placementOfModel(sides);
    if (!isInvertible(placement) ||
        !std::ranges::all_of(bodiesIn(sides.open), [&](ObjectId id) { return sides.old.contains(id); }))
        return std::nullopt;
    const glm::dmat4 inScene = placement == glm::dmat4(1) ? motion : placement * motion * glm::inverse(placement);
    const glm::dmat3 turn(inScene);
    const glm::dmat3 stretch = glm::transpose(turn) * turn - glm::dmat3(1);
    if (glm::length(stretch[0]) + glm::length(stretch[1]) + glm::length(stretch[2]) > 1e-5)
        return std::nullopt; // The user has stretched the model.
    transformScene(sides.open, inScene);
    moveTopLevel(sides.old, motion);
    moveRemoved(removed, motion, inScene);
    return inScene;
}

void noteChanged(const MergeSides& sides, const SourceRevision& revision, const Scene& merged, ObjectIds& changed) {
    std::unordered_set<ObjectId> own;
    for (const BodyDifference& body : revision.comparison.bodies)
        own.insert(body.old);
    const std::unordered_set<ObjectId> restyled(revision.restyled.begin(), revision.restyled.end());
    const auto looksOtherwise = [&](ObjectId id) {
        const Object& before = sides.open.object(id);
        const Object& after = merged.object(id);
        return before.mesh != after.mesh || before.materials != after.materials || before.kind != after.kind ||
               before.isVisible != after.isVisible;
    };
    for (const ObjectId id : sides.open.all()) {
        const Object& object = sides.open.object(id);
        if (!merged.contains(id)) {
            if (object.mesh || object.as<Light>())
                changed.push_back(id);
        } else if (const auto* label = object.as<Label>()) {
            if (!label->isBalloon && label->text.isEmpty() &&
                sides.open.object(sides.open.parent(id)).name != merged.object(merged.parent(id)).name)
                changed.push_back(id);
        } else if (const ObjectId original = sides.repeatedBy(id); restyled.contains(original) && looksOtherwise(id)) {
            changed.push_back(id);
        } else if (own.contains(original)) {
            // A duplicate stays where it is.
            if (original == id || looksOtherwise(id) || !areNear(sides.open.world(id), merged.world(id)))
                changed.push_back(id);
        }
    }
    for (const ObjectId id : merged.all())
        if (const Object& object = merged.object(id); !sides.open.contains(id) && (object.mesh || object.as<Light>()))
            changed.push_back(id);
}

} // namespace

void Merge::takeIn(const SourceRevision& revision) {
    const Matching& matching = revision.comparison.matching;
    MergeSides sides{.old = revision.old, .open = scene, .nextId = scene.idLimit()};
    LinkedSource source = revision.source;
    ObjectIds& idOf = idsOfFresh.emplace_back(revision.fresh.idLimit());
    const std::map<ObjectId, ObjectId> returning =
        findReturning(source.removed, revision.old, revision.fresh, matching, revision.names);
    for (const ObjectId id : revision.fresh.all())
        idOf[toIndex(id)] = matching.oldOf(id) != ObjectId::None ? matching.oldOf(id)
                            : returning.contains(id)             ? returning.at(id)
                                                                 : sides.takeId();
    if (!revision.isRead)
        return;
    const Scene file = sides.file = renumbered(revision, idOf, scene);

    noteMeshMotions(sides, revision);
    const std::optional<glm::dmat4> moved =
        matching.motion ? moveSceneWithModel(sides, *matching.motion, source.removed) : std::nullopt;
    addDuplicates(sides, sources.baseline, source.removed, duplicates);
    const ObjectIds restored = restoreReturning(sides, source.removed);
    const ObjectIds newPieces = newPiecesOf(sides);
    const Guides found = findGuides(sides, newPieces);

    Scene merged = mergeTrees(sides, found);
    reserveIds(merged, sides.nextId);
    keepRemoved(sides, merged, source.removed);
    followGuides(sides, found, merged);
    handDownToHeirs(sides, merged);
    keepMovesOfLostGroups(sides.open, merged);
    if (moved)
        keepExplosionInWorld(sides.open, merged);
    if (std::optional<std::vector<NamedView>> views = viewsAfterMove(merged, cameraPlaces(sides.open))) {
        SceneSettings settings = merged.settings();
        settings.views = std::move(*views);
        merged.setSettings(std::move(settings));
    }
    // What comes back has not been compared with how it left.
    std::unordered_set<ObjectId> reshaped(restored.begin(), restored.end());
    for (const BodyDifference& body : revision.comparison.bodies)
        if (body.fate == Fate::Reshaped)
            reshaped.insert(body.old);
    refindAnchors(sides, reshaped, merged);

    noteChanged(sides, revision, merged, changed);
    if (matching.motion && !moved)
        std::ranges::copy(bodiesIn(file), std::back_inserter(changed));
    for (const ObjectId id : restored) {
        if (merged.contains(id) && merged.object(id).mesh)
            changed.push_back(id);
        if (merged.contains(id) && pieceOf(merged, id) == id)
            returned.push_back(id);
    }
    std::ranges::copy_if(newPieces, std::back_inserter(added), [&](ObjectId id) { return merged.contains(id); });
    guides.insert(found.begin(), found.end());
    motion = moved ? moved : motion;
    scene = std::move(merged);

    sources.baseline.remove(source.roots);
    source.roots = file.children(ObjectId::None);
    source.pairs = pairsAfter(revision, idOf);
    source.split.clear();
    for (const ObjectId id : revision.splitInFresh)
        source.split.push_back(idOf[toIndex(id)]);
    sources.all[revision.index] = std::move(source);
    if (sources.baseline.size() == 0)
        sources.baseline = file;
    else
        sources.append({.baseline = file}, std::identity());
}

} // namespace frisket::updating
