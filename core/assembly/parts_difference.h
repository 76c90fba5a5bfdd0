#pragma once

#include "core/assembly/comparison.h"
#include "core/assembly/parts_list.h"

namespace frisket {

/// One row of the parts list in two revisions. Either may lack it.
struct RowDifference {
    std::optional<PartRow> old;
    std::optional<PartRow> fresh;
};

/// The rows whose name, count or, if both have one, part number differs. A row goes on as the one that has most of its
/// pieces.
std::vector<RowDifference> comparePartsLists(const Scene& old, const Scene& fresh, const Comparison& comparison,
                                             NameUse names);

} // namespace frisket
