#include "core/geometry/bodies.h"

#include "core/geometry/closing/orientation.h"
#include "core/geometry/closing/seams.h"
#include "core/geometry/closing/shell_boxes.h"
#include "core/geometry/disjoint_sets.h"
#include "core/geometry/triangle_tree.h"

#include <cmath>
#include <numbers>
#include <optional>

namespace frisket {
namespace {

using EdgeUse = WeldedSurface::EdgeUse;
constexpr std::uint32_t none = ~0U;

/// Triangles that hang together.
struct Shell {
    std::vector<std::uint32_t> triangles;
    Box bounds;
    double volume = 0; ///< Signed; 0 if it is too open to have one.
    bool isHollow = false;
    std::optional<TriangleTree> tree;
};

class BodyFinder {
public:
    explicit BodyFinder(const Mesh& mesh)
        : m_mesh(mesh), m_surface(mesh.derived<WeldedSurface>()), m_sets(m_surface.triangleCount()) {
        m_surface.forEachEdge([this](std::span<const EdgeUse> uses) { joinAcross(uses); });
        joinOpenShells();
        joinCollapsed();
        joinHollows();
    }

    /// Returns how many there are.
    std::uint32_t number(std::vector<std::uint32_t>& numbers) {
        std::uint32_t count = 0;
        numbers.resize(m_surface.triangleCount());
        for (std::uint32_t triangle = 0; triangle < numbers.size(); ++triangle) {
            const std::uint32_t root = rootOf(triangle);
            numbers[triangle] = root == triangle ? count++ : numbers[root];
        }
        return count;
    }

private:
    std::uint32_t rootOf(std::uint32_t triangle) { return m_sets.find(triangle).root; }
    std::span<const std::uint32_t> verticesOf(std::size_t triangle) const {
        return std::span(m_surface.indices).subspan(3 * triangle, 3);
    }
    bool isCollapsed(std::uint32_t triangle) const {
        const auto vertices = verticesOf(triangle);
        return vertices[0] == vertices[1] || vertices[1] == vertices[2] || vertices[2] == vertices[0];
    }

    void joinAcross(std::span<const EdgeUse> uses) {
        if (uses.size() == 2) {
            m_sets.join(uses[0].triangle, uses[1].triangle);
            return;
        }
        m_fan.clear();
        for (const EdgeUse& use : uses)
            if (!isCollapsed(use.triangle))
                m_fan.emplace_back(0, use);
        if (m_fan.size() == 1)
            m_atBorders.push_back(m_fan[0].second.triangle);
        if (m_fan.size() < 4 || !joinWedges())
            for (const auto& [angle, use] : m_fan)
                m_sets.join(use.triangle, m_fan[0].second.triangle);
    }

    /// Where bodies share an edge, each is a wedge between two of its faces. False if the faces make no such wedges.
    bool joinWedges() {
        const EdgeUse first = m_fan[0].second;
        const glm::dvec3 axis =
            glm::normalize(glm::dvec3(m_surface.positions[first.high]) - glm::dvec3(m_surface.positions[first.low]));
        const auto awayFromEdge = [&](const EdgeUse& use) {
            return glm::cross(m_surface.areaNormal(use.triangle), use.isAscending ? axis : -axis);
        };
        const glm::dvec3 x = awayFromEdge(first);
        const glm::dvec3 y = glm::cross(axis, x);
        for (auto& [angle, use] : m_fan) {
            // Each leans a little into its own body, which puts faces that coincide in order.
            const glm::dvec3 away = awayFromEdge(use);
            angle = std::remainder(std::atan2(glm::dot(away, y), glm::dot(away, x)) + (use.isAscending ? -2e-3 : 2e-3),
                                   2 * std::numbers::pi);
        }
        std::ranges::sort(m_fan, {}, &std::pair<double, EdgeUse>::first);
        const auto at = [&](std::size_t index) { return m_fan[index % m_fan.size()].second; };
        for (std::size_t index = 0; index < m_fan.size(); ++index)
            if (at(index).isAscending == at(index + 1).isAscending)
                return false;
        for (std::size_t index = 0; index < m_fan.size(); ++index)
            if (!at(index).isAscending)
                m_sets.join(at(index).triangle, at(index + 1).triangle);
        return true;
    }

    /// Open shells are one where they share a vertex, or where only a crack lies between them.
    void joinOpenShells() {
        if (!hasSeveralOpenShells())
            return;
        std::vector<std::uint32_t> firstAt(m_surface.positions.size(), none);
        for (const std::uint32_t triangle : m_atBorders)
            for (const std::uint32_t vertex : verticesOf(triangle))
                joinFirst(firstAt[vertex], triangle);
        if (!hasSeveralOpenShells())
            return;
        const std::array ends{m_surface.triangleCount()};
        closing::PatchedSurface patched(m_surface, m_mesh.bounds(), ends);
        closing::sewSeams(patched);
        const std::vector<closing::Orientation> orientations = closing::orientPatches(patched);
        std::vector<std::uint32_t> firstOfSheet(orientations.size(), none);
        for (const std::uint32_t triangle : m_atBorders)
            if (const std::uint32_t patch = patched.triangles[triangle].patch;
                patch != closing::PatchedSurface::noPatch)
                joinFirst(firstOfSheet[orientations[patch].sheet], triangle);
    }

    bool hasSeveralOpenShells() {
        return std::ranges::any_of(m_atBorders,
                                   [&](std::uint32_t each) { return rootOf(each) != rootOf(m_atBorders[0]); });
    }

    void joinFirst(std::uint32_t& first, std::uint32_t triangle) {
        first = first == none ? triangle : first;
        m_sets.join(first, triangle);
    }

    /// A triangle without area is no body: it goes with one that it touches, or else with any.
    void joinCollapsed() {
        std::vector<std::uint32_t> collapsed;
        std::vector<std::uint32_t> userOf(m_surface.positions.size(), none);
        std::uint32_t any = 0;
        for (std::uint32_t triangle = 0; triangle < m_surface.triangleCount(); ++triangle) {
            if (isCollapsed(triangle))
                collapsed.push_back(triangle);
            else
                for (const std::uint32_t vertex : verticesOf(triangle))
                    any = userOf[vertex] = triangle;
        }
        for (const std::uint32_t triangle : collapsed) {
            const auto vertices = verticesOf(triangle);
            const std::uint32_t user = std::min({userOf[vertices[0]], userOf[vertices[1]], userOf[vertices[2]]});
            if (rootOf(triangle) == triangle)
                m_sets.join(triangle, user != none ? user : any);
        }
    }

    /// Those with a volume, the largest first.
    std::vector<Shell> findShells() {
        std::vector<std::uint32_t> numbers;
        std::vector<Shell> shells(number(numbers));
        if (shells.size() < 2)
            return {};
        for (std::uint32_t triangle = 0; triangle < numbers.size(); ++triangle)
            shells[numbers[triangle]].triangles.push_back(triangle);
        for (Shell& shell : shells) {
            const glm::dvec3 apex = m_surface.triangle(shell.triangles[0])[0];
            glm::dvec3 opening(0);
            double area = 0;
            for (const std::uint32_t triangle : shell.triangles) {
                const Triangle corners = m_surface.triangle(triangle);
                const glm::dvec3 normal = areaNormalOf(corners);
                shell.bounds.add(boxOf(corners));
                shell.volume += glm::dot(corners[0] - apex, normal) / 6;
                opening += normal;
                area += glm::length(normal);
            }
            if (glm::length(opening) > 0.3 * area)
                shell.volume = 0;
        }
        std::erase_if(shells, [](const Shell& shell) { return shell.volume == 0; });
        std::ranges::stable_sort(shells, std::greater(), [](const Shell& shell) { return std::abs(shell.volume); });
        return shells;
    }

    bool liesWithin(const Shell& inner, Shell& outer) const {
        if (!outer.tree) {
            std::vector<glm::dvec3> positions;
            for (const std::uint32_t triangle : outer.triangles)
                std::ranges::copy(m_surface.triangle(triangle), std::back_inserter(positions));
            outer.tree = TriangleTree::ofSoup(std::move(positions));
        }
        constexpr std::size_t samples = 5;
        for (std::size_t sample = 0; sample < samples; ++sample) {
            // Just within the inner shell, as the two may touch.
            const Triangle corners = m_surface.triangle(inner.triangles[sample * inner.triangles.size() / samples]);
            const glm::dvec3 normal = areaNormalOf(corners);
            const double step = std::copysign(1e-4 * inner.bounds.diagonal(), -inner.volume);
            if (glm::length(normal) > 0 && !outer.tree->encloses(centreOf(corners) + step * glm::normalize(normal)))
                return false;
        }
        return true;
    }

    /// A hollow faces against the smallest shell round it, unless that is a hollow itself.
    void joinHollows() {
        std::vector<Shell> shells = findShells();
        const auto facesOut = [](const Shell& shell) { return shell.volume > 0; };
        if (std::ranges::all_of(shells, facesOut) || std::ranges::none_of(shells, facesOut))
            return;
        const closing::ShellBoxes boxes(shells);
        for (std::uint32_t index = 0; index < shells.size(); ++index) {
            Shell& shell = shells[index];
            std::vector<std::uint32_t> larger;
            boxes.forEachAround(index, shell.bounds, [&](std::uint32_t other) { larger.push_back(other); });
            std::ranges::sort(larger, std::greater());
            const auto around =
                std::ranges::find_if(larger, [&](std::uint32_t other) { return liesWithin(shell, shells[other]); });
            if (around == larger.end())
                continue;
            const Shell& outer = shells[*around];
            shell.isHollow = !outer.isHollow && facesOut(outer) != facesOut(shell);
            if (shell.isHollow)
                m_sets.join(shell.triangles[0], outer.triangles[0]);
        }
    }

    const Mesh& m_mesh;
    const WeldedSurface& m_surface;
    DisjointSets m_sets; ///< Of triangles.
    std::vector<std::uint32_t> m_atBorders;
    std::vector<std::pair<double, EdgeUse>> m_fan; ///< The faces round one edge, with their angles about it.
};

} // namespace

Bodies::Bodies(const Mesh& mesh) {
    if (mesh.count(Topology::Triangles) > 0)
        count = BodyFinder(mesh).number(ofTriangle);
}

} // namespace frisket
