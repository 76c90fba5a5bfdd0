#include "core/drawing/lines/contours.h"

#include <algorithm>

namespace frisket {
namespace {

/// The rule is that of `borderBetween` in `seeds.glsl`.
bool isDepthDiscontinuity(const FaceGrid& grid, Layer layer, const glm::dvec2& from, const glm::dvec2& to) {
    const Face* a = grid.faceAt(from, layer);
    const Face* b = grid.faceAt(to, layer);
    if (!a || !b || a->owner.id != b->owner.id || a->owner.isCap != b->owner.isCap)
        return true;
    const double pixel = grid.projector().nearnessOfPixel(a->nearnessAt(from)) * glm::distance(from, to);
    glm::dvec2 slopes(glm::dot(a->slope, to - from), glm::dot(b->slope, to - from));
    const double steepest = std::max(6 * pixel, 4 * std::min(std::abs(slopes.x), std::abs(slopes.y)));
    slopes = glm::clamp(slopes, -steepest, steepest);
    const double change = b->nearnessAt(to) - a->nearnessAt(from);
    return std::abs(change - std::clamp(change, std::min(slopes.x, slopes.y), std::max(slopes.x, slopes.y))) >
           3 * pixel;
}

} // namespace

void addOccludingParts(const Polyline& contour, const FaceGrid& grid, Layer layer, double unit,
                       std::vector<Segment>& kept) {
    constexpr double longestGap = 3; // Within a line that goes on.
    std::vector<Segment> gap;
    double gapLength = 0;
    forEachStep(contour, unit, [&](const Segment& step) {
        const glm::dvec2 middle = 0.5 * (step[0] + step[1]);
        const glm::dvec2 across = 0.5 * unit * sideOf(step);
        if (!isDepthDiscontinuity(grid, layer, middle - across, middle + across)) {
            gap.push_back(step);
            gapLength += glm::distance(step[0], step[1]);
            return;
        }
        if (gapLength <= longestGap * unit)
            kept.insert(kept.end(), gap.begin(), gap.end());
        kept.push_back(step);
        gap.clear();
        gapLength = 0;
    });
    // A line that stops just short of its end would not meet the next.
    if (gapLength <= longestGap * unit && gapLength < 0.5 * lengthOf(contour))
        kept.insert(kept.end(), gap.begin(), gap.end());
}

} // namespace frisket
