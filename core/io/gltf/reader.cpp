#include "core/io/file_limits.h"
#include "core/io/gltf/cameras.h"
#include "core/io/gltf/editor_data.h"
#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/lights.h"
#include "core/io/gltf/losses.h"
#include "core/io/gltf/node_transform.h"
#include "core/io/gltf/node_tree.h"
#include "core/io/gltf/part_data.h"
#include "core/io/gltf/rig_reader.h"
#include "core/io/gltf/source_data.h"
#include "core/io/gltf/tally.h"
#include "core/scene/view_snapshot.h"
#include "core/tasks/parallel.h"

#include <algorithm>

namespace frisket {
namespace gltf {
namespace {

/// Turns the file's nodes into objects. They are numbered in tree order, unless a scene file's own ids can be kept.
class SceneReader {
public:
    explicit SceneReader(Source& source)
        : m_source(source), m_accessors(source), m_provenances(source), m_lights(source), m_materials(source),
          m_meshes(source, m_accessors, m_materials), m_tree(walkNodes(source, m_accessors, m_meshes)),
          m_savedModels(source, m_accessors, m_meshes, m_materials), m_sources(source, m_meshes, m_savedModels),
          m_firstObject(m_tree.nodes.size()), m_hasRig(hasRig(source, m_tree)) {}

    /// `empty` may have room for the objects already.
    Scene read(Scene empty) {
        m_scene = std::move(empty);
        const SavedIds ids = m_source.isSceneFile() ? withIdsOfSources(restoreIds()) : SavedIds();
        m_idOfVisit.reserve(m_tree.visits.size());
        for (const NodeVisit& visit : m_tree.visits)
            m_idOfVisit.push_back(
                addNode(visit.node, visit.parent == NodeVisit::top ? ObjectId::None : m_idOfVisit[visit.parent]));
        readAnimation();

        const SourcesReader::Counterpart counterpart = std::bind_front(counterpartIn, std::cref(ids));
        if (m_source.isSceneFile())
            readSceneData(counterpart);
        if (!ids.empty())
            reserveIds(m_scene, toIndex(std::ranges::max(ids, {}, &SavedIds::value_type::second).second) + 1);
        m_sources.read(m_scene, counterpart);
        readCameras(m_source, m_scene, m_cameraMounts);
        keepOldFigures(m_source, m_scene);
        m_lights.noteUnused();
        noteLosses(m_source, m_tree, m_scene);
        return std::move(m_scene);
    }

private:
    /// Nothing for a node that says no more than its `FileNode`.
    Json moreOf(std::size_t node) const { return m_tree.nodes[node].hasMore ? m_source.nodes()[node] : Json(); }

    ObjectId add(Object&& object, ObjectId parent) {
        const ObjectId id = m_keptIds.empty() ? ObjectId(m_scene.size() + 1) : m_keptIds[m_scene.size() + 1];
        m_needsModel = m_needsModel || needsModel(object);
        m_scene.append(id, std::move(object), parent);
        if (!m_hasRig)
            checkLimits(id);
        return id;
    }

    /// Draco data can hold more than its accessors declare.
    void checkLimits(ObjectId id) {
        m_tally.addElements(m_scene.object(id));
        demand(m_tally.check());
        demand(checkPlacement(m_scene, id));
    }

    ObjectId addNode(std::size_t node, ObjectId parent) {
        const ObjectId first = m_firstObject[node];
        if (first != ObjectId::None) {
            m_source.claimMemory(m_scene.object(first).materials.size(), sizeof(MaterialRef));
            m_source.claimMemory(std::size_t(m_scene.object(first).extras.size()), 1); // Each is written out.
        }
        const Json json = moreOf(node);
        const ObjectId id =
            add(first == ObjectId::None ? readObject(node, json) : Object(m_scene.object(first)), parent);
        if (first == ObjectId::None)
            m_firstObject[node] = id;
        if (!json)
            return id;
        const Json content = contentOf(m_source, json);
        if (content["camera"].number(-1) >= 0)
            m_cameraMounts.push_back({id, content["camera"], json["name"]});
        if (m_tree.nodes[node].instanceCount > 0)
            addInstances(m_tree.nodes[node], instancesIn(content), id);
        return id;
    }

    Object readObject(std::size_t index, Json json) {
        FileNode& node = m_tree.nodes[index];
        Object object{.name = std::move(node.name), .transform = glm::dmat4(node.transform)};
        if (object.name.isEmpty() && !m_source.isSceneFile())
            object.name = defaultName(node.mesh);
        if (node.hasBadTransform)
            m_source.warn(Messages::tr("A transform that is not made of numbers was left out."));
        object.provenance = m_provenances.of(json);
        object.extras = readExtras(m_source, json);
        if (node.mesh && node.instanceCount == 0 && !node.isDeformed)
            m_meshes.assign(object, *node.mesh);
        if (!json)
            return object;
        object.isVisible = json.extension(extension::visibility)["visible"].boolean(true);
        if (const Json data = m_source.editorData(json)) {
            readObjectData(data, object);
            m_savedModels.read(data, object);
        }
        readPart(json, object);
        m_lights.read(json, object);
        return object;
    }

    QString defaultName(std::optional<std::size_t> mesh) {
        QString meshName = mesh ? m_meshes.table()[*mesh]["name"].string() : QString();
        m_source.claimMemory(std::size_t(meshName.size()), sizeof(QChar));
        if (!meshName.isEmpty())
            return meshName;
        return (mesh ? m_objectName : m_groupName).arg(m_scene.size() + 1);
    }

    void addInstances(const FileNode& node, Json attributes, ObjectId group) {
        const auto values = [&](const char* name, auto implied) {
            std::vector<decltype(implied)> result;
            if (const Json reference = attributes[name])
                result = m_accessors.read(m_accessors.get(reference), {}, implied);
            result.resize(node.instanceCount, implied);
            return result;
        };
        const auto translations = values("TRANSLATION", glm::vec3(0));
        const auto rotations = values("ROTATION", glm::vec4(0, 0, 0, 1));
        const auto scales = values("SCALE", glm::vec3(1));
        const QString prefix = m_scene.object(group).name.left(100) + u' ';
        for (std::size_t index = 0; index < node.instanceCount; ++index) {
            Object instance;
            instance.name = prefix + QString::number(index + 1);
            instance.transform = Trs{translations[index], rotations[index], scales[index]}.matrix();
            instance.provenance = m_scene.object(group).provenance;
            m_meshes.assign(instance, *node.mesh);
            add(std::move(instance), group);
        }
    }

    static bool needsModel(const Object& object) {
        return (object.rigging || object.variants) && object.model == ModelId::None;
    }

    /// Takes the objects out of the scene for `edit`, and puts them back.
    void editObjects(const ObjectIds& ids, const std::function<void(std::span<Object>)>& edit) {
        std::vector<Object> objects(ids.size());
        m_scene.swapObjects(ids, objects);
        edit(objects);
        m_scene.swapObjects(ids, objects);
    }

    /// Skinned meshes follow their joints, so they wait until every node has its place.
    void readAnimation() {
        if (m_hasRig) {
            editObjects(m_idOfVisit, [this](std::span<Object> objects) {
                rigObjects(m_source, m_accessors, m_meshes, m_tree, objects);
                m_needsModel = m_needsModel || std::ranges::any_of(objects, needsModel);
            });
            for (const ObjectId id : m_scene.all())
                checkLimits(id);
        }
        if (!m_needsModel)
            return;
        editObjects(m_scene.all(), [model = newModelId()](std::span<Object> objects) {
            for (Object& object : objects)
                if (object.model == ModelId::None)
                    object.model = model;
        });
    }

    using SavedIds = std::vector<std::pair<ObjectId, ObjectId>>; ///< Each with the id in use, sorted.

    static ObjectId counterpartIn(const SavedIds& ids, ObjectId saved) {
        const auto found = std::ranges::lower_bound(ids, saved, {}, &SavedIds::value_type::first);
        return saved != ObjectId::None && found != ids.end() && found->first == saved ? found->second : ObjectId::None;
    }

    /// Adds those of the objects that only the sources have. They too keep their ids if they can.
    SavedIds withIdsOfSources(SavedIds ids) const {
        ObjectIds absent = m_sources.describedIds();
        std::erase_if(absent, [&](ObjectId id) { return counterpartIn(ids, id) != ObjectId::None; });
        if (absent.empty())
            return ids;
        m_source.claimMemory(absent.size(), sizeof(Object));
        const bool areKept = std::ranges::all_of(ids, [](const auto& id) { return id.first == id.second; }) &&
                             toIndex(absent.back()) < sparsestLimit(ids.size() + absent.size());
        std::uint32_t last = ids.empty() ? 0 : toIndex(std::ranges::max(ids, {}, &SavedIds::value_type::second).second);
        for (const ObjectId id : absent)
            ids.emplace_back(id, areKept ? id : last < maxObjectId ? ObjectId(++last) : ObjectId::None);
        std::ranges::sort(ids);
        return ids;
    }

    void readSceneData(const SourcesReader::Counterpart& counterpart) {
        editObjects({m_scene.specialObjects().begin(), m_scene.specialObjects().end()}, [&](std::span<Object> objects) {
            for (Object& object : objects)
                forEachLink(object.kind, [&](ObjectId& link) { link = counterpart(link); });
        });
        const Json data = m_source.editorData(m_source.root());
        SceneSettings settings = readSettings(data, [this](Json reference) { return m_materials.image(reference); });
        relinkViews(settings.views, counterpart);
        m_scene.setSettings(std::move(settings));
        m_scene.setWorkspace(readWorkspace(data));
        m_scene.setItems(readItems(m_source, counterpart));
        if (const Json plan = data["explosionPlan"])
            m_scene.setExplosionPlan(std::make_shared<const ExplosionPlan>(readExplosionPlan(plan, counterpart)));
    }

    SavedIds restoreIds() {
        ObjectIds saved{ObjectId::None}; // By the id in tree order.
        saved.reserve(m_tree.objectCount + 1);
        for (const NodeVisit& visit : m_tree.visits) {
            const double id = m_source.editorData(moreOf(visit.node))["id"].number(0);
            saved.push_back(ObjectId(std::uint32_t(std::clamp<double>(id, 0, maxObjectId))));
            saved.resize(saved.size() + m_tree.nodes[visit.node].instanceCount, ObjectId::None);
        }
        if (canKeep(saved))
            m_keptIds = saved;
        SavedIds ids;
        ids.reserve(saved.size());
        for (std::uint32_t number = 1; number < saved.size(); ++number)
            ids.emplace_back(saved[number], m_keptIds.empty() ? ObjectId(number) : saved[number]);
        std::ranges::sort(ids);
        return ids;
    }

    static std::size_t sparsestLimit(std::size_t count) { return 4 * count + 250'000; }

    /// Ids must differ, and since a scene's memory grows with its highest id, they must not be too sparse.
    static bool canKeep(const std::vector<ObjectId>& ids) {
        std::vector<bool> isTaken(sparsestLimit(ids.size()));
        for (const ObjectId id : ids) {
            if (toIndex(id) >= isTaken.size() || isTaken[toIndex(id)])
                return false;
            isTaken[toIndex(id)] = true;
        }
        return true;
    }

    Source& m_source;
    Accessors m_accessors;
    ProvenanceReader m_provenances;
    LightReader m_lights;
    MaterialReader m_materials;
    MeshReader m_meshes;
    NodeTree m_tree;
    SavedModelReader m_savedModels;
    SourcesReader m_sources;
    std::vector<ObjectId> m_firstObject; ///< By node. A node that appears again is copied from it.
    bool m_hasRig;
    const QString m_objectName = Messages::tr("Object %1");
    const QString m_groupName = Messages::tr("Group %1");
    ObjectIds m_keptIds; ///< By the id in tree order. Empty if that is the id.
    ObjectIds m_idOfVisit;
    std::vector<CameraMount> m_cameraMounts;
    Tally m_tally;
    bool m_needsModel = false;
    Scene m_scene;
};

/// The memory for a great many objects takes as long to come by as their nodes take to parse, so both are done at once.
Scene readScene(Source& source) {
    const std::size_t count = std::min(source.nodes().expectedSize(), limits::objects);
    std::optional<SceneReader> reader;
    Scene empty;
    inParallel(
        count, [&] { reader.emplace(source); },
        [&] {
            if (count >= leastForTwoThreads)
                reserveIds(empty, std::uint32_t(count + 1));
        });
    return reader->read(std::move(empty));
}

bool needsDecoder(const Source& source) {
    const auto anyHas = [](Json list, std::string_view name) {
        return std::ranges::any_of(list.items(), [&](Json item) { return bool(item.extension(name)); });
    };
    const Json root = source.root();
    return !root["images"].items().empty() || anyHas(root["bufferViews"], extension::meshopt) ||
           std::ranges::any_of(root["meshes"].items(),
                               [&](Json mesh) { return anyHas(mesh["primitives"], extension::draco); });
}

} // namespace
} // namespace gltf

Result<LoadedScene> readGltf(QByteArrayView bytes, const SideFileReader& sideFiles, Decoders decoders) {
    try {
        gltf::Source source(bytes, sideFiles);
        if (decoders == Decoders::Forbidden && gltf::needsDecoder(source))
            return fail(gltf::Messages::tr("it has images or compressed meshes"));
        gltf::checkRequiredExtensions(source);
        Scene scene = gltf::readScene(source);
        return LoadedScene{std::move(scene), source.warnings(), source.isSceneFile()};
    } catch (const gltf::Refusal& refusal) {
        return fail(refusal.cause);
    } catch (const std::bad_alloc&) {
        return fail(gltf::Messages::tr("there is not enough memory to read it"));
    } catch (const std::length_error&) {
        return fail(gltf::Messages::tr("its compressed data is damaged"));
    }
}

} // namespace frisket
