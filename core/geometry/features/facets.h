#pragma once

#include "core/geometry/buckets.h"
#include "core/geometry/exact_faces.h"
#include "core/geometry/welded_surface.h"

namespace frisket {

/// A mesh's triangles, gathered into the largest flat patches by region growing. Triangles and vertices are its
/// `WeldedSurface`'s.
class Facets {
public:
    static constexpr std::uint32_t none = ~0U;

    struct Facet {
        glm::vec3 normal{0}; ///< Unit length; zero for one without area.
        float area = 0;
        bool isFace = false; ///< Flat by design, and not one of the many that make up a curved face.
    };
    /// An edge between two facets.
    struct Edge {
        std::array<std::uint32_t, 2> vertices{};
        std::array<std::uint32_t, 2> facets{}; ///< The second is `none` at a border, and where more than two meet.
        float cosine = -1;                     ///< Of the bend.
        bool isCrease = true;

        std::uint32_t across(std::uint32_t facet) const { return facets[facets[0] == facet ? 1 : 0]; }
    };

    explicit Facets(const Mesh& mesh);

    const WeldedSurface& surface() const { return m_surface; }
    /// How far a vertex may be from where it was meant to be, in the mesh's units.
    double tolerance() const { return m_tolerance; }
    glm::dvec3 vertex(std::uint32_t index) const { return m_surface.positions[index]; }
    bool isOnCrease(std::uint32_t vertex) const { return m_isOnCrease[vertex]; }
    const ExactFaces& exactFaces() const { return m_exactFaces; }
    std::size_t size() const { return m_facets.size(); }
    const Facet& operator[](std::uint32_t facet) const { return m_facets[facet]; }
    std::uint32_t facetOf(std::uint32_t triangle) const { return m_facetOf[triangle]; }
    const std::vector<Edge>& edges() const { return m_edges; }
    std::span<const std::uint32_t> trianglesOf(std::uint32_t facet) const { return m_triangles[facet]; }
    std::span<const std::uint32_t> edgesOf(std::uint32_t facet) const { return m_facetEdges[facet]; }
    /// Calls `visit` with each of the facet's edges that is no crease.
    void forEachSmoothEdge(std::uint32_t facet, const auto& visit) const {
        for (const std::uint32_t index : edgesOf(facet))
            if (!m_edges[index].isCrease)
                visit(m_edges[index]);
    }

private:
    void growFacets(const Mesh& mesh);
    void findEdges();
    bool isOneOfMany(std::uint32_t facet) const;

    const WeldedSurface& m_surface;
    const ExactFaces& m_exactFaces;
    double m_tolerance;
    std::vector<Facet> m_facets;
    std::vector<std::uint32_t> m_facetOf;
    std::vector<Edge> m_edges;
    std::vector<bool> m_isOnCrease;
    Buckets<std::uint32_t> m_triangles;
    Buckets<std::uint32_t> m_facetEdges;
};

} // namespace frisket
