#include "core/io/gltf/writer.h"

#include "core/assembly/shown_step.h"
#include "core/io/atomic_file.h"
#include "core/io/gltf/animation_writer.h"
#include "core/io/gltf/cameras.h"
#include "core/io/gltf/editor_data.h"
#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/lights.h"
#include "core/io/gltf/mesh_writer.h"
#include "core/io/gltf/node_transform.h"
#include "core/io/gltf/part_data.h"
#include "core/io/gltf/refusal.h"
#include "core/io/gltf/skeletons.h"
#include "core/io/gltf/source_data.h"
#include "core/io/gltf/tally.h"
#include "core/io/scene_file.h"
#include "core/io/work_meter.h"
#include "core/scene/view_snapshot.h"

namespace frisket {
namespace gltf {
namespace {

Result<> checkReadable(const Scene& scene, const ObjectIds& ids) {
    Tally tally{.objects = ids.size()};
    std::vector<std::size_t> depths(scene.idLimit());
    for (const ObjectId id : ids) {
        depths[toIndex(id)] = depths[toIndex(scene.parent(id))] + 1;
        tally.nesting = std::max(tally.nesting, depths[toIndex(id)]);
        tally.addElements(scene.object(id));
        if (Result<> placed = checkPlacement(scene, id); !placed)
            return placed;
    }
    return tally.check();
}

/// Node i is the i-th object in tree order. The inner nodes of sheared objects come after all those.
class SceneWriter {
public:
    SceneWriter(const AnimatedScene& source, const ObjectIds& ids, Purpose purpose, const QString& path)
        : m_scene(source.scene), m_ids(ids), m_nodeOf(m_scene.idLimit()), m_provenances(m_scene, ids),
          m_output(purpose), m_accessors(m_output), m_lights(m_scene, m_output), m_materials(m_output),
          m_meshes(m_output, m_accessors, m_materials), m_animation(m_scene, source.joints, m_accessors),
          m_savedModels(m_scene, ids, m_accessors, m_materials, m_meshes),
          m_sources(m_scene, path, m_meshes, m_savedModels) {
        for (std::size_t node = 0; node < ids.size(); ++node)
            m_nodeOf[toIndex(ids[node])] = node;
    }

    Result<> write(QIODevice& device, const Progress& progress) {
        // Of the time, many objects take the most, or else the meshes' bytes do.
        const double objectsShare = double(m_ids.size()) / (double(m_ids.size()) + 20'000);
        WorkMeter meter(progress.part(0, objectsShare), m_ids.size());
        m_json.object([&] {
            m_json.key("asset").object([&] {
                m_json.field("version", "2.0");
                m_json.field("generator", "Frisket");
                m_provenances.writeCopyright(m_json);
                m_provenances.writeExtras(m_json, &Provenance::assetExtras);
            });
            m_provenances.writeExtras(m_json, &Provenance::fileExtras);
            m_json.field("scene", 0);
            m_json.key("scenes").array([&] {
                m_json.object([&] {
                    writeChildren("nodes", ObjectId::None);
                    m_provenances.writeExtras(m_json, &Provenance::sceneExtras);
                });
            });
            if (!m_ids.empty())
                m_json.key("nodes").array([&] { writeNodes(meter); });
            m_json.optionalObject("extensions", [&] {
                m_lights.writeList(m_json);
                m_meshes.writeVariantNames(m_json);
                m_output.writeEditorData(m_json, [&] { writeSceneData(); });
            });
            if (isExport())
                m_animation.writeTables(m_json, [this](ObjectId id) { return contentNodeOf(id); });
            m_cameras.writeTable(m_json);
            m_meshes.writeTables(m_json);
            m_accessors.writeTable(m_json);
            m_materials.writeTables(m_json);
            m_output.writeTables(m_json);
        });
        return m_output.write(m_json, device, progress.part(objectsShare, 1));
    }

private:
    bool isExport() const { return m_output.purpose() == Purpose::Export; }

    std::size_t contentNodeOf(ObjectId id) const {
        const std::size_t node = m_nodeOf[toIndex(id)];
        const auto inner = std::ranges::lower_bound(m_innerNodes, node, {},
                                                    [this](const auto& each) { return m_nodeOf[toIndex(each.first)]; });
        const bool isSheared = inner != m_innerNodes.end() && inner->first == id;
        return isSheared ? m_ids.size() + std::size_t(inner - m_innerNodes.begin()) : node;
    }

    void writeSceneData() {
        m_json.field("version", sceneFormatVersion);
        m_provenances.writeList(m_json);
        m_sources.write(m_json);
        m_savedModels.writeLists(m_json);
        SceneSettings settings = m_scene.settings();
        // The id of an object that is gone could name a new one once the file is opened.
        relinkViews(settings.views, [this](ObjectId id) { return isRemembered(m_scene, id) ? id : ObjectId::None; });
        writeSettings(m_json, std::move(settings), [this](const ImageRef& image) { return m_materials.image(image); });
        writeWorkspace(m_json, m_scene);
        writeItems(m_json, m_scene);
        if (m_scene.explosionPlan())
            m_json.key("explosionPlan").object([this] { writeExplosionPlan(m_json, m_scene); });
    }

    void writeNodes(WorkMeter& meter) {
        for (const ObjectId id : m_ids) {
            m_json.object([&] { writeNode(id); });
            meter.advance();
        }
        for (const std::pair<ObjectId, Quaternion>& inner : m_innerNodes)
            m_json.object([&] {
                m_json.fieldUnless("name", m_scene.object(inner.first).name, QString());
                m_json.field("rotation", inner.second);
                writeContent(inner.first);
                if (isExport())
                    m_json.optionalObject("extensions", [&] { m_lights.writeReference(m_json, inner.first); });
            });
    }

    void writeNode(ObjectId id) {
        const Object& object = m_scene.object(id);
        // A channel replaces one of the three parts, so the other two must be the very ones that the file had.
        const bool isAnimated = isExport() && object.rigging && object.rigging->rigNode().isMoved;
        const NodeTransform transform =
            isAnimated ? NodeTransform{object.rigging->rigNode().rest} : splitTransform(object.transform);
        const std::size_t innerNode = m_ids.size() + m_innerNodes.size();
        m_json.fieldUnless("name", object.name, QString());
        writeExtras(m_json, object.extras);
        writeTrs(m_json, transform.outer);
        if (transform.inner) {
            m_innerNodes.emplace_back(id, *transform.inner);
            m_json.key("children").array([&] { m_json.value(innerNode); });
        } else {
            writeContent(id);
        }
        m_json.optionalObject("extensions", [&] {
            // Another program aims a light by its node, and only the inner one has all of a sheared object's turn.
            if (!transform.inner || !isExport())
                m_lights.writeReference(m_json, id);
            if (!object.isVisible)
                m_output.writeExtension(m_json, extension::visibility, [&] { m_json.field("visible", false); });
            writePart(m_json, m_output, object);
            m_output.writeEditorData(m_json, [&] {
                m_json.field("id", toIndex(id));
                if (transform.inner)
                    m_json.field("content", innerNode);
                if (!transform.isExact)
                    writeLinear(object.transform);
                m_provenances.writeReference(m_json, object);
                m_savedModels.writeReferences(m_json, object);
                writeObjectData(m_json, m_scene, object);
            });
        });
    }

    void writeLinear(const glm::dmat4& transform) {
        m_json.key("linear").array([&] {
            for (int index = 0; index < 9; ++index)
                m_json.value(transform[index / 3][index % 3]);
        });
    }

    void writeContent(ObjectId id) {
        if (const std::optional<std::size_t> mesh = m_meshes.mesh(m_scene.object(id))) {
            m_json.field("mesh", *mesh);
            if (isExport())
                m_animation.writeNodeMembers(m_json, id);
        }
        m_cameras.writeReference(m_json, m_scene, id);
        writeChildren("children", id);
    }

    void writeChildren(std::string_view key, ObjectId parent) {
        if (!m_scene.children(parent).empty())
            m_json.key(key).array([&] {
                for (const ObjectId child : m_scene.children(parent))
                    m_json.value(m_nodeOf[toIndex(child)]);
            });
    }

    const Scene& m_scene;
    const ObjectIds& m_ids;
    std::vector<std::size_t> m_nodeOf; ///< By id.
    std::vector<std::pair<ObjectId, Quaternion>> m_innerNodes;
    JsonWriter m_json;
    ProvenanceWriter m_provenances;
    Output m_output;
    AccessorWriter m_accessors;
    LightWriter m_lights;
    MaterialWriter m_materials;
    MeshWriter m_meshes;
    CameraWriter m_cameras;
    ExportedAnimation m_animation;
    SavedModelWriter m_savedModels;
    SourcesWriter m_sources;
};

} // namespace

Result<> writeGlb(const Scene& scene, QIODevice& device, Purpose purpose, const Progress& progress,
                  const QString& path) {
    try {
        Scene whole = withoutStep(scene);
        whole.setSources(purpose == Purpose::Export ? nullptr : sourcesInUse(whole));
        const AnimatedScene source = purpose == Purpose::Export ? arrangedForGltf(whole) : AnimatedScene{whole};
        const ObjectIds ids = source.scene.all();
        return checkReadable(source.scene, ids).and_then([&] {
            return SceneWriter(source, ids, purpose, path).write(device, progress);
        });
    } catch (const WorkMeter::Cancelled&) {
        return cancelled();
    } catch (const std::bad_alloc&) {
        return fail(Messages::tr("there is not enough memory to write it"));
    }
}

} // namespace gltf

Result<> writeSceneFile(const Scene& scene, QIODevice& device) {
    return gltf::writeGlb(scene, device, gltf::Purpose::Handover);
}

Result<> saveScene(const Scene& scene, const QString& path, const Progress& progress) {
    return writeAtomically(
        path,
        [&](QIODevice& device) { return gltf::writeGlb(scene, device, gltf::Purpose::SceneFile, progress, path); },
        progress);
}

} // namespace frisket
