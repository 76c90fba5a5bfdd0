#include "render/cache/part_styles.h"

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
        if (!object.mesh || object.mesh->bounds().isEmpty() || object.effectAs<Cutter>())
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

void PartStyles::update(const Scene& scene, const DrawList& list, bool isMoving) {
    const auto isDue = [&](Classes& classes) {
        return !(isMoving && classes.values.size() == scene.idLimit()) &&
               std::exchange(classes.revision, scene.revision()) != scene.revision();
    };
    // Hidden objects take part, so that hiding one does not recolour the others.
    if (scene.settings().colorBy == ColorBy::Part && isDue(m_colors))
        m_colors.values = classesById(scene, std::size(palette), Variety::Most, [](const Box&) { return true; });

    const auto isCut = [&](const Box& box) {
        const auto crosses = [&](const SectionCut& cut) {
            return cut.plane.nearest(box) <= 0 && cut.plane.farthest(box) >= 0;
        };
        const auto carves = [&](BodyIndex cutter) { return list.boundsOf(cutter).overlaps(box); };
        return std::ranges::any_of(list.sections(), crosses) || std::ranges::any_of(list.cutters(), carves);
    };
    if (hasLines(scene.settings().look) && !(list.sections().empty() && list.cutters().empty()) && isDue(m_hatches))
        m_hatches.values = classesById(scene, std::size(hatchSlopes), Variety::Least, isCut);
}

glm::vec3 PartStyles::colorOf(ObjectId id) const {
    static const auto linear = [] {
        std::array<glm::vec3, std::size(palette)> colors;
        std::ranges::transform(palette, colors.begin(), &Color::toLinear);
        return colors;
    }();
    return linear[m_colors.of(id)];
}

float PartStyles::hatchSlopeOf(ObjectId id) const {
    return hatchSlopes[m_hatches.of(id)];
}

} // namespace frisket
