#include "core/scene/view_snapshot.h"

#include "core/scene/step.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

bool isNote(const Object& object) {
    return object.traits().belongsToViews && !object.traits().cuts;
}

bool isHatched(const Object& cut) {
    return cut.as<Section>() ? cut.as<Section>()->isHatched : cut.as<Cutter>()->isHatched;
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

void restoreCut(Object& object, const ViewSnapshot::Cut& cut, const glm::dmat4& parentWorld) {
    object.kind = object.as<Section>() ? ObjectKind(Section{cut.isHatched}) : ObjectKind(Cutter{cut.isHatched});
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

ViewSnapshot ViewSnapshot::of(const Scene& scene) {
    const SceneSettings& settings = scene.settings();
    ViewSnapshot snapshot{.explode = settings.explode,
                          .showsTrails = settings.showsTrails,
                          .look = settings.look,
                          .colorBy = settings.colorBy,
                          .hiddenLines = settings.lines.hidden};
    std::vector<bool> isHidden(scene.idLimit()); // What a step leaves out is not.
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        isHidden[toIndex(id)] = !object.isVisible || isHidden[toIndex(scene.parent(id))];
        if (isHidden[toIndex(id)])
            snapshot.hidden.push_back(id);
        else if (object.traits().cuts)
            snapshot.cuts.push_back({id, scene.assembledWorld(id), isHatched(object)});
        else if (isNote(object))
            snapshot.notes.push_back({id, object.as<Label>() ? object.as<Label>()->place : std::nullopt});
        if (object.isGhost && object.mesh)
            snapshot.ghosts.push_back(id);
        if (object.explosion != Explosion())
            snapshot.exploded.push_back({id, object.explosion});
    }
    return snapshot;
}

bool ViewSnapshot::isExploded() const {
    return explode > 0 ||
           std::ranges::any_of(exploded, [](const Exploded& each) { return each.explosion.amount.value_or(0) > 0; });
}

void ViewSnapshot::applyTo(SceneSettings& settings) const {
    settings.explode = explode;
    settings.showsTrails = showsTrails;
    settings.look = look;
    settings.colorBy = colorBy;
    settings.lines.hidden = hiddenLines;
}

ViewSnapshot::Changes ViewSnapshot::changesTo(const Scene& scene) const {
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
        const Cut* cut = object.traits().cuts ? cutOf[id] : nullptr;
        const Note* note = isNote(object) ? noteOf[id] : nullptr;
        if (isHidden[toIndex(parent)] || (object.traits().belongsToViews && !cut && !note))
            isHidden[toIndex(id)] = true;
        if (!isHidden[toIndex(parent)])
            object.isVisible = !isHidden[toIndex(id)];

        // A ghost that has lost its mesh was split into its children.
        if (object.mesh)
            object.isGhost = isGhost[toIndex(id)] || (isGhost[toIndex(parent)] && !scene.object(parent).mesh);
        object.explosion = explodedOf[id] ? explodedOf[id]->explosion : Explosion();
        if (auto* label = std::get_if<Label>(&object.kind); label && note)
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
        if (view.cameraObject != ObjectId::None)
            view.cameraObject = counterpart(view.cameraObject);
        if (view.step) {
            Step step = *view.step;
            relink(step.adds);
            relink(step.joins);
            relink(step.insets);
            if (step != *view.step)
                view.step = std::make_shared<const Step>(std::move(step));
        }
        if (!view.snapshot)
            continue;
        ViewSnapshot snapshot = *view.snapshot;
        relink(snapshot.hidden);
        relink(snapshot.ghosts);
        relink(snapshot.cuts);
        relink(snapshot.notes);
        relink(snapshot.exploded);
        if (snapshot != *view.snapshot)
            view.snapshot = std::make_shared<const ViewSnapshot>(std::move(snapshot));
    }
}

} // namespace frisket
