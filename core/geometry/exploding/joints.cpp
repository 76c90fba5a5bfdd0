#include "core/geometry/exploding/joints.h"

#include "core/geometry/exploding/blocking.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket::exploding {
namespace {

constexpr std::size_t mostPartsWithJoints = 2000;
constexpr std::size_t mostTrianglesWithJoints = 2'000'000;
constexpr std::size_t mostPairsForJoints = 20'000;
/// Of the part's length. A thicker rod is a shaft, which the part's own shape tells of.
constexpr double thickestBolt = 0.25;
constexpr double leastLarger = 1.2; ///< By bulk.

} // namespace

Joints::Joints(const Scene& scene, const std::vector<Part>& parts) {
    if (parts.size() > mostPartsWithJoints)
        return;
    ObjectIds pieces;
    std::size_t triangles = 0;
    for (const Part& part : parts)
        for (const ObjectId body : bodiesOf(scene, pieces.emplace_back(part.id)))
            triangles += scene.object(body).mesh->count(Topology::Triangles);
    if (triangles <= mostTrianglesWithJoints)
        m_mates.emplace(scene, pieces);
}

bool Joints::mayLook() const {
    return m_mates && m_mates->effort() < mostPairsForJoints;
}

std::vector<glm::dvec3> Joints::boltAxes(Index part, Index other) {
    std::vector<glm::dvec3> axes;
    if (!m_mates || !mayLook() || m_mates->shape(other).bulk() < leastLarger * m_mates->shape(part).bulk())
        return axes;
    for (const mating::Bore& bore : m_mates->boresIn(part)) {
        const std::optional<mating::Rod>& rod = m_mates->shape(bore.rod).rod();
        if (!rod || !(bore.isClosed || rod->hasHead()) || !liesInBore(bore.rod, other) ||
            2 * rod->tipRadius > thickestBolt * m_mates->shape(part).length())
            continue;
        const glm::dvec3& axis = rod->axis.direction;
        if (std::min(m_mates->hindrance(part, other, {axis}), m_mates->hindrance(part, other, {-axis})) <
            mating::Hindrance::Blocked)
            mating::addAxis(axes, axis);
    }
    // A bracket with a shaft through it, across its bolts, must slide off that instead.
    for (const mating::Bore& bore : m_mates->boresIn(part)) {
        const std::optional<mating::Rod>& rod = m_mates->shape(bore.rod).rod();
        if (rod && bore.isClosed && !liesInBore(bore.rod, other) && m_mates->boresAlong(bore.rod).size() > 1)
            std::erase_if(axes, [&](const glm::dvec3& axis) { return !areParallel(axis, rod->axis.direction); });
    }
    return axes;
}

bool Joints::liesInBore(Index part, Index other) {
    return m_mates && mayLook() && std::ranges::any_of(m_mates->boresAlong(part), [&](const mating::Bore& bore) {
               return bore.piece == other && bore.isClosed;
           });
}

bool Joints::isCovered(Index part, Index other, const glm::dvec3& direction) {
    return m_mates && mayLook() && m_mates->hindrance(part, other, {direction}) >= mating::Hindrance::Blocked &&
           m_mates->hindrance(part, other, {-direction}) < mating::Hindrance::Blocked;
}

} // namespace frisket::exploding
