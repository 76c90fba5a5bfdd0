#include "core/geometry/distance.h"

#include "core/geometry/oriented_tree.h"
#include "core/geometry/triangle_tree.h"

#include <QCoreApplication>

#include <set>

namespace frisket {
namespace {

class Text {
    Q_DECLARE_TR_FUNCTIONS(Distance)
};

/// The elements of one side's objects, in world space.
class Side {
public:
    Side(const Scene& scene, ObjectSpan own, ObjectSpan others) {
        std::set<ObjectId> seen(own.begin(), own.end());
        ObjectIds pending(seen.begin(), seen.end());
        seen.insert(others.begin(), others.end());
        while (!pending.empty()) {
            const ObjectId id = pending.back();
            pending.pop_back();
            if (scene.object(id).mesh)
                add(id, *scene.object(id).mesh, scene.world(id));
            for (const ObjectId child : scene.children(id))
                if (scene.object(child).isVisible && !scene.object(child).traits().cuts && !seen.contains(child))
                    pending.push_back(child);
        }
    }

    bool isEmpty() const { return m_elements.empty(); }
    OrientedTree takeTree() { return {std::move(m_positions), std::move(m_elements)}; }

private:
    void add(ObjectId id, const Mesh& mesh, const glm::dmat4& world) {
        for (const MeshPart& part : mesh.parts()) {
            const auto base = std::uint32_t(m_positions.size());
            for (const glm::vec3& position : part.positions)
                m_positions.push_back(transformPoint(world, position));
            const auto step = std::size_t(part.topology);
            for (std::size_t at = 0; at + step <= part.indices.size(); at += step)
                m_elements.push_back(
                    {{base + part.indices[at], base + part.indices[at + step / 2], base + part.indices[at + step - 1]},
                     toIndex(id)});
        }
    }

    std::vector<glm::dvec3> m_positions;
    std::vector<OrientedTree::Element> m_elements;
};

/// A leaf's triangles in the space of some box, with what quickly tells that two of them are far apart.
class PlacedLeaf {
public:
    PlacedLeaf(const OrientedTree& tree, const OrientedTree::Node& leaf, const OrientedBox& space) {
        for (std::size_t index = 0; index < leaf.elements.size(); ++index) {
            const auto [a, b, c] = tree.triangle(leaf.elements[index]);
            m_triangles[index] = {space.toOwnSpace(a), space.toOwnSpace(b), space.toOwnSpace(c)};
            m_boxes[index] = boxOf(m_triangles[index]);
            m_normals[index] = areaNormalOf(m_triangles[index]);
        }
    }

    const Box& box(std::size_t index) const { return m_boxes[index]; }
    const Triangle& triangle(std::size_t index) const { return m_triangles[index]; }

    /// Whether all of `other` lies at least this far to one side of a triangle's plane.
    bool isBeyond(std::size_t index, const Triangle& other, double distance) const {
        const glm::dvec3& normal = m_normals[index];
        const auto heightOf = [&](const glm::dvec3& point) { return glm::dot(point - m_triangles[index][0], normal); };
        const auto [least, most] = std::minmax({heightOf(other[0]), heightOf(other[1]), heightOf(other[2])});
        const double height = std::max(least, -most);
        return height > 0 && height * height > distance * distance * glm::dot(normal, normal);
    }

private:
    std::array<Triangle, OrientedTree::Node::leafSize> m_triangles;
    std::array<Box, OrientedTree::Node::leafSize> m_boxes;
    std::array<glm::dvec3, OrientedTree::Node::leafSize> m_normals;
};

/// Branch and bound through both trees, nearer boxes first.
class GapSearch {
public:
    GapSearch(Side& from, Side& to, Progress progress)
        : m_trees{from.takeTree(), to.takeTree()}, m_progress(std::move(progress)),
          m_isReached(m_trees[0].root().elements.size()) {}

    Gap run() {
        search({&m_trees[0].root(), &m_trees[1].root()});
        return m_gap;
    }

private:
    using Node = OrientedTree::Node;
    using Pair = std::array<Node*, 2>;

    void search(const Pair& nodes) {
        if (m_progress.isCancelled())
            return;
        if (nodes[0]->isLeaf() && nodes[1]->isLeaf())
            return compare(*nodes[0], *nodes[1]);
        const std::size_t opened =
            nodes[0]->isLeaf() || (!nodes[1]->isLeaf() && nodes[1]->spread > nodes[0]->spread) ? 1 : 0;
        const Pair halves = m_trees[opened].halvesOf(*nodes[opened]);
        const OrientedBox& other = nodes[1 - opened]->box;
        const std::array gaps{leastSquaredGap(halves[0]->box, other), leastSquaredGap(halves[1]->box, other)};
        const auto centreGap = [&](std::size_t half) { return glm::distance(halves[half]->box.centre, other.centre); };
        const std::size_t nearer = (gaps[0] == gaps[1] ? centreGap(1) < centreGap(0) : gaps[1] < gaps[0]) ? 1 : 0;
        for (const std::size_t half : {nearer, 1 - nearer}) {
            Pair next = nodes;
            next[opened] = halves[half];
            if (gaps[half] < m_reach * m_reach)
                search(next);
        }
    }

    void compare(const Node& a, const Node& b) {
        noteReached(a);
        const PlacedLeaf own(m_trees[0], a, a.box);
        const PlacedLeaf others(m_trees[1], b, a.box);
        for (std::size_t i = 0; i < a.elements.size(); ++i)
            for (std::size_t k = 0; k < b.elements.size(); ++k)
                if (squaredGap(own.box(i), others.box(k)) < m_reach * m_reach &&
                    !own.isBeyond(i, others.triangle(k), m_reach) && !others.isBeyond(k, own.triangle(i), m_reach))
                    offer(a.elements[i], b.elements[k]);
    }

    void offer(const OrientedTree::Element& a, const OrientedTree::Element& b) {
        const Gap gap{nearestBetween(m_trees[0].triangle(a), m_trees[1].triangle(b)),
                      {ObjectId(a.owner), ObjectId(b.owner)}};
        if (gap.distance() < m_reach) {
            m_gap = gap;
            m_reach = gap.distance() * (1 - 1e-12); // Parallel faces have many pairs that are as near but for rounding.
        }
    }

    /// The search is slow where the surfaces run side by side, and then it comes to nearly every leaf.
    void noteReached(const Node& leaf) {
        const std::size_t first = leaf.elements.data() - m_trees[0].root().elements.data();
        if (m_isReached[first])
            return;
        m_isReached[first] = true;
        m_reached += leaf.elements.size();
        if (!m_progress.reach(double(m_reached) / double(m_isReached.size())))
            m_reach = 0;
    }

    std::array<OrientedTree, 2> m_trees;
    Progress m_progress;
    std::vector<bool> m_isReached; ///< For the first element of each leaf of the first tree.
    std::size_t m_reached = 0;
    Gap m_gap;
    double m_reach = std::numeric_limits<double>::infinity();
};

} // namespace

Result<Gap> shortestGap(const Scene& scene, ObjectSpan first, ObjectSpan second, const Progress& progress) {
    if (const auto both = std::ranges::find_first_of(first, second); both != first.end())
        return fail(
            Text::tr("A distance needs two objects, and \"%1\" is at both ends.").arg(scene.object(*both).name));
    Side from(scene, first, second);
    Side to(scene, second, first);
    if (from.isEmpty() || to.isEmpty())
        return fail(Text::tr("\"%1\" has no surface to measure from.")
                        .arg(scene.object((from.isEmpty() ? first : second).front()).name));
    if (!progress.reach(0.02))
        return cancelled();
    const Gap gap = GapSearch(from, to, progress.part(0.1, 1)).run();
    return progress.isCancelled() ? cancelled() : Result<Gap>(gap);
}

} // namespace frisket
