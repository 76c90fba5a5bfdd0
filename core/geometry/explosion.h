#pragma once

#include "core/progress.h"
#include "core/scene/explosion_plan.h"

namespace frisket {

/// Brings the scene's shifts in line with its plan, amounts and hand offsets. Returns how many pieces wait for a place
/// in the plan, and go with their parents meanwhile; none do in an assembled scene.
std::size_t followExplosionPlan(Scene& scene);

/// The scene's plan, or a new one, with a move for each part that had none. It fails only if it is cancelled.
Result<ExplosionPlanRef> completedExplosionPlan(Scene scene, const Progress& progress = {});

/// The quick part of planning: sends duplicates the way of their originals. Returns how many parts still wait.
std::size_t planDuplicates(Scene& scene);

/// Plans the parts that wait, however long that takes, and follows the plan.
void updateExplosion(Scene& scene);

/// Gives a scene without a plan the one that Frisket 1.3 made, with its narrower gaps and its trails from centre to
/// centre. Old scenes rely on those pictures.
void planAsBefore(Scene& scene);
/// The same for scripts: their pictures change only where a piece went a way that its bolts or its cover rule out.
void planWithNarrowGaps(Scene& scene);

/// `updateExplosion` for a scene that was just read. One from before plans were saved gets its plan now if a view will
/// need it.
void restoreExplosion(Scene& scene);

/// From 0 to 1: how far what lies directly under `parent` is exploded.
double explosionUnder(const Scene& scene, ObjectId parent);

/// From where a piece sat, on whatever carried it, to its centre; or one stretch of that, if it bends. World space.
struct Trail {
    ObjectId part = ObjectId::None; ///< The piece's largest body.
    glm::dvec3 from{0};
    glm::dvec3 to{0};

    /// Removes what lies on the plane's positive side. False if nothing is left.
    bool cutOff(const Plane& plane);
};

/// More would hide the model, so only the largest pieces get one.
constexpr std::size_t maxTrails = 2000;
/// Of a dash and of the gap after it, in logical pixels. Dashes count from a trail's `from`.
constexpr double trailDash = 6;
constexpr double trailGap = 4;

/// Of the shown pieces that do not come off hidden ones, less what sections remove. None if the scene shows no trails.
std::vector<Trail> trailsOf(const Scene& scene);

} // namespace frisket
