#pragma once

#include "core/assembly/parts_list.h"
#include "core/edit/change.h"

/// Operations on pieces and on the parts list. Rows are known by their numbers.
namespace frisket {

/// Makes each of the groups count as one piece, or opens it up. It refuses if none of the objects is a group of parts.
Result<Change> setOnePiece(const Scene& scene, ObjectSpan ids, bool isOnePiece);

/// `edit` must leave the numbers and the pieces alone.
Change editParts(const Scene& scene, const QString& text, std::span<const int> numbers,
                 const std::function<void(LineItem&)>& edit);
/// A row that has the wanted number already gets this one's.
Result<Change> setPartNumber(const Scene& scene, int number, int wanted);
/// Numbers the rows from 1 in this order. It must name them all.
Change renumberParts(const Scene& scene, std::span<const int> order);

/// Makes one row of them, with the lowest number. Its empty cells are filled from the others.
Result<Change> mergeParts(const Scene& scene, std::span<const int> numbers);
/// Gives those of `chosen` a row of their own if they are only some of the row's pieces. Otherwise a merged row falls
/// back into the parts that it was made of, and any other row into single pieces.
Result<Change> separatePart(const Scene& scene, int number, const Selection& chosen);

/// Adds a row for something that is not modelled, such as glue. It is the table's last item.
Change addUnmodelledItem(const Scene& scene, const QString& name);
/// Of these rows, removes those that are not modelled.
Change removeUnmodelledItems(const Scene& scene, std::span<const int> numbers);

/// With an empty `heading` it adds a column.
Result<Change> namePartsColumn(const Scene& scene, const QString& heading, const QString& wanted);
Change removePartsColumn(const Scene& scene, const QString& heading);

} // namespace frisket
