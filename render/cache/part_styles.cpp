#include "render/cache/part_styles.h"

#include "core/geometry/part_classes.h"

#include <algorithm>

namespace frisket {

void PartStyles::update(const Scene& scene, const DrawList& list, bool isMoving) {
    const auto isDue = [&](Classes& classes) {
        return !(isMoving && classes.values.size() == scene.idLimit()) &&
               std::exchange(classes.revision, scene.revision()) != scene.revision();
    };
    m_showsStep = bool(scene.stepFigure());
    if (scene.settings().colorBy == ColorBy::Part && isDue(m_colors))
        m_colors.values = findColorClasses(scene);

    if (!hasLines(scene.settings().look) || (list.sections().empty() && list.cutters().empty()) || !isDue(m_hatches))
        return;
    std::vector<Plane> sections;
    std::ranges::transform(list.sections(), std::back_inserter(sections), &SectionCut::plane);
    std::vector<Box> cutters;
    for (const BodyIndex cutter : list.cutters())
        cutters.push_back(list.boundsOf(cutter));
    m_hatches.values = findHatchClasses(scene, sections, cutters);
}

glm::vec3 PartStyles::colorOf(ObjectId id) const {
    return colorOfClass(m_colors.of(id));
}

float PartStyles::hatchSlopeOf(ObjectId id) const {
    return slopeOfClass(m_hatches.of(id));
}

} // namespace frisket
