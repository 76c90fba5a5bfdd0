#pragma once

#include "core/publish/manual/page_flow.h"

namespace frisket {

/// A step's page, and more if its text or its parts run over.
void layOutStep(PageFlow& pages, const Manual& manual, const ManualStep& step);

/// These two go on from where the pages stand.
void layOutPartCards(PageFlow& pages, const Manual& manual, std::span<const PartUse> uses);
/// Those of the parts that have a picture at full size.
void layOutScrews(PageFlow& pages, const Manual& manual, std::span<const PartUse> uses);

} // namespace frisket
