#pragma once

#include "core/scene/object.h"

namespace frisket {

enum class Primitive : std::uint8_t { Box, Sphere, Cylinder, Cone, Torus, Plane };

/// Centred on the origin and one unit across, with normals and texture coordinates. Round shapes have y as
/// their axis. The plane lies in x and y and faces +z, as a portal must. Each is made once and shared.
MeshRef primitiveMesh(Primitive primitive);

/// An object that gives every part of the mesh the same material.
Object makeObject(const QString& name, MeshRef mesh, const Material& material = {},
                  const glm::dmat4& transform = glm::dmat4(1));

/// Turns a profile about y. Points are (radius, y), and the surface faces to the right as the profile climbs.
/// It is smooth except where a point is given twice.
MeshPart makeLathe(std::span<const glm::dvec2> profile, int segments);

} // namespace frisket
