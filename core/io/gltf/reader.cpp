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

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace frisket {
namespace gltf {
namespace {

/// Turns the file's nodes into objects. They are numbered in tree order until a scene file's own ids are restored.
class SceneReader {
public:
    explicit SceneReader(Source& source)
        : m_source(source), m_nodes(source.root(), "nodes"), m_accessors(source), m_provenances(source),
          m_lights(source), m_materials(source), m_meshes(source, m_accessors, m_materials),
          m_tree(walkNodes(source, m_nodes, m_accessors, m_meshes)),
          m_savedModels(source, m_accessors, m_meshes, m_materials), m_sources(source, m_meshes, m_savedModels),
          m_firstObject(m_tree.links.size()) {}

    Scene read() {
        m_objects.reserve(m_tree.objectCount);
        std::vector<ObjectId> idOfVisit;
        idOfVisit.reserve(m_tree.visits.size());
        for (const NodeVisit& visit : m_tree.visits)
            idOfVisit.push_back(
                addNode(visit.node, visit.parent == NodeVisit::top ? ObjectId::None : idOfVisit[visit.parent]));
        readAnimation(idOfVisit);
        checkTotals();

        std::vector<CameraMount> mounts = cameraMounts(idOfVisit);
        Scene scene;
        const SavedIds ids = m_source.isSceneFile() ? withIdsOfSources(restoreIds(idOfVisit)) : SavedIds();
        const SourcesReader::Counterpart counterpart = std::bind_front(counterpartIn, std::cref(ids));
        if (m_source.isSceneFile())
            readSceneData(scene, counterpart);
        for (CameraMount& mount : mounts)
            mount.id = placed(mount.id).id; // A scene file's own.
        scene.insert(std::move(m_objects));
        for (std::uint32_t id = 1; id < scene.idLimit(); ++id)
            if (scene.contains(ObjectId(id)))
                demand(checkPlacement(scene, ObjectId(id)));
        if (!ids.empty())
            reserveIds(scene, toIndex(std::ranges::max(ids, {}, &SavedIds::value_type::second).second) + 1);
        m_sources.read(scene, counterpart);
        readCameras(m_source, scene, mounts);
        keepOldFigures(m_source, scene);
        m_lights.noteUnused();
        noteLosses(m_source, scene);
        return scene;
    }

private:
    Json nodeJson(std::size_t node) const { return node < m_nodes.size() ? m_nodes[node] : Json(); }
    PlacedObject& placed(ObjectId id) { return m_objects[toIndex(id) - 1]; }

    ObjectId add(Object object, ObjectId parent) {
        const auto id = ObjectId(m_objects.size() + 1);
        m_objects.push_back({id, parent, PlacedObject::lastRow, std::move(object)});
        return id;
    }

    ObjectId addNode(std::size_t node, ObjectId parent) {
        const NodeLinks& links = m_tree.links[node];
        const ObjectId first = m_firstObject[node];
        if (first != ObjectId::None) {
            m_source.claimMemory(placed(first).object.materials.size(), sizeof(MaterialRef));
            m_source.claimMemory(std::size_t(placed(first).object.extras.size()), 1); // Each is written out.
        }
        const ObjectId id = add(first == ObjectId::None ? readObject(node) : placed(first).object, parent);
        if (first == ObjectId::None)
            m_firstObject[node] = id;
        if (links.instanceCount > 0)
            addInstances(links, id);
        return id;
    }

    Object readObject(std::size_t node) {
        const Json json = nodeJson(node);
        const NodeLinks& links = m_tree.links[node];
        Object object;
        object.name = json["name"].string();
        if (object.name.isEmpty() && !m_source.isSceneFile())
            object.name = defaultName(node);
        object.transform = readTransform(json);
        object.provenance = m_provenances.of(json);
        object.extras = readExtras(m_source, json);
        object.isVisible = json.extension(extension::visibility)["visible"].boolean(true);
        if (links.mesh && links.instanceCount == 0 && !links.isDeformed)
            m_meshes.assign(object, *links.mesh);
        if (const Json data = m_source.editorData(json)) {
            readObjectData(data, object);
            m_savedModels.read(data, object);
        }
        readPart(json, object);
        m_lights.read(json, object);
        return object;
    }

    QString defaultName(std::size_t node) {
        const std::optional<std::size_t>& mesh = m_tree.links[node].mesh;
        QString meshName = mesh ? m_meshes.table()[*mesh]["name"].string() : QString();
        m_source.claimMemory(std::size_t(meshName.size()), sizeof(QChar));
        if (!meshName.isEmpty())
            return meshName;
        return (mesh ? Messages::tr("Object %1") : Messages::tr("Group %1")).arg(m_objects.size() + 1);
    }

    glm::dmat4 readTransform(Json node) {
        const auto read = [&](Json json, auto& value) {
            auto numbers = value;
            if (json.readNumbers({glm::value_ptr(numbers), sizeof numbers / sizeof(double)}))
                value = numbers;
            else if (json)
                m_source.warn(Messages::tr("A transform that is not made of numbers was left out."));
        };
        glm::dmat4 transform(1);
        if (const Json matrix = node["matrix"]) {
            read(matrix, transform);
            if (transform != glm::dmat4(1))
                return affine(transform);
        }
        Trs trs;
        read(node["translation"], trs.translation);
        if (const Json exact = m_source.editorData(node)["linear"]) {
            glm::dmat3 linear(1);
            read(exact, linear);
            transform = linear;
            transform[3] = glm::dvec4(trs.translation, 1);
            return transform;
        }
        read(node["rotation"], trs.rotation);
        read(node["scale"], trs.scale);
        return trs.matrix();
    }

    void addInstances(const NodeLinks& links, ObjectId group) {
        const auto values = [&](const char* name, auto implied) {
            std::vector<decltype(implied)> result;
            if (const Json reference = links.instances[name])
                result = m_accessors.read(m_accessors.get(reference), {}, implied);
            result.resize(links.instanceCount, implied);
            return result;
        };
        const auto translations = values("TRANSLATION", glm::vec3(0));
        const auto rotations = values("ROTATION", glm::vec4(0, 0, 0, 1));
        const auto scales = values("SCALE", glm::vec3(1));
        const QString prefix = placed(group).object.name.left(100) + u' ';
        for (std::size_t index = 0; index < links.instanceCount; ++index) {
            Object instance;
            instance.name = prefix + QString::number(index + 1);
            instance.transform = Trs{translations[index], rotations[index], scales[index]}.matrix();
            instance.provenance = placed(group).object.provenance;
            m_meshes.assign(instance, *links.mesh);
            add(std::move(instance), group);
        }
    }

    /// Skinned meshes follow their joints, so they wait until every node has its place.
    void readAnimation(const std::vector<ObjectId>& idOfVisit) {
        std::vector<Object*> objects;
        objects.reserve(idOfVisit.size());
        for (const ObjectId id : idOfVisit)
            objects.push_back(&placed(id).object);
        rigObjects(m_source, m_accessors, m_meshes, m_tree, objects);
        const auto needsModel = [](const PlacedObject& each) {
            return (each.object.rigging || each.object.variants) && each.object.model == ModelId::None;
        };
        if (std::ranges::none_of(m_objects, needsModel))
            return;
        const ModelId model = newModelId();
        for (PlacedObject& each : m_objects)
            if (each.object.model == ModelId::None)
                each.object.model = model;
    }

    /// Draco data can hold more than its accessors declare.
    void checkTotals() const {
        Tally tally;
        for (const PlacedObject& each : m_objects)
            tally.addElements(each.object);
        demand(tally.check());
    }

    std::vector<CameraMount> cameraMounts(const std::vector<ObjectId>& idOfVisit) const {
        std::vector<CameraMount> mounts;
        for (std::size_t visit = 0; visit < idOfVisit.size(); ++visit)
            if (const std::size_t node = m_tree.visits[visit].node; m_tree.links[node].camera.number(-1) >= 0)
                mounts.push_back({idOfVisit[visit], m_tree.links[node].camera, nodeJson(node)["name"]});
        return mounts;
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

    void readSceneData(Scene& scene, const SourcesReader::Counterpart& counterpart) {
        for (PlacedObject& each : m_objects)
            forEachLink(each.object.kind, [&](ObjectId& link) { link = counterpart(link); });
        const Json data = m_source.editorData(m_source.root());
        SceneSettings settings = readSettings(data, [this](Json reference) { return m_materials.image(reference); });
        relinkViews(settings.views, counterpart);
        scene.setSettings(std::move(settings));
        scene.setWorkspace(readWorkspace(data));
        scene.setItems(readItems(m_source, counterpart));
        if (const Json plan = data["explosionPlan"])
            scene.setExplosionPlan(std::make_shared<const ExplosionPlan>(readExplosionPlan(plan, counterpart)));
    }

    SavedIds restoreIds(const std::vector<ObjectId>& idOfVisit) {
        std::vector<ObjectId> saved(m_objects.size() + 1, ObjectId::None); // By the id in tree order.
        for (std::size_t visit = 0; visit < idOfVisit.size(); ++visit) {
            const double id = m_source.editorData(nodeJson(m_tree.visits[visit].node))["id"].number(0);
            saved[toIndex(idOfVisit[visit])] = ObjectId(std::uint32_t(std::clamp<double>(id, 0, maxObjectId)));
        }
        const bool isKept = canKeep(saved);
        SavedIds ids;
        for (PlacedObject& each : m_objects) {
            const ObjectId savedId = saved[toIndex(each.id)];
            if (isKept) {
                each.id = savedId;
                each.parent = saved[toIndex(each.parent)];
            }
            ids.emplace_back(savedId, each.id);
        }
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
    Table m_nodes;
    Accessors m_accessors;
    ProvenanceReader m_provenances;
    LightReader m_lights;
    MaterialReader m_materials;
    MeshReader m_meshes;
    NodeTree m_tree;
    SavedModelReader m_savedModels;
    SourcesReader m_sources;
    std::vector<ObjectId> m_firstObject; ///< By node. A node that appears again is copied from it.
    std::vector<PlacedObject> m_objects;
};

} // namespace
} // namespace gltf

Result<LoadedScene> readGltf(QByteArrayView bytes, const SideFileReader& sideFiles) {
    try {
        gltf::Source source(bytes, sideFiles);
        gltf::checkRequiredExtensions(source);
        Scene scene = gltf::SceneReader(source).read();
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
