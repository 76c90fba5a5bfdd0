#pragma once

#include "core/io/gltf/animation_writer.h"
#include "core/io/gltf/rig_reader.h"
#include "core/io/linked_sources.h"

/// The linked sources in a scene file's own data. Of the baseline, only what differs from the scene is stored.
/// docs/reference/scene-file.md lists the members.
namespace frisket::gltf {

class SourcesWriter {
public:
    /// Paths are written relative to `scenePath`, or as they are if that is empty.
    SourcesWriter(const Scene& scene, QString scenePath, MeshWriter& meshes, SavedModelWriter& models);

    /// A member of the editor's data on the root, if there are any. Call it before the lists of `models` are written.
    void write(JsonWriter& json);

private:
    void writeSource(JsonWriter& json, const LinkedSource& source);
    void writeBaseline(JsonWriter& json, const LinkedSource& source);
    void writeState(JsonWriter& json, const char* name, const std::optional<RemovedObject::State>& state);
    void writeDifferences(JsonWriter& json, const Object& object, const Object& base);

    const Scene& m_scene;
    QString m_scenePath;
    MeshWriter& m_meshes;
    SavedModelWriter& m_models;
};

class SourcesReader {
public:
    using Counterpart = std::function<ObjectId(ObjectId)>;

    SourcesReader(Source& source, MeshReader& meshes, SavedModelReader& models);

    /// The saved ids of the objects that the sources describe, sorted. The scene may lack them.
    ObjectIds describedIds() const;
    /// For a scene that has its objects. `counterpart` turns a saved id into the one in use, or into `ObjectId::None`.
    void read(Scene& scene, const Counterpart& counterpart);

private:
    class Reading;

    Source& m_source;
    MeshReader& m_meshes;
    SavedModelReader& m_models;
    std::vector<Json> m_sources;
};

} // namespace frisket::gltf
