#pragma once

#include "core/io/import/common/shape_builder.h"
#include "core/io/import/vrml/vrml_nodes.h"

namespace frisket::importer::vrml {

/// Adds the faces, lines or points of a geometry node; false if it is of a kind that is not drawn.
/// `textureTransform` is the Appearance's node of that name.
bool addGeometry(const Node& geometry, const Node& textureTransform, const MaterialRef& material,
                 ShapeBuilder& builder);

/// An SFRotation: an axis, then radians.
glm::dmat4 rotationOf(std::span<const double> values);

} // namespace frisket::importer::vrml
