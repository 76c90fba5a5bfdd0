#pragma once

#include "core/geometry/exploding/piece_shapes.h"
#include "core/geometry/tolerances.h"
#include "core/geometry/triangle_tree.h"

#include <unordered_map>

namespace frisket::exploding {

/// The pairs of parts whose boxes touch or nearly do. None if there are too many to look at one by one.
std::optional<std::vector<Contact>> findContacts(const std::vector<Part>& parts);

/// How one part stands in the way of another that slides along an axis. Each is a share, from 0 to 1, of the smaller
/// part's faces that look along the axis, so parts that are modelled a little too tight still find their way out.
struct Obstruction {
    static constexpr double noise = 0.06; ///< Shares that differ by less are taken as equal.

    double forward = 0;
    double backward = 0;
    double closeness = 0; ///< The share that lies against the other part.

    Obstruction reversed() const { return {backward, forward, closeness}; }
};

/// Sends rays from the smaller part of a contact through the larger, within a budget for the whole scene.
class Blocking {
public:
    Blocking(const Scene& scene, const std::vector<Part>& parts, const std::vector<Contact>& contacts);

    const Mesh& meshOf(Index part) const { return *m_shapes[part].mesh; }
    /// For the smaller part. `axis` has unit length.
    Obstruction along(Index contact, const glm::dvec3& axis);
    /// The unit directions that a part's shape suggests.
    std::vector<glm::dvec3> axesOf(Index part) const;
    /// Whether a part may be turned about the one of those with this index, as a rod, a bolt or a washer is.
    bool isRoundAbout(Index part, int axis) const;

private:
    Obstruction measure(const Contact& contact, const glm::dvec3& axis);
    /// Null for a mesh without triangles, or once the budget is spent.
    const TriangleTree* treeOf(const Mesh& mesh);

    std::vector<PieceShape> m_shapes; ///< By part.
    const std::vector<Part>& m_parts;
    const std::vector<Contact>& m_contacts;
    std::size_t m_probesEach;
    std::size_t m_trianglesLeft;
    std::vector<std::vector<std::pair<glm::dvec3, Obstruction>>> m_known; ///< By contact.
    std::unordered_map<const Mesh*, std::optional<TriangleTree>> m_trees;
    std::vector<TriangleTree::Crossing> m_crossings;
};

/// Whether two unit directions lie along one line, within about a degree.
inline bool areParallel(const glm::dvec3& a, const glm::dvec3& b) {
    return std::abs(glm::dot(a, b)) > tolerance::sameDirectionCosine;
}

} // namespace frisket::exploding
