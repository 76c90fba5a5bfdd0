#include "core/scene/staging.h"

#include <unordered_map>

namespace frisket {
namespace {

bool isCut(const Object& object) {
    return object.effectAs<Section>() || object.effectAs<Cutter>();
}

bool isNote(const Object& object) {
    return object.effectAs<Label>() || object.effectAs<Dimension>();
}

bool isHatched(const Object& cut) {
    return cut.effectAs<Section>() ? cut.effectAs<Section>()->isHatched : cut.effectAs<Cutter>()->isHatched;
}

std::vector<bool> marksOf(const Scene& scene, ObjectSpan ids) {
    std::vector<bool> marks(scene.idLimit());
    for (const ObjectId id : ids)
        if (scene.contains(id))
            marks[toIndex(id)] = true;
    return marks;
}

template <class Entry>
class ByObject {
public:
    explicit ByObject(const std::vector<Entry>& entries) {
        for (const Entry& entry : entries)
            m_entries[entry.object] = &entry;
    }

    const Entry* operator[](ObjectId id) const {
        const auto found = m_entries.find(id);
        return found == m_entries.end() ? nullptr : found->second;
    }

private:
    std::unordered_map<ObjectId, const Entry*> m_entries;
};

void restoreCut(Object& object, const Staging::Cut& cut, const glm::dmat4& parentWorld) {
    object.effect = object.effectAs<Section>() ? Effect(Section{cut.isHatched}) : Effect(Cutter{cut.isHatched});
    if (parentWorld * object.transform == cut.world || !std::isnormal(glm::determinant(parentWorld)))
        return;
    object.transform = glm::inverse(parentWorld) * cut.world;
    for (int column = 0; column < 4; ++column)
        object.transform[column][3] = column == 3 ? 1 : 0;
}

ObjectId& idOf(ObjectId& id) {
    return id;
}

ObjectId& idOf(auto& entry) {
    return entry.object;
}

} // namespace

Staging Staging::of(const Scene& scene) {
    const SceneSettings& settings = scene.settings();
    Staging staging{.explode = settings.explode,
                    .showsTrails = settings.showsTrails,
                    .look = settings.look,
                    .colorBy = settings.colorBy,
                    .hiddenLines = settings.lines.hidden};
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (!scene.isShown(id))
            staging.hidden.push_back(id);
        else if (isCut(object))
            staging.cuts.push_back({id, scene.assembledWorld(id), isHatched(object)});
        else if (isNote(object))
            staging.notes.push_back({id, object.effectAs<Label>() ? object.effectAs<Label>()->place : std::nullopt});
        if (object.isGhost && object.mesh)
            staging.ghosts.push_back(id);
        if (object.explosion != Explosion())
            staging.exploded.push_back({id, object.explosion});
    }
    return staging;
}

void Staging::applyTo(SceneSettings& settings) const {
    settings.explode = explode;
    settings.showsTrails = showsTrails;
    settings.look = look;
    settings.colorBy = colorBy;
    settings.lines.hidden = hiddenLines;
}

Staging::Changes Staging::changesTo(const Scene& scene) const {
    std::vector<bool> isHidden = marksOf(scene, hidden);
    const std::vector<bool> isGhost = marksOf(scene, ghosts);
    const ByObject cutOf(cuts);
    const ByObject noteOf(notes);
    const ByObject explodedOf(exploded);
    std::unordered_map<ObjectId, glm::dmat4> movedWorlds; // Of cuts that are put back, and of what hangs under them.

    Changes changes;
    for (const ObjectId id : scene.all()) {
        const ObjectId parent = scene.parent(id);
        Object object = scene.object(id);
        const Cut* cut = isCut(object) ? cutOf[id] : nullptr;
        const Note* note = noteOf[id];
        if (isHidden[toIndex(parent)] || (isCut(object) && !cut) || (isNote(object) && !note))
            isHidden[toIndex(id)] = true;
        if (!isHidden[toIndex(parent)])
            object.isVisible = !isHidden[toIndex(id)];

        // A ghost that has lost its mesh was split into its children.
        if (object.mesh)
            object.isGhost = isGhost[toIndex(id)] || (isGhost[toIndex(parent)] && !scene.object(parent).mesh);
        object.explosion = explodedOf[id] ? explodedOf[id]->explosion : Explosion();
        if (auto* label = std::get_if<Label>(&object.effect); label && note)
            label->place = note->place;

        if (const auto moved = movedWorlds.find(parent); cut || moved != movedWorlds.end()) {
            const glm::dmat4 above = moved != movedWorlds.end() ? moved->second : scene.assembledWorld(parent);
            if (cut)
                restoreCut(object, *cut, above);
            movedWorlds[id] = above * object.transform;
        }
        if (object != scene.object(id)) {
            changes.ids.push_back(id);
            changes.values.push_back(std::move(object));
        }
    }
    return changes;
}

void relinkViews(std::vector<NamedView>& views, const std::function<ObjectId(ObjectId)>& counterpart) {
    const auto relink = [&](auto& entries) {
        for (auto& entry : entries)
            idOf(entry) = counterpart(idOf(entry));
        std::erase_if(entries, [](auto entry) { return idOf(entry) == ObjectId::None; });
    };
    for (NamedView& view : views) {
        if (!view.staging)
            continue;
        Staging staging = *view.staging;
        relink(staging.hidden);
        relink(staging.ghosts);
        relink(staging.cuts);
        relink(staging.notes);
        relink(staging.exploded);
        if (staging != *view.staging)
            view.staging = std::make_shared<const Staging>(std::move(staging));
    }
}

} // namespace frisket
