#include "render/cache/part_styles.h"

#include "core/geometry/part_classes.h"

#include <algorithm>

namespace frisket {

void PartStyles::update(const Scene& scene, const DrawList& list, bool isMoving) {
    m_showsStep = bool(scene.stepFigure());
    if (scene.settings().colorBy != ColorBy::Part)
        m_colors.search = {};
    else if (isDue(m_colors, scene, isMoving))
        renew(m_colors, scene, findColorClasses);

    if (!hasLines(scene.settings().look) || (list.sections().empty() && list.cutters().empty())) {
        m_hatches.search = {};
    } else if (isDue(m_hatches, scene, isMoving)) {
        std::vector<Plane> sections;
        std::ranges::transform(list.sections(), std::back_inserter(sections), &SectionCut::plane);
        std::vector<Box> cutters;
        for (const BodyIndex cutter : list.cutters())
            cutters.push_back(list.boundsOf(cutter));
        renew(m_hatches, scene, [=](const Scene& own) { return findHatchClasses(own, sections, cutters); });
    }
}

bool PartStyles::isDue(Classes& classes, const Scene& scene, bool isMoving) {
    // During a drag a search goes on, or none would ever end.
    if (!m_worksInBackground || (classes.sought != scene.revision() && !isMoving))
        classes.search = {};
    if (classes.search.isReady()) {
        TaskResult<Values> found = classes.search.take();
        if (!found) // They stay as they were, or every frame would try again.
            qWarning("Parts are not told from their neighbours: %s.", qPrintable(found.error().message));
        keep(classes, std::move(found).value_or(classes.values), classes.sought);
    }
    return !(isMoving && classes.values.size() == scene.idLimit()) && !classes.search &&
           classes.revision != scene.revision();
}

void PartStyles::renew(Classes& classes, const Scene& scene, std::function<Values(const Scene&)> find) {
    constexpr std::size_t objectsInAFrame = 10'000;
    if (!m_worksInBackground || scene.size() <= objectsInAFrame)
        return keep(classes, find(scene), scene.revision());
    classes.sought = scene.revision();
    classes.search = {TaskKind::MeshAnalysis, [scene, find = std::move(find)](const Progress&) { return find(scene); }};
}

void PartStyles::keep(Classes& classes, Values values, Revision revision) {
    if (values != classes.values)
        m_revision = nextRevision();
    classes.values = std::move(values);
    classes.revision = revision;
}

void PartStyles::forget() {
    m_colors = {};
    m_hatches = {};
}

glm::vec3 PartStyles::colorOf(ObjectId id) const {
    return colorOfClass(m_colors.of(id));
}

float PartStyles::hatchSlopeOf(ObjectId id) const {
    return slopeOfClass(m_hatches.of(id));
}

} // namespace frisket
