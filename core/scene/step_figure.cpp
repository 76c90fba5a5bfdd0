#include "core/scene/step_figure.h"

#include "core/scene/explosion_plan.h"

#include <algorithm>

namespace frisket {

std::set<ObjectId> StepFigure::enclosedPieces() const {
    std::set<ObjectId> pieces;
    for (const Arrival& arrival : arrivals)
        if (arrival.isEnclosed)
            pieces.insert(arrival.object);
    return pieces;
}

std::vector<glm::dvec3> shiftsOfStep(const Scene& scene) {
    const StepFigure& figure = *scene.stepFigure();
    std::vector<std::optional<glm::dvec3>> given(scene.idLimit());
    for (const StepFigure::Arrival& arrival : figure.arrivals) {
        const auto give = [&](ObjectId id) {
            if (scene.contains(id))
                given[toIndex(id)] = (1 - figure.progress) * arrival.from;
        };
        std::ranges::for_each(arrival.pieces, give);
        // A subassembly takes its cuts along, and the gizmo.
        if (figure.roleOf(arrival.object) == StepRole::None)
            give(arrival.object);
    }

    std::vector<glm::dvec3> travels(scene.idLimit(), glm::dvec3(0));
    std::vector<glm::dvec3> shifts = travels;
    bool movesAny = false;
    for (const ObjectId id : scene.all()) {
        const glm::dvec3 above = travels[toIndex(scene.parent(id))];
        // A piece that is in place can hang under one that arrives.
        const glm::dvec3 own = travels[toIndex(id)] =
            given[toIndex(id)].value_or(figure.roleOf(id) == StepRole::InPlace ? glm::dvec3(0) : above);
        if (own != above) {
            shifts[toIndex(id)] = toSpaceOf(scene.world(scene.parent(id))) * (own - above);
            movesAny = true;
        }
    }
    return movesAny ? std::move(shifts) : std::vector<glm::dvec3>();
}

} // namespace frisket
