#include "core/edit/parts_operations.h"

#include "core/assembly/same_parts.h"
#include "core/edit/edit_text.h"
#include "core/scene/pieces.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

/// The scene's parts list, with a copy of its table to edit.
class ListEdit {
public:
    explicit ListEdit(const Scene& scene) : m_scene(scene), m_parts(NumberedParts::of(scene)) {
        if (m_parts.items)
            table = *m_parts.items;
        for (std::size_t index = 0; index < table.items.size(); ++index)
            m_indices[table.items[index].number] = index;
    }

    /// Null if there is none.
    const PartRow* row(int number) const {
        const auto found = std::ranges::lower_bound(m_parts.rows, number, {}, &PartRow::number);
        return found != m_parts.rows.end() && found->number == number ? &*found : nullptr;
    }
    /// There must be such a row.
    LineItem& item(int number) { return table.items[m_indices.at(number)]; }

    /// Takes the pieces out of whichever items list them.
    void release(ObjectSpan pieces) {
        const Selection released(pieces);
        for (LineItem& each : table.items)
            std::erase_if(each.pieces, [&](ObjectId id) { return released.contains(id); });
    }

    Change finish(const QString& text) {
        const bool isSame = m_parts.items && table == *m_parts.items;
        return {.text = text, .items = isSame ? m_scene.items() : std::make_shared<const ItemTable>(std::move(table))};
    }

    ItemTable table;

private:
    const Scene& m_scene;
    NumberedParts m_parts;
    std::unordered_map<int, std::size_t> m_indices; ///< By number.
};

/// By the first piece of each part, as names and shapes alone would sort them.
std::map<std::uint32_t, ObjectIds> partsAmong(const Scene& scene, const ObjectIds& pieces) {
    const std::vector<std::uint32_t> parts = findSameParts(scene, pieces, std::vector(pieces.size(), noItem));
    std::map<std::uint32_t, ObjectIds> groups;
    for (std::size_t index = 0; index < pieces.size(); ++index)
        groups[parts[index]].push_back(pieces[index]);
    return groups;
}

} // namespace

Result<Change> setOnePiece(const Scene& scene, ObjectSpan ids, bool isOnePiece) {
    ObjectIds groups(ids.begin(), ids.end());
    std::erase_if(groups, [&](ObjectId id) {
        return std::ranges::none_of(scene.children(id),
                                    [&](ObjectId child) { return !bodiesOf(scene, child).empty(); });
    });
    if (groups.empty() && !ids.empty())
        return fail(Edits::tr("\"%1\" is no group of parts.").arg(scene.object(ids.front()).name));
    std::erase_if(groups, [&](ObjectId id) { return (scene.object(id).grouping == Grouping::Piece) == isOnePiece; });
    return editObjects(
        scene, isOnePiece ? Edits::tr("Make One Piece") : Edits::tr("Open Up"), groups,
        [&](ObjectId, Object& object) { object.grouping = isOnePiece ? Grouping::Piece : Grouping::Open; });
}

Change editParts(const Scene& scene, const QString& text, std::span<const int> numbers,
                 const std::function<void(LineItem&)>& edit) {
    ListEdit list(scene);
    for (const int number : numbers)
        if (list.row(number))
            edit(list.item(number));
    return list.finish(text);
}

Result<Change> setPartNumber(const Scene& scene, int number, int wanted) {
    if (wanted < 1 || wanted > LineItem::maxNumber)
        return fail(Edits::tr("An item's number is a whole number from 1 to %L1.").arg(LineItem::maxNumber));
    ListEdit list(scene);
    if (!list.row(number))
        return Change();
    for (LineItem& other : list.table.items)
        if (other.number == wanted)
            other.number = number;
    list.item(number).number = wanted;
    list.table.lastNumber = std::max(list.table.lastNumber, wanted);
    return list.finish(Edits::tr("Change Item Number"));
}

Change renumberParts(const Scene& scene, std::span<const int> order) {
    ListEdit list(scene);
    for (LineItem& item : list.table.items)
        item.number = 0;
    list.table.lastNumber = 0;
    for (const int number : order)
        if (list.row(number))
            list.item(number).number = ++list.table.lastNumber;
    return list.finish(Edits::tr("Renumber Parts"));
}

Result<Change> mergeParts(const Scene& scene, std::span<const int> numbers) {
    ListEdit list(scene);
    std::vector<int> merged(numbers.begin(), numbers.end());
    std::erase_if(merged, [&](int number) { return !list.row(number) || list.row(number)->quantity; });
    if (merged.size() < 2)
        return fail(Edits::tr("Choose two or more rows of modelled parts to merge."));
    std::ranges::sort(merged);
    LineItem kept = list.item(merged.front());
    kept.pieces.clear();
    kept.isFixed = true;
    QStringList lost;
    for (const int number : merged) {
        LineItem& other = list.item(number);
        for (const auto& [heading, text] : other.cells)
            if (const auto own = kept.cells.find(heading); own != kept.cells.end() && own->second != text)
                lost << text;
        std::ranges::copy(list.row(number)->pieces, std::back_inserter(kept.pieces));
        kept.cells.merge(other.cells);
        for (const auto member : {&LineItem::partNumber, &LineItem::description}) {
            if (!(kept.*member))
                kept.*member = other.*member;
            else if (other.*member && other.*member != kept.*member)
                lost << *(other.*member);
        }
    }
    // The row is named after its first piece, which may be another now.
    if (std::ranges::min(kept.pieces) != kept.pieces.front())
        kept.name = list.row(kept.number)->name;
    list.release(kept.pieces);
    list.item(merged.front()) = std::move(kept);
    Change change = list.finish(Edits::tr("Merge Rows"));
    if (!lost.isEmpty())
        change.warning =
            Edits::tr("The rows differed. The first one's entries are kept, and not these: %1.").arg(lost.join(", "));
    return change;
}

Result<Change> separatePart(const Scene& scene, int number, const Selection& chosen) {
    ListEdit list(scene);
    if (!list.row(number) || list.row(number)->pieces.size() < 2)
        return fail(Edits::tr("Choose a row with two or more pieces to separate."));
    const ObjectIds& pieces = list.row(number)->pieces;
    std::map<std::uint32_t, ObjectIds> groups;
    for (const ObjectId id : pieces)
        groups[chosen.contains(id) ? 1 : 0].push_back(id);
    bool areFixed = groups.size() > 1;
    if (!areFixed)
        groups = partsAmong(scene, pieces);
    if (groups.size() == 1) {
        areFixed = true;
        groups.clear();
        for (const ObjectId id : pieces)
            groups[toIndex(id)] = {id};
    }
    list.release(pieces);
    const LineItem original = list.item(number);
    for (bool isFirst = true; auto& [key, group] : groups) {
        // Rows of one part keep its texts. Those that were merged say again what their pieces do.
        LineItem& item = std::exchange(isFirst, false)
                             ? list.item(number)
                             : list.table.items.emplace_back(areFixed ? original : LineItem());
        item.number = &item == &list.item(number) ? number : ++list.table.lastNumber;
        item.pieces = std::move(group);
        item.isFixed = areFixed && (original.isFixed || item.number != number);
    }
    return list.finish(Edits::tr("Separate Row"));
}

Change addUnmodelledItem(const Scene& scene, const QString& name) {
    ListEdit list(scene);
    list.table.items.push_back({.number = ++list.table.lastNumber, .quantity = 1, .name = name});
    return list.finish(Edits::tr("Add Item"));
}

Change removeUnmodelledItems(const Scene& scene, std::span<const int> numbers) {
    ListEdit list(scene);
    std::erase_if(list.table.items,
                  [&](const LineItem& item) { return item.quantity && std::ranges::count(numbers, item.number) > 0; });
    return list.finish(Edits::tr("Remove Item"));
}

Result<Change> namePartsColumn(const Scene& scene, const QString& heading, const QString& wanted) {
    const QString name = wanted.simplified();
    if (name.isEmpty())
        return fail(Edits::tr("A column needs a heading."));
    if (name != heading && (columnsOf(scene).contains(name) || csvHeadings().contains(name)))
        return fail(Edits::tr("There is a column \"%1\" already.").arg(name));
    ListEdit list(scene);
    if (const qsizetype at = list.table.columns.indexOf(heading); at >= 0)
        list.table.columns[at] = name;
    else
        list.table.columns << name;
    for (LineItem& item : list.table.items)
        if (auto cell = item.cells.extract(heading))
            item.cells[name] = cell.mapped();
    return list.finish(heading.isEmpty() ? Edits::tr("Add Column") : Edits::tr("Rename Column"));
}

Change removePartsColumn(const Scene& scene, const QString& heading) {
    ListEdit list(scene);
    list.table.columns.removeAll(heading);
    for (LineItem& item : list.table.items)
        item.cells.erase(heading);
    return list.finish(Edits::tr("Remove Column"));
}

} // namespace frisket
