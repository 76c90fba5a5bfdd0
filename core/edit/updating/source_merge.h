#pragma once

#include "core/edit/update.h"
#include "core/edit/updating/guides.h"

#include <unordered_set>

namespace frisket::updating {

/// An update under way, which takes in one source after another.
struct Merge {
    void takeIn(const SourceRevision& revision);

    Scene scene; ///< Assembled. Its own sources are out of date.
    LinkedSources sources;
    std::vector<ObjectIds> idsOfFresh;
    ObjectIds changed;  ///< Objects that are drawn otherwise, or have come or gone.
    ObjectIds returned; ///< Pieces.
    ObjectIds added;    ///< Pieces.
    Guides guides;
    std::optional<glm::dmat4> motion;
    std::unordered_set<ObjectId> duplicates;
};

} // namespace frisket::updating
