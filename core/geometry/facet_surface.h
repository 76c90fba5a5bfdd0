#pragma once

#include "core/geometry/congruence.h"
#include "core/geometry/triangle_tree.h"

#include <functional>

/// Triangles that stand for a curved surface, and know how far they may be from it.
namespace frisket {

struct Facet {
    Triangle corners;
    double sagitta = 0; ///< How far the curved surface that its normals describe stands off it.
};

/// Each triangle, in order, where the transform puts it.
void forEachFacet(const PlacedMesh& placed, const std::function<void(const Facet&)>& visit);

/// The mesh with normals that say where it is curved. Those of CAD do; an STL has none, or one for each facet.
const Mesh& withCurves(const Mesh& mesh);

/// A shape's triangles about its centre.
struct FacetSoup {
    FacetSoup(const PlacedShape& shape, const glm::dvec3& centre);

    Triangle triangle(std::size_t index) const {
        return {corners[3 * index], corners[3 * index + 1], corners[3 * index + 2]};
    }
    /// About so many points, spread by area.
    std::vector<glm::dvec3> evenSamples(std::size_t count) const;

    std::vector<glm::dvec3> corners;
    std::vector<float> sagittas;
};

class FacetSurface {
public:
    /// There must be a triangle. `reach` is how far the shape extends from its centre.
    FacetSurface(FacetSoup soup, double reach);

    const std::vector<glm::dvec3>& vertices() const { return m_vertices; }
    std::size_t size() const { return m_tree.size(); }
    double largestSagitta() const { return m_largestSagitta; }
    /// Its sagitta is the allowance that `holds` makes.
    Facet facet(std::uint32_t index) const { return {m_tree.triangle(index), m_sagittas[index]}; }

    bool holds(const glm::dvec3& point, double margin) const { return holds({&point, 1}, margin); }
    /// Whether one facet is near all the points, and so near all that lies between them.
    bool holds(std::span<const glm::dvec3> points, double margin) const;
    /// That of the nearest triangle.
    Plane planeNear(const glm::dvec3& point) const;

private:
    std::vector<glm::dvec3> m_vertices;
    std::vector<float> m_sagittas;
    double m_largestSagitta = 0;
    TriangleTree m_tree;
};

} // namespace frisket
