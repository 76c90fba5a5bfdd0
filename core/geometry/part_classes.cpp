#include "core/geometry/part_classes.h"

#include "core/geometry/neighbours.h"

#include <algorithm>

namespace frisket {
namespace {

/// Soft enough for black lines to show on, with those that follow each other far apart.
constexpr Color palette[] = {{112, 160, 214}, {236, 160, 84},  {122, 184, 110}, {218, 110, 106},
                             {166, 134, 204}, {232, 208, 96},  {92, 190, 188},  {228, 148, 190},
                             {170, 130, 96},  {186, 196, 204}, {176, 196, 76},  {96, 112, 190}};

/// 45 degrees either way first, as in a drawing; then 15 and 75.
constexpr float hatchSlopes[] = {1, -1, 3.73F, -0.27F, -3.73F, 0.27F};

template <class Takes>
std::vector<std::uint8_t> classesById(const Scene& scene, std::size_t count, Variety variety, Takes takes) {
    ObjectIds ids;
    std::vector<Box> boxes;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (!object.hasSurface() || object.mesh->bounds().isEmpty())
            continue;
        if (const Box box = object.mesh->bounds().transformed(scene.world(id));
            std::isfinite(box.diagonal()) && takes(box)) {
            ids.push_back(id);
            boxes.push_back(box);
        }
    }
    const std::vector<std::uint8_t> classes = tellNeighboursApart(std::move(boxes), std::uint8_t(count), variety);
    std::vector<std::uint8_t> byId(scene.idLimit());
    for (std::size_t index = 0; index < ids.size(); ++index)
        byId[toIndex(ids[index])] = classes[index];
    return byId;
}

} // namespace

std::vector<std::uint8_t> findColorClasses(const Scene& scene) {
    return classesById(scene, std::size(palette), Variety::Most, [](const Box&) { return true; });
}

std::vector<std::uint8_t> findHatchClasses(const Scene& scene, std::span<const Plane> sections,
                                           std::span<const Box> cutters) {
    return classesById(scene, std::size(hatchSlopes), Variety::Least, [&](const Box& box) {
        const auto crosses = [&](const Plane& plane) { return plane.nearest(box) <= 0 && plane.farthest(box) >= 0; };
        const auto carves = [&](const Box& cutter) { return cutter.overlaps(box); };
        return std::ranges::any_of(sections, crosses) || std::ranges::any_of(cutters, carves);
    });
}

glm::vec3 colorOfClass(std::size_t colorClass) {
    static const auto linear = [] {
        std::array<glm::vec3, std::size(palette)> colors;
        std::ranges::transform(palette, colors.begin(), &Color::toLinear);
        return colors;
    }();
    return linear[colorClass];
}

float slopeOfClass(std::size_t hatchClass) {
    return hatchSlopes[hatchClass];
}

} // namespace frisket
