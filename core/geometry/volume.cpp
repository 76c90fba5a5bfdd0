#include "core/geometry/volume.h"

#include "core/geometry/exact_faces.h"
#include "core/geometry/joined_solids.h"

namespace frisket {

EnclosedVolume::EnclosedVolume(const Mesh& closed) {
    const glm::dvec3 middle = closed.bounds().centre();
    glm::dvec3 moment(0);
    closed.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        const double cone = glm::dot(a - middle, glm::cross(b - a, c - a)) / 6;
        volume += cone;
        moment += cone * (a + b + c - 3.0 * middle) / 4.0;
    });
    centre = volume != 0 ? middle + moment / volume : middle;
}

std::vector<MeshRef> ClosedSurfaces::of(ObjectId id) {
    const MeshRef& mesh = m_scene.object(id).mesh;
    if (!mesh || mesh->count(Topology::Triangles) == 0)
        return {};
    const auto& alone = mesh->derived<Solids>();
    if (mayBePiece(alone)) {
        const ObjectId parent = m_scene.parent(id);
        if (!m_joinedByParent.contains(parent))
            join(parent);
        if (const auto& joined = m_joinedByParent[parent]; joined.contains(id))
            return joined.at(id);
    }
    std::vector<MeshRef> surfaces;
    for (const Solid& solid : alone.solids) {
        if (!solid.surface)
            return {mesh}; // Either all need a stand-in, or none does.
        surfaces.push_back(solid.surface);
    }
    return surfaces;
}

void ClosedSurfaces::join(ObjectId parent) {
    auto& joined = m_joinedByParent[parent];
    for (const ObjectIds& pieces : findPieces(m_scene, parent)) {
        std::vector<MeshRef> meshes;
        for (const ObjectId piece : pieces)
            meshes.push_back(m_scene.object(piece).mesh);
        const std::vector<SolidsRef> results = joinSolids(meshes);
        for (std::size_t index = 0; index < pieces.size(); ++index) {
            if (!results[index])
                continue;
            // The piece's own solids come first. The joint ones hold them again.
            std::vector<MeshRef>& surfaces = joined[pieces[index]];
            const std::size_t own = meshes[index]->derived<Solids>().solids.size();
            for (const Solid& solid : std::span(results[index]->solids).subspan(own))
                surfaces.push_back(solid.surface);
        }
    }
}

bool facesOutwards(const Mesh& closed, const glm::dmat4& world) {
    return (closed.derived<EnclosedVolume>().volume < 0) == isMirrored(world);
}

std::vector<std::optional<Mass>> massesOf(const Scene& scene, ObjectSpan ids, const Progress& progress) {
    ClosedSurfaces surfaces(scene);
    std::vector<std::optional<Mass>> masses(ids.size());
    for (std::size_t index = 0; index < ids.size() && progress.reach(double(index) / double(ids.size())); ++index) {
        const glm::dmat4& world = scene.world(ids[index]);
        std::vector<std::optional<Mass>> own;
        for (const MeshRef& surface : surfaces.of(ids[index])) {
            const EnclosedVolume enclosed = exactVolume(*surface, *scene.object(ids[index]).mesh);
            own.emplace_back(Mass{std::abs(enclosed.volume * glm::determinant(glm::dmat3(world))),
                                  transformPoint(world, enclosed.centre)});
        }
        masses[index] = sumOf(own);
    }
    return masses;
}

std::optional<Mass> sumOf(std::span<const std::optional<Mass>> masses) {
    Mass sum;
    for (const std::optional<Mass>& mass : masses) {
        if (mass && mass->volume > 0) {
            sum.volume += mass->volume;
            sum.centre += (mass->centre - sum.centre) * (mass->volume / sum.volume);
        }
    }
    return sum.volume > 0 ? std::optional(sum) : std::nullopt;
}

} // namespace frisket
