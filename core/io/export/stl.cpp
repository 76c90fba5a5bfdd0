#include "core/io/atomic_file.h"
#include "core/io/export/manifold_mesh.h"
#include "core/io/export/writers.h"

#include <map>

namespace frisket::exporting {
namespace {

/// The triangles in world space. Those of solids look away from the material, as the format asks.
class Facets {
public:
    explicit Facets(ExportJob& job) : m_parts(job.parts) {
        QStringList turned;
        for (const PlacedPart& placed : m_parts) {
            if (placed.part.topology != Topology::Triangles)
                continue;
            m_count += placed.part.elementCount();
            const auto [flags, isNew] = m_isReversed.try_emplace(placed.object.mesh.get());
            if (!isNew)
                continue;
            const ManifoldMesh manifold(*placed.object.mesh);
            std::ranges::transform(manifold.faces, std::back_inserter(flags->second), &ManifoldMesh::Face::isReversed);
            if (manifold.hasReversedFaces())
                turned << placed.object.name;
        }
        noteReversedFaces(job, turned);
    }

    std::size_t count() const { return m_count; }

    /// Calls `visit(normal, corners)`.
    void forEach(const Progress& progress, const auto& visit) const {
        WorkMeter meter(progress, m_count);
        const Object* current = nullptr;
        std::size_t face = 0; // Within the current object's mesh.
        for (const PlacedPart& placed : m_parts) {
            if (placed.part.topology != Topology::Triangles)
                continue;
            if (std::exchange(current, &placed.object) != &placed.object)
                face = 0;
            const std::vector<bool>& isReversed = m_isReversed.at(current->mesh.get());
            for (std::size_t at = 0; at < placed.part.indices.size(); at += 3) {
                std::array corners{placed.position(placed.index(at)), placed.position(placed.index(at + 1)),
                                   placed.position(placed.index(at + 2))};
                if (isReversed[face++])
                    std::swap(corners[1], corners[2]);
                const glm::dvec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
                visit(glm::vec3(unitOrZero(normal)), corners);
                meter.advance();
            }
        }
    }

private:
    const std::vector<PlacedPart>& m_parts;
    std::map<const Mesh*, std::vector<bool>> m_isReversed; ///< By triangle.
    std::size_t m_count = 0;
};

void writeBinaryStl(BufferedOutput& output, const Facets& facets, const Progress& progress) {
    output.binary(std::array<char, 80>{"Binary STL from Frisket"});
    output.binary(std::uint32_t(facets.count()));
    facets.forEach(progress, [&](const glm::vec3& normal, const std::array<glm::dvec3, 3>& corners) {
        output.binary(std::array<glm::vec3, 4>{normal, corners[0], corners[1], corners[2]});
        output.binary(std::uint16_t(0));
    });
}

void writeTextStl(BufferedOutput& output, const Facets& facets, const Progress& progress) {
    output.text("solid scene\n");
    facets.forEach(progress, [&](const glm::vec3& normal, const std::array<glm::dvec3, 3>& corners) {
        output.line("facet normal", normal);
        output.text("outer loop\n");
        for (const glm::dvec3& corner : corners)
            output.line("vertex", corner);
        output.text("endloop\nendfacet\n");
    });
    output.text("endsolid scene\n");
}

} // namespace

Result<> writeStl(ExportJob& job) {
    if (job.scene.size() > 1)
        job.notes << Messages::tr("STL holds no objects or names; everything became one mesh.");
    const Facets facets(job);
    if (facets.count() == 0)
        return fail(Messages::tr("Cannot export \"%1\": STL holds only triangles, and there are none.").arg(job.path));

    if (anyPart(job.parts, [](const PlacedPart& placed) { return placed.part.topology != Topology::Triangles; }))
        job.notes << Messages::tr("STL holds only triangles; lines and points were left out.");
    if (anyPart(job.parts, [](const PlacedPart& placed) { return isColored(placed) || hasTexture(placed.material); }))
        job.notes << Messages::tr("STL holds no colours, materials or textures.");
    const bool isText = needsDoubles(job.parts);
    if (isText)
        job.notes << Messages::tr("Binary STL is too coarse this far from the origin, so the file is text STL.");

    return writeAtomically(
        job.path,
        [&](QIODevice& device) {
            BufferedOutput output(device);
            (isText ? writeTextStl : writeBinaryStl)(output, facets, job.progress);
            return Result<>();
        },
        job.progress);
}

} // namespace frisket::exporting
