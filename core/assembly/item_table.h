#pragma once

#include "core/scene/object_id.h"

#include <QStringList>

#include <functional>
#include <map>
#include <memory>
#include <optional>

namespace frisket {

/// What is stored of one row of the parts list. Which pieces are the same part is worked out anew each time, and the
/// item then goes to the part that has most of `pieces`.
struct LineItem {
    static constexpr int maxNumber = 99'999'999;

    int number = 0;       ///< From 1; 0 until it is given one.
    ObjectIds pieces;     ///< Ids of deleted objects stay, for undo.
    bool isFixed = false; ///< The user merged or separated it: its pieces stay in it, whatever their names and shapes.
    bool isLeftOut = false;
    std::optional<int> quantity; ///< Only of an item that is not modelled, such as glue.
    // In place of what the pieces say.
    std::optional<QString> name;
    std::optional<QString> partNumber;
    std::optional<QString> description;
    std::map<QString, QString> cells; ///< By the heading of one of the user's columns.

    bool hasEdits() const { return isLeftOut || quantity || name || partNumber || description || !cells.empty(); }
    bool operator==(const LineItem&) const = default;
};

struct ItemTable {
    std::vector<LineItem> items;
    QStringList columns; ///< The user's own.
    int lastNumber = 0;  ///< The highest ever given, so that a new part never takes the number of a deleted one.

    /// For whatever renumbers objects. What `counterpart` turns into `ObjectId::None` is forgotten, and so is a
    /// modelled item that is left with no piece.
    void relink(const std::function<ObjectId(ObjectId)>& counterpart);
    /// Takes in the items of another scene, which are relinked already. They get new numbers.
    void append(const ItemTable& other);

    bool operator==(const ItemTable&) const = default;
};

using ItemTableRef = std::shared_ptr<const ItemTable>;

} // namespace frisket
