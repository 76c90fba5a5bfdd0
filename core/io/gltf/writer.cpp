#include "core/io/gltf/writer.h"

#include "core/io/atomic_file.h"
#include "core/io/gltf/editor_data.h"
#include "core/io/gltf/kept_data.h"
#include "core/io/gltf/mesh_writer.h"
#include "core/io/gltf/node_transform.h"
#include "core/io/gltf/part_data.h"
#include "core/io/gltf/refusal.h"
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
    SceneWriter(const Scene& scene, const ObjectIds& ids, Purpose purpose)
        : m_scene(scene), m_ids(ids), m_nodeOf(scene.idLimit()), m_provenances(scene, ids), m_output(purpose),
          m_materials(m_output), m_meshes(m_output, m_materials) {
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
            m_json.optionalObject("extensions", [&] { m_output.writeEditorData(m_json, [&] { writeSceneData(); }); });
            m_json.field("scene", 0);
            m_json.key("scenes").array([&] {
                m_json.object([&] {
                    writeChildren("nodes", ObjectId::None);
                    m_provenances.writeExtras(m_json, &Provenance::sceneExtras);
                });
            });
            if (!m_ids.empty())
                m_json.key("nodes").array([&] { writeNodes(meter); });
            m_meshes.writeTables(m_json);
            m_materials.writeTables(m_json);
            m_output.writeTables(m_json);
        });
        return m_output.write(m_json, device, progress.part(objectsShare, 1));
    }

private:
    void writeSceneData() {
        m_json.field("version", sceneFormatVersion);
        m_provenances.writeList(m_json);
        SceneSettings settings = m_scene.settings();
        // The id of an object that is gone could name a new one once the file is opened.
        relinkViews(settings.views, [this](ObjectId id) { return m_scene.contains(id) ? id : ObjectId::None; });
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
        for (const std::pair<ObjectId, Rotation>& inner : m_innerNodes)
            m_json.object([&] {
                m_json.fieldUnless("name", m_scene.object(inner.first).name, QString());
                m_json.field("rotation", inner.second);
                writeContent(inner.first);
            });
    }

    void writeNode(ObjectId id) {
        const Object& object = m_scene.object(id);
        const NodeTransform transform = splitTransform(object.transform);
        const std::size_t innerNode = m_ids.size() + m_innerNodes.size();
        m_json.fieldUnless("name", object.name, QString());
        writeExtras(m_json, object.extras);
        m_json.fieldUnless("translation", transform.outer.translation, Trs{}.translation);
        m_json.fieldUnless("rotation", transform.outer.rotation, Trs{}.rotation);
        m_json.fieldUnless("scale", transform.outer.scale, Trs{}.scale);
        if (transform.inner) {
            m_innerNodes.emplace_back(id, *transform.inner);
            m_json.key("children").array([&] { m_json.value(innerNode); });
        } else {
            writeContent(id);
        }
        m_json.optionalObject("extensions", [&] {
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
        if (const std::optional<std::size_t> mesh = m_meshes.mesh(m_scene.object(id)))
            m_json.field("mesh", *mesh);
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
    std::vector<std::pair<ObjectId, Rotation>> m_innerNodes;
    JsonWriter m_json;
    ProvenanceWriter m_provenances;
    Output m_output;
    MaterialWriter m_materials;
    MeshWriter m_meshes;
};

} // namespace

Result<> writeGlb(const Scene& scene, QIODevice& device, Purpose purpose, const Progress& progress) {
    try {
        const ObjectIds ids = scene.all();
        return checkReadable(scene, ids).and_then([&] {
            return SceneWriter(scene, ids, purpose).write(device, progress);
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
        path, [&](QIODevice& device) { return gltf::writeGlb(scene, device, gltf::Purpose::SceneFile, progress); },
        progress);
}

} // namespace frisket
