#include "core/assembly/item_table.h"

#include <algorithm>

namespace frisket {

void ItemTable::relink(const std::function<ObjectId(ObjectId)>& counterpart) {
    for (LineItem& item : items) {
        std::ranges::transform(item.pieces, item.pieces.begin(), counterpart);
        std::erase(item.pieces, ObjectId::None);
    }
    std::erase_if(items, [](const LineItem& item) { return item.pieces.empty() && !item.quantity; });
}

void ItemTable::append(const ItemTable& other) {
    for (const LineItem& item : other.items)
        items.emplace_back(item).number = 0;
    columns << other.columns;
    columns.removeDuplicates();
}

} // namespace frisket
