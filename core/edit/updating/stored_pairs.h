#pragma once

#include "core/edit/update.h"

/// Between the pairs that a source stores, and those that the matcher takes for two given revisions.
namespace frisket::updating {

/// None if the pair names a piece that these revisions lack.
std::optional<HandPair> resolvePair(const StoredPair& stored, const Scene& old, const Scene& fresh, NameUse names);

StoredPair storePair(const HandPair& pair, const Scene& fresh);

/// The source's pairs once the revision has been applied. They then hold on the way back to the old revision too.
std::vector<StoredPair> pairsAfter(const SourceRevision& revision, const ObjectIds& idOfFresh);

} // namespace frisket::updating
