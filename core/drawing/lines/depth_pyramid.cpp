#include "core/drawing/lines/depth_pyramid.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr float infinitelyFar = -std::numeric_limits<float>::infinity();

} // namespace

DepthPyramid::DepthPyramid(const IdDepthMap& idDepth, const std::vector<bool>& isOpaque, const Projector& projector) {
    if (idDepth.depths.empty())
        return;
    Level level{{idDepth.size.width(), idDepth.size.height()}, std::vector(idDepth.ids.size(), infinitelyFar)};
    m_scale = {idDepth, projector.size()};
    for (std::size_t at = 0; at < idDepth.ids.size(); ++at) {
        // With room for a valley between two samples, and for the depth buffer's rounding.
        if (const double depth = idDepth.depths[at]; isOpaque[toIndex(idDepth.ids[at])])
            level.nearness[at] =
                float(projector.nearnessOf(1.0001 * depth + 3 * projector.pixelSizeAt(depth) / m_scale.factor()));
    }
    m_levels.push_back(std::move(level));
    while (m_levels.back().size != glm::ivec2(1)) {
        const Level& finer = m_levels.back();
        Level coarser{(finer.size + 1) / 2};
        coarser.nearness.assign(std::size_t(coarser.size.x) * coarser.size.y, -infinitelyFar);
        for (int y = 0; y < finer.size.y; ++y) {
            for (int x = 0; x < finer.size.x; ++x) {
                float& least = coarser.nearness[y / 2 * coarser.size.x + x / 2];
                least = std::min(least, finer.nearness[y * finer.size.x + x]);
            }
        }
        m_levels.push_back(std::move(coarser));
    }
}

double DepthPyramid::nearnessWithin(const glm::dvec2& low, const glm::dvec2& high) const {
    if (m_levels.empty())
        return infinitelyFar;
    // The samples all round the rectangle count too.
    const glm::dvec2 limit = m_levels[0].size - 1;
    glm::ivec2 first = glm::clamp(m_scale.toMap(low) - 0.5, glm::dvec2(0), limit);
    glm::ivec2 last = glm::clamp(m_scale.toMap(high) + 0.5, glm::dvec2(0), limit);
    const Level* level = m_levels.data();
    for (; std::max(last.x - first.x, last.y - first.y) > 3; ++level) {
        first /= 2;
        last /= 2;
    }
    float least = -infinitelyFar;
    for (int y = first.y; y <= last.y; ++y)
        for (int x = first.x; x <= last.x; ++x)
            least = std::min(least, level->nearness[y * level->size.x + x]);
    return least;
}

} // namespace frisket
