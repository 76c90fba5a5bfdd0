#pragma once

#include "core/assembly/planning/batches.h"
#include "core/assembly/planning/plain_names.h"
#include "core/scene/step.h"

namespace frisket::planning {

PlainName plainNameOf(const Scene& scene, ObjectId object);
/// Such as "the lid and the hinges". Past `most` names, the rest are "other parts".
QString listOf(const Scene& scene, ObjectSpan objects, std::size_t most);

struct StepTexts {
    QString title;
    QString text;
    std::vector<Step::Notice> notices;
};

/// `subassembly` is the group that the step helps to build apart, if any. `inPlace` is in the order of building.
StepTexts textsOf(BuildModel& model, std::span<const Unit> units, const Batch& batch, const Indices& inPlace,
                  ObjectId subassembly);

} // namespace frisket::planning
