#include "core/geometry/creases.h"

#include "core/geometry/bounds_tree.h"
#include "core/geometry/disjoint_sets.h"
#include "core/geometry/scans.h"
#include "core/geometry/welded_surface.h"
#include "core/scene/scene_settings.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

constexpr double smoothDegrees = 65;
constexpr double unshadedSmoothDegrees = 35; ///< For a mesh without normals.

constexpr int shortestChainOnScan = 16; ///< Edges. Fewer are noise.

/// One face at an edge.
struct Wing {
    glm::dvec3 inward; ///< In the face, square to the edge. It does not depend on how the face winds.
    glm::dvec3 normal;
    std::array<glm::vec3, 2> shading; ///< The vertex normals at the edge's two ends; zero without any.
};

struct WingedEdge {
    std::uint32_t from;
    std::uint32_t to;
    Wing wing;
};

class CreaseFinder {
public:
    CreaseFinder(const Mesh& mesh, double degrees, SmoothEdges smoothEdges)
        : m_mesh(mesh), m_surface(mesh.derived<WeldedSurface>()), m_keepsSmooth(smoothEdges == SmoothEdges::Keep),
          m_isScan(looksScanned(mesh)), m_rounding(roundingWithin(mesh.bounds())) {
        const double lenient = degrees < LineSettings().creaseAngle ? degrees : std::max(degrees, smoothDegrees);
        m_smoothCosine = std::cos(glm::radians(lenient));
        m_sharpCosine = m_isScan ? m_smoothCosine : std::cos(glm::radians(degrees));
        std::size_t corners = 0;
        for (const MeshPart& part : mesh.parts())
            if (part.topology == Topology::Triangles)
                m_partEnds.emplace_back(corners += part.indices.size(), &part);
    }

    Creases find() && {
        m_surface.forEachEdge([this](std::span<const WeldedSurface::EdgeUse> uses) { classify(uses); });
        closeCracks();
        measureChains();
        return std::move(m_creases);
    }

private:
    glm::dvec3 vertex(std::uint32_t index) const { return m_surface.positions[index]; }

    glm::vec3 shadingAt(std::size_t corner) const {
        const auto& [end, part] = *std::partition_point(m_partEnds.begin(), m_partEnds.end(),
                                                        [&](const auto& entry) { return entry.first <= corner; });
        return part->normals.empty() ? glm::vec3(0) : part->normals[part->indices[corner + part->indices.size() - end]];
    }

    /// None for a sliver so thin that rounding decides which way it faces.
    std::optional<Wing> wingOf(const WeldedSurface::EdgeUse& use) const {
        const glm::dvec3 normal = m_surface.areaNormal(use.triangle);
        const glm::dvec3 along = vertex(use.high) - vertex(use.low);
        Wing wing{};
        double longest = 0;
        for (std::size_t corner = 3 * std::size_t(use.triangle), count = 0; count < 3; ++corner, ++count) {
            const std::uint32_t index = m_surface.indices[corner];
            longest = std::max(longest, glm::distance(vertex(index), vertex(use.low)));
            if (index == use.low || index == use.high)
                wing.shading[index == use.high ? 1 : 0] = shadingAt(corner);
        }
        if (!(glm::length(normal) > std::min(m_rounding, 1e-3 * longest) * longest))
            return std::nullopt;
        wing.normal = glm::normalize(normal);
        wing.inward = glm::normalize(glm::cross(wing.normal, use.isAscending ? along : -along));
        return wing;
    }

    void classify(std::span<const WeldedSurface::EdgeUse> uses) {
        m_wings.clear();
        bool isDoubled = false;
        for (const WeldedSurface::EdgeUse& use : uses.first(std::min<std::size_t>(uses.size(), 16))) {
            const std::optional<Wing> wing = wingOf(use);
            const auto isSame = [&](const Wing& other) {
                return glm::dot(other.inward, wing->inward) > tolerance::sameDirectionCosine;
            };
            if (wing && std::none_of(m_wings.begin(), m_wings.end(), isSame))
                m_wings.push_back(*wing);
            else if (wing)
                isDoubled = true;
        }
        if (m_wings.empty())
            return;
        const WingedEdge edge{uses[0].low, uses[0].high, m_wings[0]};
        if (m_wings.size() > 2)
            addSharp(edge, edgeOf(edge, m_wings[1], true));
        else if (m_wings.size() == 2)
            add(edge, m_wings[1], isDoubled);
        else
            m_open.push_back(edge);
    }

    MeshEdge edgeOf(const WingedEdge& edge, const Wing& other, bool hasNoFront) const {
        const bool agree =
            glm::dot(glm::cross(edge.wing.normal, edge.wing.inward), glm::cross(other.normal, other.inward)) < 0;
        return {vertex(edge.from),
                vertex(edge.to),
                {edge.wing.normal, agree ? other.normal : -other.normal},
                0,
                agree && !hasNoFront};
    }

    void add(const WingedEdge& edge, const Wing& other, bool hasNoFront) {
        const Wing& own = edge.wing;
        const double cosine = -glm::dot(own.inward, other.inward);
        const auto meets = [&](int end) { return std::abs(glm::dot(own.shading[end], other.shading[end])) > 0.995F; };
        const bool isShadedSmooth = own.shading[0] == glm::vec3(0)
                                        ? cosine > std::cos(glm::radians(unshadedSmoothDegrees))
                                        : meets(0) && meets(1);
        if (cosine < (isShadedSmooth ? m_smoothCosine : m_sharpCosine))
            addSharp(edge, edgeOf(edge, other, hasNoFront));
        else if (m_keepsSmooth && cosine < 1 - 1e-7)
            m_creases.smooth.push_back(edgeOf(edge, other, hasNoFront));
    }

    void addSharp(const WingedEdge& edge, const MeshEdge& crease) {
        m_creases.sharp.push_back(crease);
        m_sharpEnds.emplace_back(edge.from, edge.to);
    }

    /// Faces that were meshed apart meet along edges that share no vertices. Such an edge takes the face across the
    /// crack as its second, and only what is left is a border.
    void closeCracks() {
        const double widest = tolerance::crackGap * m_mesh.bounds().diagonal();
        const auto lengthOf = [this](const WingedEdge& edge) {
            return glm::distance(vertex(edge.from), vertex(edge.to));
        };
        const auto gapFor = [&](const WingedEdge& edge) {
            return std::min(tolerance::crackGapByEdge * lengthOf(edge), widest) + m_rounding;
        };
        std::vector<Box> boxes;
        for (const WingedEdge& edge : m_open) {
            const glm::dvec3 from = vertex(edge.from);
            const glm::dvec3 to = vertex(edge.to);
            boxes.push_back(Box{glm::min(from, to), glm::max(from, to)}.grown(gapFor(edge)));
        }
        const BoundsTree tree(std::move(boxes));
        for (const WingedEdge& edge : m_open) {
            const glm::dvec3 along = (vertex(edge.to) - vertex(edge.from)) / lengthOf(edge);
            const glm::dvec3 middle = 0.5 * (vertex(edge.from) + vertex(edge.to));
            const WingedEdge* across = nullptr;
            double nearest = std::numeric_limits<double>::infinity();
            int tries = 0; // Bounded, for a heap of loose triangles.
            tree.query(
                [&](const Box& box) {
                    return tries < 64 && box.overlaps({middle, middle});
                },
                [&](std::uint32_t index) {
                    ++tries;
                    const WingedEdge& other = m_open[index];
                    const glm::dvec3 way = (vertex(other.to) - vertex(other.from)) / lengthOf(other);
                    const double gap =
                        glm::distance(middle, nearestOnSegment(vertex(other.from), vertex(other.to), middle));
                    if (gap < std::min(nearest, gapFor(other)) && std::abs(glm::dot(way, along)) > 0.9 &&
                        glm::dot(other.wing.inward, edge.wing.inward) < 0.9) {
                        nearest = gap;
                        across = &other;
                    }
                });
            if (across) {
                WingedEdge unshaded = edge;
                unshaded.wing.shading = {};
                add(unshaded, across->wing, false);
            } else {
                addSharp(edge, {vertex(edge.from), vertex(edge.to), {edge.wing.normal, edge.wing.normal}});
            }
        }
    }

    void measureChains() {
        DisjointSets joined(m_surface.positions.size());
        for (const auto& [from, to] : m_sharpEnds)
            joined.join(from, to);
        std::unordered_map<std::uint32_t, std::pair<Box, int>> chains;
        for (const auto& [from, to] : m_sharpEnds) {
            auto& [bounds, edges] = chains[joined.find(from).root];
            bounds.add(vertex(from));
            bounds.add(vertex(to));
            ++edges;
        }
        for (std::size_t index = 0; index < m_sharpEnds.size(); ++index) {
            const auto& [bounds, edges] = chains[joined.find(m_sharpEnds[index].first).root];
            m_creases.sharp[index].extent = m_isScan && edges < shortestChainOnScan ? 0 : float(bounds.diagonal());
        }
        const auto isNoise = [](const MeshEdge& edge) { return edge.extent == 0; };
        if (m_keepsSmooth)
            std::ranges::copy_if(m_creases.sharp, std::back_inserter(m_creases.smooth), isNoise);
        std::erase_if(m_creases.sharp, isNoise);
    }

    const Mesh& m_mesh;
    const WeldedSurface& m_surface;
    bool m_keepsSmooth;
    bool m_isScan;
    double m_rounding;
    double m_sharpCosine = 0;
    double m_smoothCosine = 0;
    std::vector<std::pair<std::size_t, const MeshPart*>> m_partEnds; ///< Where each part's corners end in the surface.
    std::vector<Wing> m_wings;
    std::vector<WingedEdge> m_open;
    std::vector<WeldedSurface::DirectedEdge> m_sharpEnds;
    Creases m_creases;
};

} // namespace

Creases findCreases(const Mesh& mesh, double degrees, SmoothEdges smoothEdges) {
    return CreaseFinder(mesh, degrees, smoothEdges).find();
}

} // namespace frisket
