#pragma once

#include "core/assembly/item_table.h"
#include "core/io/gltf/json.h"
#include "core/io/gltf/output.h"
#include "core/scene/scene.h"

/// Pieces, products and the parts list's items. docs/reference/scene-file.md lists the members.
namespace frisket::gltf {

class Source;

/// The `FRISKET_part` member of a node's extensions, if it has anything to say. Exports have it too.
void writePart(JsonWriter& json, Output& output, const Object& object);
void readPart(Json node, Object& object);

/// A member of the editor's data on the root.
void writeItems(JsonWriter& json, const Scene& scene);
/// Null if there is none. `counterpart` turns a saved id into the one in use, or into `ObjectId::None`.
ItemTableRef readItems(Source& source, const std::function<ObjectId(ObjectId)>& counterpart);

/// A figure from before format 3 keeps the numbers in its balloons, and the places of its labels.
void keepOldFigures(const Source& source, Scene& scene);

} // namespace frisket::gltf
