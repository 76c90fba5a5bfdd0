#pragma once

#include "core/io/gltf/output.h"
#include "core/io/gltf/source.h"

/// KHR_lights_punctual.
namespace frisket::gltf {

class LightReader {
public:
    explicit LightReader(Source& source);

    /// Makes the object a light if its node has one. Values out of range are brought into it.
    void read(Json node, Object& object);
    /// Call once all nodes are read.
    void noteUnused() const;

private:
    Source& m_source;
    Table m_lights;
    std::vector<bool> m_isUsed;
};

/// Each light object gets an entry of its own in the file's list.
class LightWriter {
public:
    LightWriter(const Scene& scene, Output& output);

    /// Both write a member of an `extensions` object, or nothing: the first the file's, and the second a node's.
    void writeList(JsonWriter& json) const;
    void writeReference(JsonWriter& json, ObjectId id) const;

private:
    const Scene& m_scene;
    Output& m_output;
    ObjectIds m_ids;
};

} // namespace frisket::gltf
