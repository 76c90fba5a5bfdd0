#include "core/geometry/explosion.h"

#include "core/geometry/exploding/members.h"
#include "core/geometry/exploding/plan.h"
#include "core/scene/per_revision.h"
#include "core/scene/pieces.h"
#include "core/scene/step_figure.h"
#include "core/scene/view_snapshot.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

/// How far the children of each object are exploded, and whose amount that is.
struct Amount {
    double value = 0;
    ObjectId holder = ObjectId::None;
};

bool hasOwnAmounts(const Scene& scene) {
    return std::ranges::any_of(scene.all(), [&](ObjectId id) { return scene.object(id).explosion.amount > 0.0; });
}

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

/// How one of the plan's moves stands. Lengths are in world space.
struct Stage {
    ObjectId holder = ObjectId::None; ///< Of the amount that drives it.
    int level = 0;
    int levelWithin = 0;
    glm::dvec3 offset{0};
    glm::dvec3 travel{0}; ///< So far, with the moves that it lies within.
};

std::vector<Stage> stagesOf(const Scene& scene, const ExplosionPlan& plan, const std::vector<Amount>& amounts) {
    std::vector<Stage> stages(plan.moves.size());
    for (std::size_t index = 1; index < plan.moves.size(); ++index) {
        const ExplosionPlan::Move& move = plan.moves[index];
        const ObjectId owner = scene.contains(move.owner) ? move.owner : ObjectId::None;
        const Amount& amount = amounts[toIndex(owner)];
        const Stage& outer = stages[move.within];
        const int level = outer.holder == amount.holder ? outer.levelWithin : 0;
        const glm::dvec3 offset = glm::dmat3(scene.world(owner)) * move.offset;
        stages[index] = {amount.holder, level, level + int(move.isAmongOthers), offset,
                         outer.travel + progressOf(amount.value, level) * offset};
    }
    return stages;
}

/// By id, the move that each object goes with. All that is in a piece goes with the piece.
std::vector<std::uint32_t> movesOf(const Scene& scene, const ObjectIds& ids, const ExplosionPlan& plan) {
    std::vector<std::uint32_t> moves(scene.idLimit());
    std::vector<bool> isInPiece(scene.idLimit());
    for (const ObjectId id : ids) {
        const std::size_t parent = toIndex(scene.parent(id));
        const std::uint32_t own = isInPiece[parent] ? 0 : exploding::memberOfPiece(scene, plan, id).move;
        moves[toIndex(id)] = own != 0 ? own : moves[parent];
        isInPiece[toIndex(id)] = isInPiece[parent] || scene.object(id).grouping == Grouping::Piece;
    }
    return moves;
}

/// A group that was no subassembly when the plan was made is also parted by moves that others drive. This hands what
/// they do within the group to the group's own amount, while its largest body stays where it is.
void closeGroup(const Scene& scene, ObjectId group, const ExplosionPlan& plan, const std::vector<Amount>& amounts,
                const std::vector<Stage>& stages, const std::vector<std::uint32_t>& moves,
                std::vector<glm::dvec3>& travels) {
    const auto outerHolderOf = [&](ObjectId id) { return amounts[toIndex(scene.parent(id))].holder; };
    const auto correctionOf = [&](ObjectId id) {
        glm::dvec3 sum(0);
        for (std::uint32_t move = moves[toIndex(id)]; move != 0; move = plan.moves[move].within) {
            const Stage& stage = stages[move];
            ObjectId holder = stage.holder;
            while (holder != ObjectId::None && holder != group)
                holder = outerHolderOf(holder);
            if (holder != group)
                sum += stage.offset * (progressOf(amounts[toIndex(group)].value, stage.level) -
                                       progressOf(amounts[toIndex(stage.holder)].value, stage.level));
        }
        return sum;
    };
    const auto correctionOfLargest = [&](ObjectId id) {
        ObjectIds bodies = scene.withDescendants({&id, 1});
        std::erase_if(bodies, [&](ObjectId each) { return !scene.object(each).isBody(); });
        return correctionOf(bodies.empty() ? id : exploding::largestBody(scene, bodies));
    };
    const glm::dvec3 staying = correctionOfLargest(group);
    // A group inside it that has an amount of its own is moved as one.
    std::unordered_map<ObjectId, glm::dvec3> ofInnerGroups;
    for (const ObjectId id : scene.withDescendants({&group, 1})) {
        const Amount& amount = amounts[toIndex(id)];
        if (amount.holder == group)
            travels[toIndex(id)] += correctionOf(id) - staying;
        else if (amount.holder == id && outerHolderOf(id) == group)
            travels[toIndex(id)] += ofInnerGroups[id] = correctionOfLargest(id) - staying;
        else
            travels[toIndex(id)] += ofInnerGroups[id] = ofInnerGroups[scene.parent(id)];
    }
}

std::vector<glm::dvec3> shiftsOf(const Scene& scene, const ObjectIds& ids, const ExplosionPlan& plan,
                                 const std::vector<Amount>& amounts) {
    const std::vector<Stage> stages = stagesOf(scene, plan, amounts);
    const std::vector<std::uint32_t> moves = movesOf(scene, ids, plan);
    std::vector<glm::dvec3> travels(scene.idLimit(), glm::dvec3(0));
    for (const ObjectId id : ids)
        travels[toIndex(id)] = stages[moves[toIndex(id)]].travel;
    for (const ObjectId id : ids)
        if (plan.closesGroups && amounts[toIndex(id)].holder == id && !scene.children(id).empty())
            closeGroup(scene, id, plan, amounts, stages, moves, travels);

    std::vector<glm::dvec3> shifts(scene.idLimit(), glm::dvec3(0));
    ObjectId lastParent = ObjectId::None;
    glm::dmat3 toParent(1);
    for (const ObjectId id : ids) {
        const ObjectId parent = scene.parent(id);
        if (parent != lastParent)
            toParent = toSpaceOf(scene.world(lastParent = parent));
        shifts[toIndex(id)] = toParent * (travels[toIndex(id)] - travels[toIndex(parent)]) +
                              amounts[toIndex(parent)].value * scene.object(id).explosion.byHand;
    }
    return shifts;
}

void planNarrowly(Scene& scene, Directions directions) {
    if (scene.explosionPlan())
        return;
    Scene assembled = scene;
    assembled.setShifts({});
    scene.setExplosionPlan(std::make_shared<const ExplosionPlan>(
        *planExplosion(assembled, {.closesGroups = false, .isSpacedApart = false}, directions, {})));
}

} // namespace

std::size_t followExplosionPlan(Scene& scene) {
    if (scene.stepFigure()) {
        scene.setShifts(shiftsOfStep(scene));
        return 0;
    }
    const bool mayExplode = scene.settings().explode > 0 || oncePerRevision<hasOwnAmounts>(scene);
    const ObjectIds ids = mayExplode ? scene.all() : ObjectIds();
    const std::vector<Amount> amounts = mayExplode ? amountsOf(scene, ids) : std::vector<Amount>();
    if (std::ranges::none_of(amounts, [](const Amount& amount) { return amount.value > 0; })) {
        scene.setShifts({});
        return 0;
    }
    const ExplosionPlan none;
    const ExplosionPlan& plan = scene.explosionPlan() ? *scene.explosionPlan() : none;
    scene.setShifts(shiftsOf(scene, ids, plan, amounts));
    return std::ranges::count_if(allPieces(scene),
                                 [&](ObjectId id) { return exploding::memberOfPiece(scene, plan, id).move == 0; });
}

Result<ExplosionPlanRef> completedExplosionPlan(Scene scene, const Progress& progress) {
    scene.setShifts({});
    return planExplosion(scene, scene.explosionPlan() ? *scene.explosionPlan() : ExplosionPlan(), Directions::True,
                         progress)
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

void planAsBefore(Scene& scene) {
    planNarrowly(scene, Directions::AsBefore);
}

void planWithNarrowGaps(Scene& scene) {
    planNarrowly(scene, Directions::True);
}

void restoreExplosion(Scene& scene) {
    const auto isExploded = [](const NamedView& view) { return view.snapshot && view.snapshot->isExploded(); };
    if (std::ranges::any_of(scene.settings().views, isExploded) || followExplosionPlan(scene) > 0)
        planAsBefore(scene);
    updateExplosion(scene);
}

double explosionUnder(const Scene& scene, ObjectId parent) {
    for (; parent != ObjectId::None; parent = scene.parent(parent))
        if (const std::optional<double>& amount = scene.object(parent).explosion.amount)
            return *amount;
    return scene.settings().explode;
}

} // namespace frisket
