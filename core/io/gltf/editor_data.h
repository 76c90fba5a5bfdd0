#pragma once

#include "core/io/gltf/json.h"
#include "core/io/gltf/json_writer.h"
#include "core/scene/scene.h"

#include <functional>

/// What glTF has no place for, as members of the `FRISKET_scene` extension. docs/scene-file.md lists them.
namespace frisket::gltf {

void writeObjectData(JsonWriter& json, const Scene& scene, const Object& object);
/// Values out of range are brought into it.
void readObjectData(Json json, Object& object);

using ImageWriter = std::function<std::size_t(const ImageRef&)>;
using ImageReader = std::function<ImageRef(Json reference)>;

void writeSettings(JsonWriter& json, SceneSettings settings, const ImageWriter& writeImage);
SceneSettings readSettings(Json json, const ImageReader& readImage);

} // namespace frisket::gltf
