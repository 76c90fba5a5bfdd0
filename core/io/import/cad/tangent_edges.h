#pragma once

#include <TopoDS_Shape.hxx>
#include <glm/vec3.hpp>

#include <array>
#include <vector>

namespace frisket::importer::cad {

/// The triangles' sides along which two faces meet smoothly. Seams, where one surface merely goes on, are left out.
std::vector<std::array<glm::dvec3, 2>> findTangentEdges(const TopoDS_Shape& body, double diagonal);

} // namespace frisket::importer::cad
