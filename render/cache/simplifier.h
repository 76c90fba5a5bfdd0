#pragma once

#include "core/scene/mesh.h"

namespace frisket {

/// Makes ever coarser lists of triangles over a part's own vertices.
class Simplifier {
public:
    /// The part must outlive it.
    explicit Simplifier(const MeshPart& part);

    /// False if no much coarser list can be made.
    bool coarsen();

    /// These three describe the last list.
    std::vector<std::uint32_t> indices() const;
    /// In the mesh's units.
    float error() const { return m_error; }
    bool keepsTopology() const { return m_keepsTopology; }

private:
    enum class Method : std::uint8_t { EdgeCollapses, VertexClusters };

    bool attempt(Method method, std::size_t target);
    /// From then on, the indices are of places instead of vertices.
    void weld();
    bool isWelded() const { return !m_places.empty(); }
    /// Of the vertices at a place, the one whose normal is nearest to this.
    std::uint32_t vertexFacing(std::uint32_t place, const glm::vec3& normal) const;

    const MeshPart& m_part;
    std::vector<std::uint32_t> m_indices;
    std::vector<glm::vec3> m_places;          ///< Each position once.
    std::vector<std::uint32_t> m_firstAt;     ///< For each place, the head of a list of its vertices.
    std::vector<std::uint32_t> m_nextAtPlace; ///< For each vertex.
    float m_scale;
    float m_error = 0;
    bool m_keepsTopology = true;
};

} // namespace frisket
