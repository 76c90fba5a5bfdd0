#include "core/animation/models.h"

#include "core/animation/variants.h"

#include <algorithm>

namespace frisket {
namespace {

/// The nodes of a rig whose channels change some object.
struct DrivenNodes {
    const Rig* rig = nullptr;
    std::vector<bool> isMoved;
    std::vector<bool> isMorphed;
    std::set<std::pair<std::size_t, RigIndex>> skins; ///< Those that are marked, each up to a base.

    void add(const Rigging& rigging) {
        const RigNode& node = rigging.rigNode();
        isMoved[rigging.node] = true;
        if (!rigging.deformation)
            return;
        isMorphed[rigging.node] = true;
        if (node.skin && skins.emplace(*node.skin, node.skinBase).second)
            for (RigIndex joint : rig->skins[*node.skin].joints)
                for (; joint != node.skinBase; joint = rig->nodes[joint].parent)
                    isMoved[joint] = true;
    }
    bool includes(const Channel& channel) const {
        return (channel.path == ChannelPath::Weights ? isMorphed : isMoved)[channel.node];
    }
};

bool isBone(const Object& object) {
    return object.rigging && object.rigging->rigNode().isBone && !object.mesh && !object.lens && object.as<Plain>();
}

} // namespace

ModelId newModelId() {
    return ModelId(nextRevision());
}

ModelId NewModelIds::operator()(ModelId old) {
    ModelId& id = m_ids[old];
    if (id == ModelId::None && old != ModelId::None)
        id = newModelId();
    return id;
}

ObjectIds objectsOfModels(const Scene& scene, ObjectSpan ids) {
    std::set<ModelId> models;
    for (const ObjectId id : scene.withDescendants(ids))
        if (scene.object(id).model != ModelId::None)
            models.insert(scene.object(id).model);
    if (models.empty())
        return {};
    ObjectIds members = scene.all();
    std::erase_if(members, [&](ObjectId id) { return !models.contains(scene.object(id).model); });
    return members;
}

std::vector<ClipName> clipNamesOf(const Rig& rig) {
    std::vector<ClipName> names;
    names.reserve(rig.clips.size());
    std::map<QString, std::size_t> counts;
    for (const Clip& clip : rig.clips)
        names.push_back({clip.name, counts[clip.name]++});
    return names;
}

std::vector<OfferedClip> clipsOf(const Scene& scene, ObjectSpan ids) {
    std::vector<DrivenNodes> rigs;
    std::map<const Rig*, std::size_t> placeOfRig;
    for (const ObjectId id : ids) {
        if (const Rigging* rigging = scene.object(id).rigging.get()) {
            const auto [place, isNew] = placeOfRig.try_emplace(rigging->rig.get(), rigs.size());
            const std::size_t count = rigging->rig->nodes.size();
            if (isNew)
                rigs.push_back({rigging->rig.get(), std::vector<bool>(count), std::vector<bool>(count)});
            rigs[place->second].add(*rigging);
        }
    }
    std::vector<OfferedClip> offered;
    std::map<ClipName, std::size_t> placeOfName;
    for (const DrivenNodes& driven : rigs) {
        const std::vector<ClipName> names = clipNamesOf(*driven.rig);
        for (std::size_t number = 0; number < names.size(); ++number) {
            const Clip& clip = driven.rig->clips[number];
            if (std::ranges::none_of(clip.channels, [&](const Channel& each) { return driven.includes(each); }))
                continue;
            const auto [place, isNew] = placeOfName.try_emplace(names[number], offered.size());
            if (isNew)
                offered.push_back({names[number], number});
            offered[place->second].seconds = std::max(offered[place->second].seconds, clip.seconds());
        }
    }
    return offered;
}

QStringList variantsOf(const Scene& scene, ObjectSpan ids) {
    QStringList names;
    std::set<QString> listed;
    std::set<const MaterialVariants*> seen;
    for (const ObjectId id : ids)
        if (const VariantsRef& variants = scene.object(id).variants; variants && seen.insert(variants.get()).second)
            for (const MaterialVariants::Variant& variant : variants->all)
                if (listed.insert(variant.name).second)
                    names << variant.name;
    return names;
}

std::set<ObjectId> unlistedBones(const Scene& scene) {
    std::set<ModelId> withMeshes;
    ObjectIds bones;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (isBone(object))
            bones.push_back(id);
        else if (object.mesh && object.model != ModelId::None)
            withMeshes.insert(object.model);
    }
    std::set<ObjectId> unlisted;
    std::for_each(bones.rbegin(), bones.rend(), [&](ObjectId id) {
        if (withMeshes.contains(scene.object(id).model) &&
            std::ranges::all_of(scene.children(id), [&](ObjectId child) { return unlisted.contains(child); }))
            unlisted.insert(id);
    });
    return unlisted;
}

bool isBareBone(const Scene& scene, ObjectId id) {
    return isBone(scene.object(id)) &&
           std::ranges::all_of(scene.children(id), [&](ObjectId child) { return isBareBone(scene, child); });
}

} // namespace frisket
