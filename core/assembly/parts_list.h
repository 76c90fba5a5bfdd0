#pragma once

#include "core/geometry/explosion.h"
#include "core/scene/scene.h"

namespace frisket {

/// The instances of one mesh.
struct PartRow {
    int number = 0; ///< From 1, in the order of the tree.
    QString name;   ///< Of the first instance.
    ObjectIds pieces;

    std::size_t count() const { return pieces.size(); }
    bool operator==(const PartRow&) const = default;
};
using PartsList = std::vector<PartRow>;

/// Hidden parts too, so that a part has the same number in every step of an instruction.
PartsList allParts(const Scene& scene);
/// Without the hidden instances, and without the rows that have no others. The numbers stay.
PartsList shownParts(const Scene& scene);
/// Says how many parts `shownParts` leaves out. Empty for none.
QString noteOnHiddenParts(const Scene& scene);

/// The columns `number,name,count` under a heading. Whatever a spreadsheet would run as a formula gets a `'` before it,
/// whether it splits cells at commas, semicolons or tabs.
QString toCsv(const PartsList& parts);

} // namespace frisket
