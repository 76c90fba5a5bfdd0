#pragma once

#include "core/scene/mesh.h"

#include <QStringList>

struct aiMesh;

namespace frisket::importer {

struct MeshRules {
    /// For a skinned mesh, a matrix for each bone that takes its vertices to where they rest.
    std::vector<glm::dmat4> pose;
    glm::dvec3 shift{0}; ///< Added to every position.
};

/// Triangles, lines and points, a part for each kind that the mesh has. Polygons are filled, vertices welded and
/// missing normals made. Faces with a corner that is missing or not finite are left out, with a warning.
std::vector<MeshPart> convertMesh(const aiMesh& mesh, const MeshRules& rules, QStringList& warnings);

} // namespace frisket::importer
