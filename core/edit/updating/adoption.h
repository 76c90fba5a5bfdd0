#pragma once

#include "core/assembly/matching.h"
#include "core/io/linked_sources.h"

namespace frisket::updating {

/// Makes `model`, which was just read, the source of those of the scene's objects that have none and are recognized in
/// it. What its file had when they were made from it is not known, so the baseline is made up: shapes and places within
/// the model count as the file's, and groups, names, materials, hiding and the place of the whole as the user's.
/// It fails if nothing is recognized.
Result<> adoptSource(LinkedSources& sources, const Scene& scene, const Scene& model, NameUse names,
                     const Progress& progress);

} // namespace frisket::updating
