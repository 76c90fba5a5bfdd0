#pragma once

#include "core/edit/updating/guides.h"

namespace frisket::updating {

/// The open scene with the file's changes to its objects and its tree. The user's moves, groups and deletions stay.
/// Labels and dimensions on objects that the file has lost are left out.
Scene mergeTrees(const MergeSides& sides, const Guides& guides);

/// What the user has done to the model as a whole: from the baseline's world to the scene's.
glm::dmat4 placementOfModel(const MergeSides& sides);

} // namespace frisket::updating
