#include "core/assembly/step_planning.h"

#include "core/assembly/planning/plan_by_height.h"
#include "core/assembly/planning/stand_offs.h"
#include "core/assembly/planning/step_texts.h"
#include "core/assembly/planning/subassemblies.h"
#include "core/assembly/steps.h"
#include "core/scene/pieces.h"

#include <QSet>

#include <algorithm>

namespace frisket {
namespace planning {
namespace {

constexpr std::size_t mostPiecesPlanned = 2000;

/// Plans the product, and each subassembly just before the step that joins it.
class StepPlanner {
public:
    StepPlanner(BuildModel& model, const Indices& built)
        : m_model(model), m_words(model.scene()), m_built(model.presenceOf(built)) {}

    std::vector<PlannedStep> steps() && { return std::move(m_steps); }

    /// Adds `pieces`, which lie under `parent`, to those `inPlace`. The limit on nesting bounds the recursion.
    Result<> build(ObjectId parent, const Indices& pieces, Indices& inPlace, ObjectId subassembly,
                   const Progress& progress) {
        std::vector<Unit> units = unitsUnder(m_model, parent, pieces, m_built);
        const double ownShare = double(units.size()) / double(units.size() + pieces.size() - singlesAmong(units));
        const Result<std::vector<Fitting>> fittings = fit(units, inPlace, progress.part(0, ownShare));
        if (!fittings)
            return fail(fittings.error().message);
        const double shareEach = (1 - ownShare) / double(std::max<std::size_t>(1, pieces.size() - singlesAmong(units)));
        double done = ownShare;
        for (const Batch& batch : batchesOf(m_model, units, *fittings)) {
            if (progress.isCancelled())
                return cancelled();
            // A group that all else is fitted to needs no joining: it is built where it stays.
            const bool isBase = inPlace.empty() && isBuiltApart(units[batch[0].unit]);
            for (const Fitting& fitting : batch) {
                const Unit& unit = units[fitting.unit];
                if (!isBuiltApart(unit))
                    continue;
                Indices apart;
                const double from = std::exchange(done, done + shareEach * double(unit.pieces.size()));
                if (Result<> built = build(unit.id, unit.pieces, isBase ? inPlace : apart,
                                           isBase ? subassembly : unit.id, progress.part(from, std::min(done, 1.0)));
                    !built)
                    return built;
            }
            if (!isBase)
                addStep(units, batch, inPlace, subassembly);
        }
        return {};
    }

private:
    static bool isBuiltApart(const Unit& unit) { return unit.isGroup && !unit.isBought; }
    static std::size_t singlesAmong(const std::vector<Unit>& units) {
        return std::size_t(std::ranges::count(units, false, &Unit::isGroup));
    }

    /// Opens the groups that cannot be fitted as one.
    Result<std::vector<Fitting>> fit(std::vector<Unit>& units, const Indices& inPlace, Progress progress) {
        for (;;) {
            Result<Teardown> teardown = tearDown(m_model, units, inPlace, Groups::MayOpen, progress);
            if (!teardown)
                return fail(teardown.error().message);
            const std::optional<Index> stuck = teardown->stuckGroup;
            if (!stuck)
                return std::move(teardown->fittings);
            const std::vector<Unit> inner = unitsUnder(m_model, units[*stuck].id, units[*stuck].pieces, m_built);
            units.insert(units.erase(units.begin() + *stuck), inner.begin(), inner.end());
            progress = progress.part(1, 1); // It must not run backwards.
        }
    }

    void addStep(const std::vector<Unit>& units, const Batch& batch, Indices& inPlace, ObjectId subassembly) {
        auto [title, text, notices] = textsOf(m_model, m_words, units, batch, inPlace, subassembly);
        Step step{.text = std::move(text), .notices = std::move(notices)};
        const std::vector<glm::dvec3> offsets = standOffsOf(m_model, units, batch, inPlace);
        for (std::size_t turn = 0; turn < batch.size(); ++turn) {
            const Unit& unit = units[batch[turn].unit];
            inPlace.insert(inPlace.end(), unit.pieces.begin(), unit.pieces.end());
            if (isBuiltApart(unit))
                step.joins.push_back({unit.id, offsets[turn]});
            else
                for (const Index piece : unit.pieces)
                    step.adds.push_back({m_model.idOf(piece), offsets[turn]});
        }
        m_steps.push_back({std::move(title), std::move(step)});
    }

    BuildModel& m_model;
    PieceWords m_words;
    Presence m_built;
    std::vector<PlannedStep> m_steps;
};

void makeTitlesUnique(const Scene& scene, std::vector<PlannedStep>& steps) {
    QSet<QString> taken;
    for (const NamedView& view : scene.settings().views)
        taken.insert(view.name);
    for (PlannedStep& step : steps)
        step.title = takeFreeTitle(step.title, taken);
}

} // namespace
} // namespace planning

Result<PlannedSteps> planSteps(const Scene& scene, const Progress& progress, ObjectId group) {
    using namespace planning;
    BuildModel model(scene);
    const Steps steps(model.scene());
    const Indices wanted = model.piecesOf(group == ObjectId::None ? scene.children(group) : ObjectIds{group});
    Indices pieces;
    Indices built;
    for (Index piece = 0; piece < model.size(); ++piece) {
        if (steps.adding(model.idOf(piece)))
            built.push_back(piece);
        else if (std::ranges::binary_search(wanted, piece))
            pieces.push_back(piece);
    }
    PlannedSteps planned;
    const bool isAnyBuilt = !built.empty();
    if (StepPlanner planner(model, built); !pieces.empty() && pieces.size() <= mostPiecesPlanned)
        if (planner.build(ObjectId::None, pieces, built, ObjectId::None, progress))
            planned.steps = std::move(planner).steps();
    if (!progress.reach(1))
        return cancelled();
    if (planned.steps.empty() && !pieces.empty()) {
        planned.steps = planByHeight(model, pieces, isAnyBuilt);
        planned.notes << Wording::tr(
                             "%1 pieces are too many, or lie too densely, to work out what blocks what. The steps "
                             "go from the bottom up instead. Make bought assemblies one piece each, or plan one "
                             "group at a time.")
                             .arg(pieces.size());
    }
    makeTitlesUnique(scene, planned.steps);
    for (PlannedStep& each : planned.steps)
        each.step.isTitleAutomatic = each.step.isTextAutomatic = true;
    return planned;
}

std::vector<Step::Arrival> bestArrivals(const Scene& scene, ObjectSpan objects, ObjectSpan inPlace) {
    using namespace planning;
    BuildModel model(scene);
    std::vector<Step::Arrival> arrivals;
    std::vector<Unit> units;
    std::vector<std::size_t> places; // By unit.
    Presence isTaken(model.size());
    for (const ObjectId object : objects) {
        arrivals.push_back({object});
        Unit unit = model.unitOf(object);
        std::erase_if(unit.pieces, [&](Index piece) { return bool(isTaken[piece]); });
        for (const Index piece : unit.pieces)
            isTaken[piece] = true;
        if (!unit.pieces.empty()) {
            units.push_back(std::move(unit));
            places.push_back(arrivals.size() - 1);
        }
    }
    Indices built = model.piecesOf(inPlace);
    std::erase_if(built, [&](Index piece) { return bool(isTaken[piece]); });
    const Result<Teardown> teardown =
        units.size() <= mostPiecesPlanned ? tearDown(model, units, built, Groups::StayWhole, {}) : cancelled();
    if (!teardown) {
        const Box box = model.boxOf({.pieces = model.piecesOf(objects)});
        for (Step::Arrival& arrival : arrivals)
            arrival.from.y = built.empty() ? 0 : box.size().y + 0.05 * box.diagonal();
        return arrivals;
    }
    const std::vector<glm::dvec3> offsets = standOffsOf(model, units, teardown->fittings, built);
    for (std::size_t turn = 0; turn < offsets.size(); ++turn)
        arrivals[places[teardown->fittings[turn].unit]].from = offsets[turn];
    return arrivals;
}

std::vector<StepWords> wordsOfSteps(const Scene& scene, std::span<const std::size_t> wanted) {
    using namespace planning;
    BuildModel model(scene);
    const Steps steps(model.scene());
    PieceWords names(model.scene());
    std::vector<StepWords> words;
    for (const std::size_t step : wanted) {
        const StepContents& contents = steps.all().at(step);
        std::vector<Unit> units;
        for (const Step::Arrival& joined : contents.joins)
            units.push_back({joined.object, model.piecesOf(steps.carried(step, joined.object)), true});
        for (const Step::Arrival& added : contents.adds)
            units.push_back(model.unitOf(added.object));
        std::erase_if(units, [](const Unit& unit) { return unit.pieces.empty(); });
        ObjectIds placed = steps.inPlace(step);
        std::ranges::stable_sort(placed, {}, [&](ObjectId piece) { return steps.adding(piece); });
        Indices inOrder;
        for (const ObjectId piece : placed)
            std::ranges::copy(model.piecesOf({&piece, 1}), std::back_inserter(inOrder));
        const Result<Teardown> teardown = !units.empty() && units.size() <= mostPiecesPlanned
                                              ? tearDown(model, units, model.piecesOf(placed), Groups::StayWhole, {})
                                              : cancelled();
        ObjectIds objects;
        std::ranges::transform(units, std::back_inserter(objects), &Unit::id);
        if (!teardown || teardown->fittings.empty()) {
            words.push_back({titleFor(scene, objects)});
            continue;
        }
        // The sentence about a joint would say nothing of other parts that come with its screws.
        const auto isScrew = [&](const Unit& unit) { return !unit.isGroup && model.jointOf(unit.pieces[0]); };
        std::set<Index> hardware;
        for (const Unit& unit : units) {
            if (isScrew(unit)) {
                const Joint& joint = *model.jointOf(unit.pieces[0]);
                hardware.insert(unit.pieces[0]);
                hardware.insert(joint.underHead.begin(), joint.underHead.end());
                hardware.insert(joint.atTip.begin(), joint.atTip.end());
            }
        }
        std::array<Batch, 2> batches;
        for (const Fitting& fitting : teardown->fittings)
            batches.at(!inOrder.empty() && hardware.contains(units[fitting.unit].pieces[0]) ? 1 : 0).push_back(fitting);
        StepWords& own = words.emplace_back();
        for (const Batch& batch : batches) {
            if (batch.empty())
                continue;
            const StepTexts texts = textsOf(model, names, units, batch, inOrder, contents.subassembly);
            own = own.title.isEmpty() ? StepWords{texts.title, texts.text}
                                      : StepWords{own.title, own.text + u' ' + texts.text};
            for (const Fitting& fitting : batch)
                std::ranges::copy(units[fitting.unit].pieces, std::back_inserter(inOrder));
        }
    }
    return words;
}

QString titleFor(const Scene& scene, ObjectSpan objects) {
    using namespace planning;
    constexpr std::size_t mostNamesRead = 200;
    // Named after its largest pieces, and not their screws.
    std::vector<std::pair<double, ObjectId>> sized;
    for (const ObjectId object : objects) {
        const Box box = scene.contains(object) ? assembledBoundsOf(scene, {&object, 1}) : Box();
        if (!box.isEmpty())
            sized.emplace_back(box.diagonal(), object);
    }
    std::ranges::stable_sort(sized, std::greater(), &std::pair<double, ObjectId>::first);
    ObjectIds ids;
    for (const auto& [size, object] : std::span(sized).first(std::min(sized.size(), mostNamesRead)))
        ids.push_back(object);
    return ids.empty() ? Wording::tr("Step") : Wording::tr("Fit %1").arg(PieceWords(scene).listed(ids, 2));
}

} // namespace frisket
