#include "core/io/export/manifold_mesh.h"

#include "core/geometry/closing/shell_boxes.h"
#include "core/geometry/disjoint_sets.h"
#include "core/geometry/triangle_tree.h"
#include "core/geometry/welded_surface.h"

#include <numbers>

// Cutting and stitching (Guéziec, Taubin, Lazarus and Horn 2001): half-edges are paired, and each fan of triangles
// round a vertex then gets a copy of it. Where more than two faces meet, they are paired in their radial order.
namespace frisket::exporting {
namespace {

using Role = ManifoldMesh::Role;

/// Three times its triangle's index, plus the corner that it starts at. It stands for that corner too.
using HalfEdge = std::uint32_t;
constexpr std::uint32_t none = ~0U;

HalfEdge nextOf(HalfEdge edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

/// Triangles that hang together by their paired edges.
struct Shell {
    std::vector<std::uint32_t> triangles;
    Box bounds;
    double area = 0;
    double volume = 0; ///< Signed, as most of each of its patches was wound.
    bool isClosed = true;
    bool isTwoSidedSheet = false; ///< It has no open edge, and no volume either.
    bool isWoundBothWays = false; ///< So much so that its author's winding says nothing.
    bool isCavity = false;
    std::unique_ptr<TriangleTree> tree; ///< Made when first needed.
};

class Stitcher {
public:
    Stitcher(const Mesh& mesh, ManifoldMesh& result)
        : m_surface(mesh.derived<WeldedSurface>()), m_faces(result.faces), m_mates(m_surface.indices.size(), none) {
        m_faces.resize(m_surface.triangleCount());
        for (std::size_t triangle = 0; triangle < m_faces.size(); ++triangle) {
            std::copy_n(&m_surface.indices[3 * triangle], 3, m_faces[triangle].vertices.begin());
            if (const auto [a, b, c] = m_faces[triangle].vertices; a == b || b == c || c == a)
                m_faces[triangle].role = Role::Redundant;
        }
        const std::vector<std::vector<HalfEdge>> junctions = orientPatches();
        double volume = 0;
        for (std::uint32_t triangle = 0; !junctions.empty() && triangle < m_faces.size(); ++triangle)
            volume += coneVolume(triangle, mesh.bounds().centre());
        for (const std::vector<HalfEdge>& junction : junctions)
            pairRadially(junction, volume < 0);
        for (const std::vector<HalfEdge>& junction : junctions)
            separatePinch(junction);
        orientShells(findShells());
        dropRepeatedFaces();
        result.positions = splitVertices();
    }

private:
    std::uint32_t startOf(HalfEdge edge) const { return m_surface.indices[edge]; }
    /// Whether it runs from the lower vertex to the higher, as its triangle is now wound.
    bool ascends(HalfEdge edge) const {
        return (startOf(edge) < startOf(nextOf(edge))) != m_faces[edge / 3].isReversed;
    }
    double areaOf(std::uint32_t triangle) const { return glm::length(m_surface.areaNormal(triangle)) / 2; }
    double coneVolume(std::uint32_t triangle, const glm::dvec3& apex) const {
        const double volume = glm::dot(m_surface.corner(3 * triangle) - apex, m_surface.areaNormal(triangle)) / 6;
        return m_faces[triangle].isReversed ? -volume : volume;
    }
    void pair(HalfEdge a, HalfEdge b) {
        m_mates[a] = b;
        m_mates[b] = a;
    }

    /// Pairs the edges that two triangles share, and winds each patch that this makes as most of its area was wound.
    /// Returns the edges that more triangles share.
    std::vector<std::vector<HalfEdge>> orientPatches() {
        DisjointSets patches(m_faces.size());
        std::vector<std::vector<HalfEdge>> junctions;
        std::vector<HalfEdge> edges;
        m_surface.forEachEdge([&](std::span<const WeldedSurface::EdgeUse> uses) {
            edges.clear();
            for (const WeldedSurface::EdgeUse& use : uses)
                for (HalfEdge edge = 3 * use.triangle; edge < 3 * use.triangle + 3; ++edge)
                    if (m_faces[use.triangle].role != Role::Redundant &&
                        startOf(edge) == (use.isAscending ? use.low : use.high))
                        edges.push_back(edge);
            if (edges.size() > 2)
                junctions.push_back(edges);
            else if (edges.size() == 2 &&
                     patches.join(edges[0] / 3, edges[1] / 3, ascends(edges[0]) == ascends(edges[1])))
                pair(edges[0], edges[1]);
        });
        std::vector<double> votes(m_faces.size());
        for (std::uint32_t triangle = 0; triangle < m_faces.size(); ++triangle) {
            const auto [patch, isTurned] = patches.find(triangle);
            votes[patch] += isTurned ? -areaOf(triangle) : areaOf(triangle);
        }
        for (std::uint32_t triangle = 0; triangle < m_faces.size(); ++triangle) {
            const auto [patch, isTurned] = patches.find(triangle);
            m_faces[triangle].isReversed = isTurned != (votes[patch] < 0);
        }
        return junctions;
    }

    /// Round the edge, each face either opens a wedge of material or closes one. They are matched like brackets.
    void pairRadially(std::span<const HalfEdge> junction, bool isInsideOut) {
        constexpr double tie = 2e-3; // Radians. Between faces that coincide there is air, not material.
        constexpr double fullTurn = 2 * std::numbers::pi;
        const auto [low, high] = std::minmax({startOf(junction[0]), startOf(nextOf(junction[0]))});
        const glm::dvec3 origin = m_surface.positions[low];
        const glm::dmat3 axes(frameFacing({}, glm::normalize(glm::dvec3(m_surface.positions[high]) - origin)));
        const auto opens = [&](HalfEdge edge) { return ascends(edge) == isInsideOut; };
        std::vector<std::tuple<double, std::int64_t, HalfEdge>> round;
        for (const HalfEdge edge : junction) {
            const glm::dvec3 apex = (m_surface.corner(nextOf(nextOf(edge))) - origin) * axes;
            const std::int64_t side = opens(edge) ? 1 : -1;
            // Repeated faces nest in the same order at each of their edges.
            round.emplace_back(std::remainder(std::atan2(apex.y, apex.x) + tie * side, fullTurn), side * edge, edge);
        }
        std::ranges::sort(round);
        std::vector<HalfEdge> open;
        for (const bool isFirstLap : {true, false}) {
            for (const auto& [angle, order, edge] : round) {
                if (opens(edge) && isFirstLap) {
                    open.push_back(edge);
                } else if (!opens(edge) && m_mates[edge] == none && !open.empty()) {
                    pair(open.back(), edge);
                    open.pop_back();
                }
            }
        }
    }

    /// Whether going from triangle to triangle round the vertex leads from one half-edge to the other.
    bool shareAFan(HalfEdge first, HalfEdge second, std::uint32_t vertex) const {
        HalfEdge edge = first;
        do {
            const HalfEdge mate = m_mates[edge];
            if (edge == second || mate == second || mate == none)
                return mate != none;
            edge = startOf(mate) == vertex ? nextOf(nextOf(mate)) : nextOf(mate);
        } while (edge != first);
        return false;
    }

    /// Where a solid touches itself along one edge, two pairs still share both their vertices. Exchanging partners
    /// splits the fan at each end in two.
    void separatePinch(std::vector<HalfEdge> junction) {
        std::erase_if(junction, [&](HalfEdge edge) { return m_mates[edge] == none || !ascends(edge); });
        for (std::size_t index = 0; index < junction.size(); ++index) {
            const HalfEdge a = junction[index];
            for (const HalfEdge b : std::span(junction).first(index)) {
                if (shareAFan(a, b, startOf(a)) && shareAFan(a, b, startOf(nextOf(a)))) {
                    const HalfEdge mate = m_mates[a];
                    pair(a, m_mates[b]);
                    pair(b, mate);
                }
            }
        }
    }

    /// The largest first.
    std::vector<Shell> findShells() const {
        std::vector<Shell> shells;
        std::vector<bool> isTaken(m_faces.size());
        for (std::uint32_t seed = 0; seed < m_faces.size(); ++seed) {
            if (isTaken[seed] || m_faces[seed].role == Role::Redundant)
                continue;
            Shell& shell = shells.emplace_back();
            shell.triangles = {seed};
            isTaken[seed] = true;
            double reversedArea = 0;
            for (std::size_t done = 0; done < shell.triangles.size(); ++done) {
                const std::uint32_t triangle = shell.triangles[done];
                shell.volume += coneVolume(triangle, m_surface.corner(3 * seed));
                shell.area += areaOf(triangle);
                reversedArea += m_faces[triangle].isReversed ? areaOf(triangle) : 0;
                for (HalfEdge edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                    shell.bounds.add(m_surface.corner(edge));
                    if (const HalfEdge mate = m_mates[edge]; mate == none) {
                        shell.isClosed = false;
                    } else if (!isTaken[mate / 3]) {
                        isTaken[mate / 3] = true;
                        shell.triangles.push_back(mate / 3);
                    }
                }
            }
            shell.isTwoSidedSheet =
                shell.isClosed && std::abs(shell.volume) <= 0.1 * shell.area * roundingWithin(shell.bounds);
            shell.isClosed = shell.isClosed && !shell.isTwoSidedSheet;
            shell.isWoundBothWays = reversedArea > 0.3 * shell.area;
        }
        std::ranges::stable_sort(shells, std::greater(), [](const Shell& shell) { return std::abs(shell.volume); });
        return shells;
    }

    /// By a majority of samples, since shells may touch.
    bool encloses(Shell& outer, const Shell& inner) const {
        constexpr std::size_t samples = 9;
        if (std::abs(inner.volume) > (1 - 1e-6) * std::abs(outer.volume))
            return false;
        const auto cornersOf = [&](std::uint32_t triangle) {
            return Triangle{m_surface.corner(3 * triangle), m_surface.corner(3 * triangle + 1),
                            m_surface.corner(3 * triangle + 2)};
        };
        if (!outer.tree) {
            std::vector<glm::dvec3> positions;
            std::vector<TriangleTree::Corners> corners;
            for (const std::uint32_t triangle : outer.triangles) {
                const auto first = std::uint32_t(positions.size());
                corners.push_back({first, first + 1, first + 2});
                std::ranges::copy(cornersOf(triangle), std::back_inserter(positions));
            }
            outer.tree = std::make_unique<TriangleTree>(std::move(positions), std::move(corners));
        }
        std::size_t inside = 0;
        for (std::size_t sample = 0; sample < samples; ++sample)
            inside +=
                outer.tree->encloses(centreOf(cornersOf(inner.triangles[sample * inner.triangles.size() / samples])));
        return 2 * inside > samples;
    }

    /// A shell that faces against the solid round it is a cavity, and looks inwards. Any other looks outwards.
    void orientShells(std::vector<Shell> shells) {
        const bool mayHaveCavities = std::ranges::any_of(
            shells, [](const Shell& shell) { return shell.isClosed && (shell.volume < 0 || shell.isWoundBothWays); });
        const closing::ShellBoxes boxes(shells);
        for (std::uint32_t index = 0; index < shells.size(); ++index) {
            Shell& shell = shells[index];
            std::uint32_t nearest = none;
            if (mayHaveCavities && shell.isClosed) {
                boxes.forEachAround(index, shell.bounds, [&](std::uint32_t other) {
                    if ((nearest == none || other > nearest) && encloses(shells[other], shell))
                        nearest = other;
                });
            }
            if (nearest != none && !shells[nearest].isCavity) {
                const Shell& outer = shells[nearest];
                shell.isCavity = shell.isWoundBothWays || outer.isWoundBothWays || shell.volume * outer.volume < 0;
                shell.isClosed = outer.isClosed || !shell.isCavity; // A cavity in no solid is only a surface.
            }
            // Where faces of a CAD body run together, their triangles can fold onto each other.
            const bool isSliver = shell.isTwoSidedSheet && shell.area < 1e-4 * shells[0].area;
            const bool mustTurn = (shell.volume < 0) != shell.isCavity;
            for (const std::uint32_t triangle : shell.triangles) {
                ManifoldMesh::Face& face = m_faces[triangle];
                face.role = shell.isClosed ? Role::Solid : (isSliver ? Role::Redundant : Role::Surface);
                face.isReversed = shell.isClosed && face.isReversed != mustTurn;
            }
        }
    }

    void dropRepeatedFaces() {
        if (std::ranges::count(m_faces, Role::Surface, &ManifoldMesh::Face::role) == 0)
            return;
        const auto keyOf = [](ManifoldMesh::Face face) {
            std::ranges::sort(face.vertices);
            return face.vertices;
        };
        std::vector<std::array<std::uint32_t, 3>> solid;
        for (const ManifoldMesh::Face& face : m_faces)
            if (face.role == Role::Solid)
                solid.push_back(keyOf(face));
        std::ranges::sort(solid);
        for (ManifoldMesh::Face& face : m_faces)
            if (face.role == Role::Surface && std::ranges::binary_search(solid, keyOf(face)))
                face.role = Role::Redundant;
    }

    /// Gives each fan of a solid a vertex of its own. Surfaces keep the welded ones.
    std::vector<glm::vec3> splitVertices() {
        std::vector<glm::vec3> positions = m_surface.positions;
        std::vector<bool> isDone(m_mates.size());
        for (HalfEdge first = 0; first < m_mates.size(); ++first) {
            if (isDone[first] || m_faces[first / 3].role != Role::Solid)
                continue;
            const std::uint32_t vertex = startOf(first);
            for (HalfEdge edge = first, corner = first; !isDone[corner];) {
                isDone[corner] = true;
                m_faces[corner / 3].vertices[corner % 3] = std::uint32_t(positions.size());
                const HalfEdge mate = m_mates[edge];
                corner = startOf(mate) == vertex ? mate : nextOf(mate);
                edge = corner == mate ? nextOf(nextOf(mate)) : corner;
            }
            positions.push_back(m_surface.positions[vertex]);
        }
        return positions;
    }

    const WeldedSurface& m_surface;
    std::vector<ManifoldMesh::Face>& m_faces;
    std::vector<HalfEdge> m_mates; ///< By half-edge: the one that it is paired with, or none.
};

} // namespace

ManifoldMesh::ManifoldMesh(const Mesh& mesh) {
    const Stitcher stitcher(mesh, *this);
}

bool ManifoldMesh::has(Role role) const {
    return std::ranges::find(faces, role, &Face::role) != faces.end();
}

bool ManifoldMesh::hasReversedFaces() const {
    return std::ranges::any_of(faces, &Face::isReversed);
}

} // namespace frisket::exporting
