#pragma once

#include "core/io/gltf/json.h"
#include "core/io/gltf/json_writer.h"
#include "core/scene/explosion_plan.h"

#include <functional>

/// What glTF has no place for, as members of the `FRISKET_scene` extension. docs/reference/scene-file.md lists them.
namespace frisket::gltf {

void writeObjectData(JsonWriter& json, const Scene& scene, const Object& object);
/// Values out of range are brought into it.
void readObjectData(Json json, Object& object);

using ImageWriter = std::function<std::size_t(const ImageRef&)>;
using ImageReader = std::function<ImageRef(Json reference)>;

void writeSettings(JsonWriter& json, SceneSettings settings, const ImageWriter& writeImage);
SceneSettings readSettings(Json json, const ImageReader& readImage);

void writeWorkspace(JsonWriter& json, const Scene& scene);
/// Null if there is none.
std::shared_ptr<const Workspace> readWorkspace(Json json);

/// The members of its object. The scene must have a plan.
void writeExplosionPlan(JsonWriter& json, const Scene& scene);
/// `counterpart` turns a saved id into the one in use, or into `ObjectId::None`.
ExplosionPlan readExplosionPlan(Json json, const std::function<ObjectId(ObjectId)>& counterpart);

} // namespace frisket::gltf
