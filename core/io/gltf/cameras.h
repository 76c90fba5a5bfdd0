#pragma once

#include "core/io/gltf/json_writer.h"
#include "core/io/gltf/source.h"

namespace frisket::gltf {

/// An object that came from a node with a camera.
struct CameraMount {
    ObjectId id = ObjectId::None;
    Json camera; ///< The reference.
    Json nodeName;
};

/// Gives the objects their lenses. Unless it is a scene file, each camera also becomes a view.
void readCameras(Source& source, Scene& scene, std::span<const CameraMount> mounts);

/// Writes equal cameras once.
class CameraWriter {
public:
    /// The `camera` of the object's node, if it has a lens.
    void writeReference(JsonWriter& json, const Scene& scene, ObjectId id);
    void writeTable(JsonWriter& json) const { m_cameras.writeTo(json, "cameras"); }

private:
    JsonList m_cameras;
    std::map<std::string, std::size_t> m_indices; ///< By their text.
};

} // namespace frisket::gltf
