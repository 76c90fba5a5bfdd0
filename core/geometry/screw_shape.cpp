#include "core/geometry/screw_shape.h"

#include "core/geometry/shape_frame.h"

#include <glm/vec2.hpp>

#include <algorithm>
#include <numbers>

namespace frisket {
namespace {

constexpr int sliceCount = 192;

/// A cross-section, measured from the axis.
struct ScrewSlice {
    static constexpr std::size_t directions = 12;

    double outer = 0;
    double inner = std::numeric_limits<double>::infinity(); ///< To the nearest surface.
    std::array<double, directions> reach{};

    /// 1 for a circle, and 0.87 for a hexagon.
    double roundness() const { return outer > 0 ? std::ranges::min(reach) / outer : 0; }
    bool isSolid() const { return inner > 0.76 * outer; }

    void add(const glm::dvec2& from, const glm::dvec2& to) {
        static const auto units = [] {
            std::array<glm::dvec2, directions> all{};
            for (double angle = 0; glm::dvec2 & unit : all) {
                unit = {std::cos(angle), std::sin(angle)};
                angle += 2 * std::numbers::pi / directions;
            }
            return all;
        }();
        const glm::dvec2 along = to - from;
        const double share = from == to ? 0 : std::clamp(-glm::dot(from, along) / glm::dot(along, along), 0.0, 1.0);
        inner = std::min(inner, glm::length(from + share * along));
        outer = std::max({outer, glm::length(from), glm::length(to)});
        for (std::size_t index = 0; index < directions; ++index)
            reach[index] = std::max({reach[index], glm::dot(from, units[index]), glm::dot(to, units[index])});
    }
};

/// Triangles with z along the axis, from 0 to `length`.
struct AxialSurface {
    AxialSurface(const PlacedShape& shape, const glm::dmat3& frame, const Box& bounds) : length(bounds.size().z) {
        const glm::dvec3 origin(bounds.centre().x, bounds.centre().y, bounds.min.z);
        for (const PlacedMesh& body : shape) {
            const glm::dmat4 to = translation(-origin) * glm::dmat4(glm::transpose(frame)) * body.transform;
            body.mesh->forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
                triangles.push_back({transformPoint(to, a), transformPoint(to, b), transformPoint(to, c)});
            });
        }
    }

    std::vector<ScrewSlice> slices() const {
        const double pitch = length / sliceCount;
        std::vector<ScrewSlice> all(sliceCount);
        for (std::array<glm::dvec3, 3> corners : triangles) {
            std::ranges::sort(corners, {}, [](const glm::dvec3& corner) { return corner.z; });
            const auto& [low, middle, high] = corners;
            for (int slice = std::max(0, int(low.z / pitch)); slice < sliceCount; ++slice) {
                const double z = (slice + 0.5) * pitch;
                const auto on = [z](const glm::dvec3& from, const glm::dvec3& to) {
                    return glm::dvec2(glm::mix(from, to, (z - from.z) / (to.z - from.z)));
                };
                if (z >= high.z)
                    break;
                if (z > low.z)
                    all[slice].add(on(low, high), z < middle.z ? on(low, middle) : on(middle, high));
            }
        }
        return all;
    }

    /// The greatest z of what lies farther than this from the axis.
    double endOfWiderThan(double radius) const {
        double end = 0;
        for (const std::array<glm::dvec3, 3>& corners : triangles)
            for (const glm::dvec3& corner : corners)
                end = glm::length(glm::dvec2(corner)) > radius ? std::max(end, corner.z) : end;
        return end;
    }

    double length;
    std::vector<std::array<glm::dvec3, 3>> triangles;
};

/// With the head at the low end of the frame's z.
std::optional<ScrewShape> screwAlong(const PlacedShape& shape, const glm::dmat3& frame) {
    const Box bounds = boundsInFrame(shape, frame);
    const glm::dvec3 size = bounds.size();
    if (!std::isnormal(size.x * size.y * size.z) || size.z < 0.5 * size.x || size.x > 1.2 * size.y ||
        size.y > 1.2 * size.x)
        return std::nullopt;
    const AxialSurface surface(shape, frame, bounds);
    const std::vector<ScrewSlice> slices = surface.slices();
    const auto widest = [&](int from, int to) {
        return std::ranges::max(std::span(slices).subspan(from, to - from), {}, &ScrewSlice::outer).outer;
    };
    const double pitch = size.z / sliceCount;
    const double headRadius = widest(0, sliceCount);
    const double tipRadius = widest(sliceCount * 3 / 4, sliceCount);
    const bool hasHead = headRadius > 1.25 * tipRadius;
    const double headHeight = hasHead ? surface.endOfWiderThan(1.2 * tipRadius) : 0; // Past any fillet under it.
    const int shankStart = hasHead ? int(std::ceil(headHeight / pitch)) : sliceCount / 2;
    // Only a thumb screw's wide head is tall too. Anything else of that kind is a stepped shaft.
    if (shankStart > sliceCount * 3 / 4 || headRadius > 4.3 * tipRadius ||
        headHeight > (headRadius > 3 * tipRadius ? 5.2 : 2.7) * tipRadius)
        return std::nullopt;
    const auto shank = std::span(slices).subspan(shankStart);
    const auto isShank = [&](const ScrewSlice& slice) {
        return slice.isSolid() && slice.roundness() > 0.74 && std::abs(slice.outer / tipRadius - 0.89) < 0.17;
    };
    if (double(std::ranges::count_if(shank, isShank)) < 0.7 * double(shank.size()))
        return std::nullopt;

    // A countersunk head is widest at the top, and narrows at about 45 degrees where a plain one has a step.
    const double overhang = headRadius - tipRadius;
    const auto isOnCone = [&](double share) {
        const double radius = slices[std::min(int(share * overhang / pitch), sliceCount - 1)].outer;
        return std::abs(radius - (headRadius - share * overhang)) < 0.3 * overhang;
    };
    const bool isCountersunk =
        hasHead && isOnCone(0.15) && isOnCone(0.45) && isOnCone(0.6) && isOnCone(0.75) && headRadius < 2.6 * tipRadius;
    const auto head =
        std::span(slices).first(hasHead ? std::clamp(int(overhang / pitch), shankStart, sliceCount) : sliceCount / 8);
    const bool hasDrive = std::ranges::any_of(head, [&](const ScrewSlice& slice) {
        return slice.outer > 0 &&
               (!slice.isSolid() || (hasHead && slice.outer > 1.25 * tipRadius && slice.inner < 0.9 * slice.outer));
    });
    if (!hasHead && (!hasDrive || size.z > 16 * tipRadius))
        return std::nullopt;
    return ScrewShape{frame[2], 2 * tipRadius, isCountersunk ? size.z : size.z - headHeight, hasHead, hasDrive};
}

} // namespace

std::optional<ScrewShape> screwShapeOf(const PlacedShape& shape) {
    const glm::dmat3 frame = lengthwiseFrameOf(shape);
    // A short screw is wider than it is long.
    for (const int axis : {0, 2})
        for (const double way : {1, -1})
            if (std::optional<ScrewShape> screw =
                    screwAlong(shape, {frame[(axis + 1) % 3], way * frame[(axis + 2) % 3], way * frame[axis]}))
                return screw;
    return std::nullopt;
}

} // namespace frisket
