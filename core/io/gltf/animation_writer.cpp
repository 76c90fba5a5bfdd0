#include "core/io/gltf/animation_writer.h"

#include "core/animation/models.h"
#include "core/animation/posing.h"
#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/node_transform.h"

#include <glm/gtc/type_ptr.hpp>

namespace frisket::gltf {
namespace {

void writeMatrix(JsonWriter& json, std::string_view name, const glm::dmat4& matrix) {
    json.list(name, std::span(glm::value_ptr(matrix), 16));
}

/// glTF allows no empty array.
void writeObjects(JsonWriter& json, std::string_view name, const auto& items, const auto& writeMembers) {
    if (!items.empty())
        json.key(name).array([&] {
            for (const auto& item : items)
                json.object([&] { writeMembers(item); });
        });
}

} // namespace

void AnimationWriter::writeClip(JsonWriter& json, const Clip& clip, std::span<const Target> targets) {
    json.fieldUnless("name", clip.name, QString());
    writeExtras(json, clip.extras);
    std::vector<const Channel*> samplers;
    std::map<const Keyframes*, std::size_t> samplerOf;
    writeObjects(json, "channels", targets, [&](const Target& target) {
        const auto [sampler, isNew] = samplerOf.try_emplace(target.channel->keyframes.get(), samplers.size());
        if (isNew)
            samplers.push_back(target.channel);
        json.field("sampler", sampler->second);
        json.key("target").object([&] {
            json.field("node", target.node);
            json.field("path", channelPathNames[std::size_t(target.channel->path)]);
        });
    });
    writeObjects(json, "samplers", samplers, [&](const Channel* channel) {
        const Keyframes& keys = *channel->keyframes;
        const auto addTimes = [&] {
            return *m_accessors.add(*keys.times, Output::Target::None, AccessorWriter::Bounds::Stated);
        };
        const auto addValues = [&] {
            return m_accessors.addNumbers(keys.numbers, channel->path == ChannelPath::Weights ? 1 : keys.width);
        };
        json.field("input", remembered(m_written, keys.times->data(), addTimes));
        json.field("output", remembered(m_written, keys.numbers.data(), addValues));
        json.field("interpolation", interpolationNames[std::size_t(keys.interpolation)]);
    });
}

void AnimationWriter::writeSkin(JsonWriter& json, const Skin& skin, std::span<const std::size_t> nodes) {
    json.fieldUnless("name", skin.name, QString());
    writeExtras(json, skin.extras);
    json.list("joints", nodes);
    const std::vector<glm::mat4>* matrices = &skin.inverseBindMatrices;
    if (nodes.size() > matrices->size()) {
        m_longerMatrices.emplace_back(*matrices).emplace_back(1);
        matrices = &m_longerMatrices.back();
    }
    json.field("inverseBindMatrices", remembered(m_written, matrices->data(),
                                                 [&] { return *m_accessors.add(*matrices, Output::Target::None); }));
}

ExportedAnimation::ExportedAnimation(const Scene& scene, const std::map<ObjectId, ObjectIds>& joints,
                                     AccessorWriter& accessors)
    : m_scene(scene), m_writer(accessors) {
    std::map<std::pair<const Skin*, ObjectIds>, std::size_t> indices;
    for (const auto& [id, ids] : joints) {
        const Rigging& rigging = *scene.object(id).rigging;
        const Skin* skin = &rigging.rig->skins[*rigging.rigNode().skin];
        const auto [index, isNew] = indices.try_emplace({skin, ids}, m_skins.size());
        if (isNew)
            m_skins.emplace_back(skin, &ids);
        m_skinOf[id] = index->second;
    }
}

void ExportedAnimation::writeNodeMembers(JsonWriter& json, ObjectId id) const {
    const Rigging* rigging = m_scene.object(id).rigging.get();
    if (!rigging || !rigging->deformation)
        return;
    if (const auto skin = m_skinOf.find(id); skin != m_skinOf.end())
        json.field("skin", skin->second);
    if (rigging->rigNode().weights != rigging->deformation->defaultWeights)
        json.list("weights", rigging->rigNode().weights);
}

void ExportedAnimation::writeTables(JsonWriter& json, const NodeOf& nodeOf) {
    writeObjects(json, "skins", m_skins, [&](const std::pair<const Skin*, const ObjectIds*>& skin) {
        std::vector<std::size_t> nodes;
        for (const ObjectId joint : *skin.second)
            nodes.push_back(nodeOf(joint));
        m_writer.writeSkin(json, *skin.first, nodes);
    });
    writeClips(json, nodeOf);
}

void ExportedAnimation::writeClips(JsonWriter& json, const NodeOf& nodeOf) {
    std::vector<const Rig*> rigs;
    std::map<const Rig*, std::multimap<RigIndex, ObjectId>> objects;
    for (const ObjectId id : m_scene.all()) {
        if (const Rigging* rigging = m_scene.object(id).rigging.get()) {
            if (!objects.contains(rigging->rig.get()))
                rigs.push_back(rigging->rig.get());
            objects[rigging->rig.get()].emplace(rigging->node, id);
        }
    }
    struct Merged {
        const Clip* first = nullptr;
        std::vector<AnimationWriter::Target> targets;
    };
    std::vector<Merged> clips;
    std::map<ClipName, std::size_t> places;
    for (const Rig* rig : rigs) {
        const std::vector<ClipName> names = clipNamesOf(*rig);
        for (std::size_t index = 0; index < names.size(); ++index) {
            const auto [place, isNew] = places.try_emplace(names[index], clips.size());
            if (isNew)
                clips.push_back({&rig->clips[index]});
            for (const Channel& channel : rig->clips[index].channels) {
                for (auto [each, end] = objects[rig].equal_range(channel.node); each != end; ++each) {
                    const Object& object = m_scene.object(each->second);
                    if (channel.path != ChannelPath::Weights || (object.mesh && object.rigging->deformation))
                        clips[place->second].targets.push_back({nodeOf(each->second), &channel});
                }
            }
        }
    }
    std::erase_if(clips, [](const Merged& clip) { return clip.targets.empty(); });
    writeObjects(json, "animations", clips,
                 [&](const Merged& clip) { m_writer.writeClip(json, *clip.first, clip.targets); });
}

SavedModelWriter::SavedModelWriter(const Scene& scene, ObjectSpan ids, AccessorWriter& accessors,
                                   MaterialWriter& materials, MeshWriter& meshes)
    : m_writer(accessors), m_materials(materials), m_meshes(meshes) {
    for (const ObjectId id : ids)
        add(scene.object(id));
}

void SavedModelWriter::add(const Object& object) {
    const auto list = [this](auto& items, const auto* item) {
        if (item && m_indices.try_emplace(item, items.size()).second)
            items.push_back(item);
    };
    list(m_rigs, object.rigging ? object.rigging->rig.get() : nullptr);
    list(m_variants, object.variants.get());
}

void SavedModelWriter::writeLists(JsonWriter& json) {
    writeObjects(json, "rigs", m_rigs, [&](const Rig* rig) { writeRig(json, *rig); });
    writeObjects(json, "variants", m_variants, [&](const MaterialVariants* each) { writeVariants(json, *each); });
}

void SavedModelWriter::writeReferences(JsonWriter& json, const Object& object) {
    if (object.model != ModelId::None)
        json.field("model", m_modelNumbers.try_emplace(object.model, m_modelNumbers.size() + 1).first->second);
    if (object.variants && object.variants->defaults.size() == object.materials.size())
        json.field("variants", m_indices.at(object.variants.get()));
    if (!object.rigging)
        return;
    const Rigging& rigging = *object.rigging;
    json.key("rigging").object([&] {
        json.field("rig", m_indices.at(rigging.rig.get()));
        json.field("node", rigging.node);
        if (rigging.deformation && object.mesh)
            json.field("bindMesh", m_meshes.bindMesh(*rigging.deformation));
        if (rigging.pose.clip) {
            json.field("clip", *rigging.pose.clip);
            json.field("seconds", rigging.pose.seconds);
        }
        if (const glm::dmat4 placement = placementOf(object); placement != glm::dmat4(1))
            writeMatrix(json, "placement", placement);
    });
}

void SavedModelWriter::writeRig(JsonWriter& json, const Rig& rig) {
    writeObjects(json, "nodes", rig.nodes, [&](const RigNode& node) {
        json.fieldUnless("name", node.name, QString());
        json.fieldUnless("parent", node.parent, aboveRig);
        writeTrs(json, node.rest);
        if (node.restMatrix != node.rest.matrix())
            writeMatrix(json, "matrix", node.restMatrix);
        if (!node.weights.empty())
            json.list("weights", node.weights);
        if (node.skin)
            json.field("skin", *node.skin);
        json.fieldUnless("bone", node.isBone, false);
    });
    writeObjects(json, "skins", rig.skins, [&](const Skin& skin) {
        m_writer.writeSkin(json, skin, std::vector<std::size_t>(skin.joints.begin(), skin.joints.end()));
    });
    writeObjects(json, "animations", rig.clips, [&](const Clip& clip) {
        std::vector<AnimationWriter::Target> targets;
        for (const Channel& channel : clip.channels)
            targets.push_back({channel.node, &channel});
        m_writer.writeClip(json, clip, targets);
    });
}

void SavedModelWriter::writeVariants(JsonWriter& json, const MaterialVariants& variants) {
    const auto writeMaterials = [&](std::string_view name, const std::vector<MaterialRef>& materials) {
        json.key(name).array([&] {
            for (const MaterialRef& material : materials)
                material ? json.value(m_materials.material(material)) : json.value(-1);
        });
    };
    writeMaterials("defaults", variants.defaults);
    writeObjects(json, "all", variants.all, [&](const MaterialVariants::Variant& variant) {
        json.field("name", variant.name);
        writeMaterials("materials", variant.materials);
    });
    if (variants.chosen)
        json.field("chosen", *variants.chosen);
}

} // namespace frisket::gltf
