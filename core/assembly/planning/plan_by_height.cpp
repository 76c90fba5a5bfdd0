#include "core/assembly/planning/plan_by_height.h"

#include "core/assembly/planning/piece_words.h"

#include <algorithm>

namespace frisket::planning {

std::vector<PlannedStep> planByHeight(BuildModel& model, const Indices& pieces, bool isAnyBuilt) {
    constexpr std::size_t mostSteps = 100;
    constexpr std::size_t mostNamed = 200;
    constexpr double layers = 50;
    const Box whole = model.boxOf({.pieces = pieces});
    std::map<std::pair<long, Index>, Indices> rows; // By layer and part.
    for (const Index piece : pieces) {
        const double height = (model.mates().box(piece).min.y - whole.min.y) / whole.size().y;
        rows[{std::isfinite(height) ? std::lround(layers * height) : 0, model.partOf(piece)}].push_back(piece);
    }
    const std::size_t rowsEach = (rows.size() + mostSteps - 1) / mostSteps;
    std::vector<Indices> batches;
    for (std::size_t count = 0; const auto& [key, row] : rows) {
        if (count++ % rowsEach == 0)
            batches.emplace_back();
        batches.back().insert(batches.back().end(), row.begin(), row.end());
    }
    PieceWords words(model.scene());
    std::vector<PlannedStep> steps;
    for (const Indices& batch : batches) {
        const bool isFirst = steps.empty() && !isAnyBuilt;
        const double lift = isFirst ? 0 : model.boxOf({.pieces = batch}).size().y + 0.05 * whole.diagonal();
        ObjectIds ids;
        Step step;
        for (const Index piece : batch)
            step.adds.push_back({ids.emplace_back(model.idOf(piece)), {0, lift, 0}});
        steps.push_back(
            {Wording::tr("Fit %1").arg(words.listed(std::span(ids).first(std::min(ids.size(), mostNamed)), 2)),
             std::move(step)});
    }
    return steps;
}

} // namespace frisket::planning
