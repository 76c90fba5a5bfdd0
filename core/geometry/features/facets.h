#pragma once

#include "core/geometry/exact_faces.h"
#include "core/geometry/welded_surface.h"

namespace frisket {

/// A mesh's triangles, gathered into the largest flat patches. Triangles and vertices are its `WeldedSurface`'s.
class Facets {
public:
    static constexpr std::uint32_t none = ~0U;

    struct Facet {
        glm::vec3 normal{0}; ///< Unit length; zero for one without area.
        float area = 0;
        bool isFace = false; ///< Flat by design, and not one of the many that make up a curved face.
    };
    /// An edge between two facets.
    struct Hinge {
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
    const std::vector<Hinge>& hinges() const { return m_hinges; }
    std::span<const std::uint32_t> trianglesOf(std::uint32_t facet) const { return m_triangles.of(facet); }
    std::span<const std::uint32_t> hingesOf(std::uint32_t facet) const { return m_facetHinges.of(facet); }
    /// Calls `visit` with each of the facet's hinges that is no crease.
    void forEachBend(std::uint32_t facet, const auto& visit) const {
        for (const std::uint32_t index : hingesOf(facet))
            if (!m_hinges[index].isCrease)
                visit(m_hinges[index]);
    }

private:
    /// A list of numbers for each facet.
    struct Lists {
        std::vector<std::uint32_t> values;
        std::vector<std::uint32_t> starts{0};

        std::span<const std::uint32_t> of(std::uint32_t facet) const {
            return std::span(values).subspan(starts[facet], starts[facet + 1] - starts[facet]);
        }
    };
    struct Link;

    std::vector<Link> findLinks();
    void growFacets(std::span<const Link> links);
    void findHinges(std::span<const Link> links);
    bool isOneOfMany(std::uint32_t facet) const;

    const WeldedSurface& m_surface;
    const ExactFaces& m_exactFaces;
    double m_tolerance;
    std::vector<Facet> m_facets;
    std::vector<std::uint32_t> m_facetOf;
    std::vector<Hinge> m_hinges;
    std::vector<bool> m_isOnCrease;
    Lists m_triangles;
    Lists m_facetHinges;
};

} // namespace frisket
