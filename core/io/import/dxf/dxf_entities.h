#pragma once

#include "core/io/import/common/shape_builder.h"
#include "core/io/import/dxf/dxf_records.h"

#include <functional>

namespace frisket::importer::dxf {

/// Gives the material of an entity, or of one face of a polyface mesh.
using MaterialChooser = std::function<MaterialRef(const Record& record, bool isSurface)>;

/// Adds an entity's faces or lines; false if it is of a kind that is not drawn. A POLYLINE has `vertices`.
bool addEntity(const Record& entity, std::span<const Record> vertices, const MaterialChooser& materialOf,
               ShapeBuilder& builder);

/// From the plane in which a flat entity or an insert is given, to the coordinates of its block.
glm::dmat4 planeOf(const Record& entity);

} // namespace frisket::importer::dxf
