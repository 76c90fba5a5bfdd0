#pragma once

#include "core/assembly/planning/batches.h"
#include "core/assembly/planning/piece_words.h"
#include "core/scene/step.h"

namespace frisket::planning {

struct StepTexts {
    QString title;
    QString text;
    std::vector<Step::Notice> notices;
};

/// `subassembly` is the group that the step helps to build apart, if any. `inPlace` is in the order of building.
StepTexts textsOf(BuildModel& model, PieceWords& words, std::span<const Unit> units, const Batch& batch,
                  const Indices& inPlace, ObjectId subassembly);

} // namespace frisket::planning
