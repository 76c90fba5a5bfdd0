#include "core/geometry/explosion.h"

#include "core/geometry/effects.h"
#include "core/geometry/exploding/plan.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>

namespace frisket {
namespace {

/// How far the children of each object are exploded, and whose amount that is.
struct Amount {
    double value = 0;
    ObjectId holder = ObjectId::None;
};

std::vector<Amount> amountsOf(const Scene& scene, const ObjectIds& ids) {
    std::vector<Amount> amounts(scene.idLimit());
    amounts[0].value = scene.settings().explode;
    for (const ObjectId id : ids) {
        const std::optional<double>& own = scene.object(id).explosion.amount;
        amounts[toIndex(id)] = own ? Amount{*own, id} : amounts[toIndex(scene.parent(id))];
    }
    return amounts;
}

/// Subassemblies lead, and what they are made of follows. All arrive at 1.
double progressOf(double amount, int level) {
    return level == 0 ? amount : amount * (level == 1 ? std::sqrt(amount) : amount);
}

/// In world space: how far each of the plan's moves has gone, with those that it lies within.
std::vector<glm::dvec3> travelsOf(const Scene& scene, const ExplosionPlan& plan, const std::vector<Amount>& amounts) {
    struct Stage {
        ObjectId holder = ObjectId::None;
        int levelWithin = 0;
    };
    std::vector<glm::dvec3> travels(plan.moves.size(), glm::dvec3(0));
    std::vector<Stage> stages(plan.moves.size());
    for (std::size_t index = 1; index < plan.moves.size(); ++index) {
        const ExplosionPlan::Move& move = plan.moves[index];
        const ObjectId owner = scene.contains(move.owner) ? move.owner : ObjectId::None;
        const Amount& amount = amounts[toIndex(owner)];
        const Stage& outer = stages[move.within];
        const int level = outer.holder == amount.holder ? outer.levelWithin : 0;
        stages[index] = {amount.holder, level + int(move.isAmongOthers)};
        const glm::dvec3 offset = glm::dmat3(scene.world(owner)) * move.offset;
        travels[index] = travels[move.within] + progressOf(amount.value, level) * offset;
    }
    return travels;
}

std::vector<glm::dvec3> shiftsOf(const Scene& scene, const ObjectIds& ids, const ExplosionPlan& plan,
                                 const std::vector<Amount>& amounts) {
    const std::vector<glm::dvec3> travels = travelsOf(scene, plan, amounts);
    std::vector<std::uint32_t> moveOf(scene.idLimit());
    std::vector<glm::dvec3> shifts(scene.idLimit(), glm::dvec3(0));
    ObjectId lastParent = ObjectId::None;
    glm::dmat3 toParent(1);
    for (const ObjectId id : ids) {
        const ObjectId parent = scene.parent(id);
        if (parent != lastParent)
            toParent = toSpaceOf(scene.world(lastParent = parent));
        const std::uint32_t own = plan.memberOf(id).move;
        const std::uint32_t carried = moveOf[toIndex(parent)];
        moveOf[toIndex(id)] = own != 0 ? own : carried;
        shifts[toIndex(id)] = toParent * (travels[moveOf[toIndex(id)]] - travels[carried]) +
                              amounts[toIndex(parent)].value * scene.object(id).explosion.byHand;
    }
    return shifts;
}

} // namespace

bool Trail::cutOff(const Plane& plane) {
    const double first = plane.distance(from);
    const double last = plane.distance(to);
    if ((first > 0) != (last > 0))
        (first > 0 ? from : to) = glm::mix(from, to, first / (first - last));
    return first <= 0 || last <= 0;
}

std::size_t followExplosionPlan(Scene& scene) {
    const ObjectIds ids = scene.all();
    const std::vector<Amount> amounts = amountsOf(scene, ids);
    if (std::ranges::none_of(amounts, [](const Amount& amount) { return amount.value > 0; })) {
        scene.setShifts({});
        return 0;
    }
    const ExplosionPlan none;
    const ExplosionPlan& plan = scene.explosionPlan() ? *scene.explosionPlan() : none;
    scene.setShifts(shiftsOf(scene, ids, plan, amounts));
    return std::ranges::count_if(ids,
                                 [&](ObjectId id) { return plan.memberOf(id).move == 0 && scene.object(id).isBody(); });
}

Result<ExplosionPlanRef> completedExplosionPlan(Scene scene, const Progress& progress) {
    scene.setShifts({});
    return planExplosion(scene, scene.explosionPlan() ? *scene.explosionPlan() : ExplosionPlan(), progress)
        .map([](ExplosionPlan plan) { return std::make_shared<const ExplosionPlan>(std::move(plan)); });
}

std::size_t planDuplicates(Scene& scene) {
    if (scene.explosionPlan()) {
        ExplosionPlan plan = *scene.explosionPlan();
        scene.setShifts({});
        followOriginals(scene, plan);
        scene.setExplosionPlan(std::make_shared<const ExplosionPlan>(std::move(plan)));
    }
    return followExplosionPlan(scene);
}

void updateExplosion(Scene& scene) {
    if (followExplosionPlan(scene) > 0) {
        scene.setExplosionPlan(*completedExplosionPlan(scene));
        followExplosionPlan(scene);
    }
}

void restoreExplosion(Scene& scene) {
    const auto isExploded = [](const NamedView& view) { return view.snapshot && view.snapshot->isExploded(); };
    if (!scene.explosionPlan() && std::ranges::any_of(scene.settings().views, isExploded))
        scene.setExplosionPlan(*completedExplosionPlan(scene));
    updateExplosion(scene);
}

double explosionUnder(const Scene& scene, ObjectId parent) {
    for (; parent != ObjectId::None; parent = scene.parent(parent))
        if (const std::optional<double>& amount = scene.object(parent).explosion.amount)
            return *amount;
    return scene.settings().explode;
}

std::vector<Trail> trailsOf(const Scene& scene) {
    if (!scene.isExploded() || !scene.settings().showsTrails || !scene.explosionPlan())
        return {};
    std::vector<glm::dvec3> travels(scene.idLimit(), glm::dvec3(0));
    std::vector<std::pair<double, ObjectId>> parts; // With their sizes, negated.
    const std::vector<Plane> sections = activeSectionPlanes(scene);
    for (const ObjectId id : scene.all()) {
        const ObjectId parent = scene.parent(id);
        const Object& object = scene.object(id);
        travels[toIndex(id)] = travels[toIndex(parent)] + glm::dmat3(scene.world(parent)) * scene.shift(id);
        if (scene.isShown(id) && object.isBody())
            parts.emplace_back(-glm::length(glm::dmat3(scene.world(id)) * object.mesh->bounds().size()), id);
    }
    const auto hostOf = [&](ObjectId id) {
        const ObjectId host = scene.explosionPlan()->memberOf(id).host;
        return scene.contains(host) ? host : ObjectId::None;
    };
    const auto wayOf = [&](ObjectId id) { return travels[toIndex(id)] - travels[toIndex(hostOf(id))]; };
    std::erase_if(parts, [&](const auto& part) {
        const ObjectId host = hostOf(part.second);
        return (host != ObjectId::None && !scene.isShown(host)) ||
               glm::length(wayOf(part.second)) <= -1e-6 * part.first;
    });
    if (parts.size() > maxTrails) {
        std::ranges::nth_element(parts, parts.begin() + maxTrails);
        parts.resize(maxTrails);
    }

    std::vector<Trail> trails;
    for (const auto& [size, id] : parts) {
        const glm::dvec3 centre = transformPoint(scene.world(id), scene.object(id).mesh->bounds().centre());
        Trail trail{id, centre - wayOf(id), centre};
        if (scene.isExemptFromCuts(id) ||
            std::ranges::all_of(sections, [&](const Plane& plane) { return trail.cutOff(plane); }))
            trails.push_back(trail);
    }
    return trails;
}

} // namespace frisket
