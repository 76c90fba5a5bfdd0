#include "core/io/gltf/editor_data.h"
#include "core/io/gltf/source_data.h"
#include "core/io/source_files.h"
#include "core/scene/units.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

void writeAffine(JsonWriter& json, const char* name, const glm::dmat4& transform) {
    json.key(name).array([&] {
        for (int index = 0; index < 12; ++index)
            json.value(transform[index / 3][index % 3]);
    });
}

/// The first of each run of ids, and its length.
void writeIdRuns(JsonWriter& json, const char* name, ObjectIds ids) {
    if (!std::ranges::is_sorted(ids))
        std::ranges::sort(ids);
    json.key(name).array([&] {
        for (std::size_t first = 0, last = 0; first < ids.size(); first = last) {
            while (last < ids.size() && toIndex(ids[last]) == toIndex(ids[first]) + (last - first))
                ++last;
            json.value(glm::uvec2(toIndex(ids[first]), last - first));
        }
    });
}

bool haveSameProduct(const Object& a, const Object& b) {
    return a.product && b.product ? *a.product == *b.product : a.product == b.product;
}

bool haveSameMeshUse(const Object& a, const Object& b) {
    return a.mesh == b.mesh && a.materials == b.materials && a.variants == b.variants && a.rigging == b.rigging &&
           (!a.rigging || a.transform == b.transform);
}

/// In what a model's file can say. The rest of a baseline's object is never looked at.
bool isAsInFile(const Object& object, const Object& original) {
    return &object == &original || (object.name == original.name && object.transform == original.transform &&
                                    object.isVisible == original.isVisible && object.grouping == original.grouping &&
                                    haveSameProduct(object, original) && haveSameMeshUse(object, original) &&
                                    object.kind == original.kind && object.surface == original.surface);
}

void writePunctual(JsonWriter& json, const Light& light) {
    json.field("kind", int(light.kind));
    json.field("color", light.color);
    json.field("numbers", glm::dvec4(light.strength, light.range, light.innerAngle, light.outerAngle));
    json.fieldUnless("name", light.name, QString());
}

void writeStoredPair(JsonWriter& json, const StoredPair& pair) {
    json.field("id", toIndex(pair.old));
    json.field("name", pair.other.name);
    json.field("centre", pair.other.centre);
    json.field("area", pair.other.area);
    json.field("same", pair.isSame);
    json.fieldUnless("applied", pair.wasApplied, false);
}

} // namespace

SourcesWriter::SourcesWriter(const Scene& scene, QString scenePath, MeshWriter& meshes, SavedModelWriter& models)
    : m_scene(scene), m_scenePath(std::move(scenePath)), m_meshes(meshes), m_models(models) {}

void SourcesWriter::write(JsonWriter& json) {
    if (m_scene.sources())
        json.key("links").array([&] {
            for (const LinkedSource& source : m_scene.sources()->all)
                json.object([&] { writeSource(json, source); });
        });
}

void SourcesWriter::writeSource(JsonWriter& json, const LinkedSource& source) {
    json.key("files").array([&] {
        for (const SourceFile& file : source.files)
            json.object([&] {
                json.field("path", m_scenePath.isEmpty() ? file.path : pathFromScene(m_scenePath, file.path));
                json.field("size", file.size);
                json.field("blake2b", QString::fromLatin1(file.hash.value().toHex()));
            });
    });
    const auto& [space, quality] = source.options;
    json.fieldUnless("unit", symbolOf(space.unit), QString());
    if (space.up)
        json.field("up", space.up == UpAxis::Z ? "z" : "y");
    if (quality != MeshQuality::Normal)
        json.field("quality", quality == MeshQuality::Fine ? "fine" : "coarse");
    json.fieldUnless("warnings", source.warningCount, 0);
    writeBaseline(json, source);
    if (!source.split.empty())
        writeIdRuns(json, "split", source.split);
    json.key("pairs").array([&] {
        for (const StoredPair& pair : source.pairs)
            json.object([&] { writeStoredPair(json, pair); });
    });
    json.key("removed").array([&] {
        for (const RemovedObjects::value_type& each : source.removed)
            json.object([&] {
                json.field("id", toIndex(each.first));
                writeState(json, "original", each.second.original);
                writeState(json, "edited", each.second.edited);
                json.fieldUnless("duplicate", toIndex(each.second.duplicate), 0U);
                json.fieldUnless("repeats", toIndex(each.second.repeated), 0U);
            });
    });
}

void SourcesWriter::writeBaseline(JsonWriter& json, const LinkedSource& source) {
    const Scene& baseline = m_scene.sources()->baseline;
    ObjectIds ids = baseline.withDescendants(source.roots);
    const Object blank;
    json.key("baseline").array([&] {
        for (const ObjectId id : ids) {
            const bool isInScene = m_scene.contains(id);
            const bool hasSameParent = isInScene && m_scene.parent(id) == baseline.parent(id);
            if (hasSameParent && isAsInFile(m_scene.object(id), baseline.object(id)))
                continue;
            json.object([&] {
                json.field("id", toIndex(id));
                if (!hasSameParent) {
                    json.field("parent", toIndex(baseline.parent(id)));
                    json.field("row", baseline.row(id));
                }
                writeDifferences(json, baseline.object(id), isInScene ? m_scene.object(id) : blank);
            });
        }
    });
    writeIdRuns(json, "ids", std::move(ids));
}

void SourcesWriter::writeState(JsonWriter& json, const char* name, const std::optional<RemovedObject::State>& state) {
    if (state)
        json.key(name).object([&] {
            json.field("parent", toIndex(state->parent));
            if (state->frame != glm::dmat4(1))
                writeAffine(json, "frame", state->frame);
            writeDifferences(json, state->object, {});
        });
}

void SourcesWriter::writeDifferences(JsonWriter& json, const Object& object, const Object& base) {
    json.fieldUnless("name", object.name, base.name);
    if (object.transform != base.transform)
        writeAffine(json, "matrix", object.transform);
    json.fieldUnless("visible", object.isVisible, base.isVisible);
    json.fieldUnless("grouping", int(object.grouping), int(base.grouping));
    if (!haveSameProduct(object, base))
        json.key("product").object([&] {
            const auto field = [&](const char* key, const QString& text) { json.fieldUnless(key, text, QString()); };
            if (object.product)
                Product(*object.product).describe(field);
        });
    if (!haveSameMeshUse(object, base))
        json.key("content").object([&] {
            if (const std::optional<std::size_t> mesh = m_meshes.mesh(object))
                json.field("mesh", *mesh);
            m_models.add(object);
            m_models.writeReferences(json, object);
        });

    JsonWriter own;
    JsonWriter bases;
    own.object([&] { writeObjectData(own, m_scene, object); });
    bases.object([&] { writeObjectData(bases, m_scene, base); });
    if (own.text() != bases.text() || object.kind != base.kind) {
        json.key("data").raw(own.text());
        if (const auto* light = object.as<Light>())
            json.key("punctual").object([&] { writePunctual(json, *light); });
    }
}

} // namespace frisket::gltf
