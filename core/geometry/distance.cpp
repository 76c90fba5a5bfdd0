#include "core/geometry/distance.h"

#include "core/geometry/triangle_tree.h"

#include <QCoreApplication>

#include <map>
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

    bool isEmpty() const { return m_corners.empty(); }
    TriangleTree takeTree() { return {std::move(m_positions), std::move(m_corners)}; }
    ObjectId ownerOf(std::uint32_t triangle) const { return m_ownersByEnd.upper_bound(triangle)->second; }

private:
    void add(ObjectId id, const Mesh& mesh, const glm::dmat4& world) {
        for (const MeshPart& part : mesh.parts()) {
            const auto base = std::uint32_t(m_positions.size());
            for (const glm::vec3& position : part.positions)
                m_positions.push_back(transformPoint(world, position));
            const auto step = std::size_t(part.topology);
            for (std::size_t at = 0; at + step <= part.indices.size(); at += step)
                m_corners.push_back(
                    {base + part.indices[at], base + part.indices[at + step / 2], base + part.indices[at + step - 1]});
        }
        m_ownersByEnd.try_emplace(m_corners.size(), id);
    }

    std::vector<glm::dvec3> m_positions;
    std::vector<TriangleTree::Corners> m_corners;
    std::map<std::size_t, ObjectId> m_ownersByEnd;
};

/// Whether all of `other` lies at least this far to one side of the triangle's plane. Boxes are loose round turned
/// faces.
bool isBeyond(const Triangle& triangle, const Triangle& other, double distance) {
    const glm::dvec3 normal = areaNormalOf(triangle);
    const auto [least, most] =
        std::minmax({glm::dot(other[0] - triangle[0], normal), glm::dot(other[1] - triangle[0], normal),
                     glm::dot(other[2] - triangle[0], normal)});
    return std::max(least, -most) > distance * glm::length(normal);
}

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
    const TriangleTree a = from.takeTree();
    if (!progress.reach(0.1))
        return cancelled();
    const TriangleTree b = to.takeTree();

    // The search is slow where the surfaces run side by side, and then it comes to nearly every triangle.
    const Progress searching = progress.part(0.2, 1);
    std::vector<bool> isVisited(a.size());
    std::size_t visited = 0;
    Gap gap;
    double reach = std::numeric_limits<double>::infinity();
    a.visitPairs(b, reach, [&](std::uint32_t own, std::uint32_t other) {
        const Triangle one = a.triangle(own);
        const Triangle two = b.triangle(other);
        const bool isWanted =
            isVisited[own] ? !progress.isCancelled() : searching.reach(double(visited++) / double(a.size()));
        isVisited[own] = true;
        if (!isWanted)
            reach = 0;
        if (isBeyond(one, two, reach) || isBeyond(two, one, reach))
            return;
        const std::array<glm::dvec3, 2> points = nearestBetween(one, two);
        if (const double distance = glm::distance(points[0], points[1]); distance < reach) {
            gap = {points, {from.ownerOf(own), to.ownerOf(other)}};
            reach = distance * (1 - 1e-12); // Parallel faces have many pairs that are as near but for rounding.
        }
    });
    return progress.isCancelled() ? cancelled() : Result<Gap>(gap);
}

} // namespace frisket
