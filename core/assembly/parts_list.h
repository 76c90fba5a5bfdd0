#pragma once

#include "core/assembly/item_table.h"
#include "core/scene/scene.h"

namespace frisket {

/// A *part*: all the pieces that are the same thing.
struct PartRow {
    int number = 0;
    QString name;
    ObjectIds pieces; ///< In order of id. None for an item that is not modelled.
    QString partNumber;
    QString description;
    QStringList instanceNames;
    std::map<QString, QString> cells; ///< By the heading of one of the user's columns.
    std::optional<int> quantity;      ///< Only of an item that is not modelled.
    bool isLeftOut = false;

    std::size_t count() const { return quantity ? std::size_t(*quantity) : pieces.size(); }
    QString cell(const QString& heading) const { return cells.contains(heading) ? cells.at(heading) : QString(); }
    bool operator==(const PartRow&) const = default;
};

using PartsList = std::vector<PartRow>;

/// The rows of a scene, with the table that stores their numbers.
struct NumberedParts {
    /// A part that has no stored number takes the next free one, in the order of the pieces' ids.
    static NumberedParts of(const Scene& scene);

    PartsList rows;     ///< By number, with the hidden pieces and the parts that are left out.
    ItemTableRef items; ///< It has an item for each row. It is the scene's own if that has them all.
};

/// Hidden pieces too, so that a part has the same number in every step of an instruction.
PartsList allParts(const Scene& scene);
/// Without the hidden pieces, and without the rows that have no others. The numbers stay.
PartsList shownParts(const Scene& scene);
PartsList withoutHidden(const Scene& scene, PartsList parts);
/// Says how many pieces `shownParts` leaves out as hidden. Empty for none.
QString noteOnHiddenParts(const Scene& scene);

/// To be stored once the numbers have been seen, after which no edit changes them.
inline ItemTableRef keptItems(const Scene& scene) {
    return NumberedParts::of(scene).items;
}
/// The rows as they were before scene format 3: the instances of each mesh, numbered in tree order.
ItemTableRef itemsByMesh(const Scene& scene);

/// The columns `number,name,count` under a heading; then `part_number`, `description` and `instances` if any row has
/// one, and the user's `columns`. Whatever a spreadsheet would run as a formula gets a `'` before it, whether it splits
/// cells at commas, semicolons or tabs. Each field first goes through `filter`, if there is one.
QString toCsv(const PartsList& parts, const QStringList& columns = {},
              const std::function<QString(const QString&)>& filter = {});
/// Of those six, which no column of the user's may take.
QStringList csvHeadings();
/// The user's columns of the scene's list.
QStringList columnsOf(const Scene& scene);

} // namespace frisket
