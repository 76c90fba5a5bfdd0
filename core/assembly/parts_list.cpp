#include "core/assembly/parts_list.h"

#include "core/assembly/part_names.h"
#include "core/assembly/same_parts.h"
#include "core/scene/pieces.h"

#include <QCollator>
#include <QCoreApplication>

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

using Indices = std::vector<std::uint32_t>;

/// For each piece, the first item that lists it.
Indices listedItems(const Scene& scene, ObjectSpan pieces, const ItemTable& table) {
    Indices byId(scene.idLimit(), noItem);
    for (std::uint32_t item = 0; item < table.items.size(); ++item)
        for (const ObjectId id : table.items[item].pieces)
            if (scene.contains(id) && !table.items[item].quantity)
                byId[toIndex(id)] = std::min(byId[toIndex(id)], item);
    Indices listed;
    listed.reserve(pieces.size());
    for (const ObjectId id : pieces)
        listed.push_back(byId[toIndex(id)]);
    return listed;
}

/// Pairs parts, each known by its first piece, with the items that list most of their pieces.
Indices claimItems(const Indices& parts, const Indices& listed, const ItemTable& table) {
    struct Claim {
        std::uint32_t item;
        std::uint32_t part;
        std::size_t pieces = 1;
    };
    std::vector<Claim> claims;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> votes;
    for (std::size_t piece = 0; piece < parts.size(); ++piece)
        if (listed[piece] != noItem && !table.items[listed[piece]].isFixed)
            votes.emplace_back(listed[piece], parts[piece]);
    std::ranges::sort(votes);
    for (const auto& [item, part] : votes) {
        if (!claims.empty() && claims.back().item == item && claims.back().part == part)
            ++claims.back().pieces;
        else
            claims.push_back({item, part});
    }
    std::ranges::stable_sort(claims, std::greater(), &Claim::pieces);

    Indices itemOfPart(parts.size(), noItem);
    std::vector<bool> isTaken(table.items.size());
    for (const Claim& claim : claims) {
        if (itemOfPart[claim.part] == noItem && !isTaken[claim.item]) {
            itemOfPart[claim.part] = claim.item;
            isTaken[claim.item] = true;
        }
    }
    // A copy of a piece that the user put in a row goes there too.
    for (std::size_t piece = 0; piece < parts.size(); ++piece)
        if (listed[piece] != noItem && table.items[listed[piece]].isFixed && itemOfPart[parts[piece]] == noItem)
            itemOfPart[parts[piece]] = listed[piece];
    return itemOfPart;
}

QStringList instanceNamesOf(const Scene& scene, ObjectSpan pieces) {
    QStringList names;
    for (const ObjectId id : pieces)
        if (QString name = instanceNameOf(scene, id); !name.isEmpty())
            names << std::move(name);
    if (names.size() > 1) {
        names.removeDuplicates();
        QCollator byNumber{QLocale(QLocale::English)}; // R2 before R10.
        byNumber.setNumericMode(true);
        std::ranges::sort(names, byNumber);
    }
    return names;
}

/// Where the pieces of one part disagree, none of their texts is dropped.
QString productText(const Scene& scene, ObjectSpan pieces, QString Product::*member) {
    QStringList texts;
    for (const ObjectId id : pieces)
        if (const ProductRef& product = scene.object(id).product; product && !((*product).*member).isEmpty())
            texts << (*product).*member;
    texts.removeDuplicates();
    return texts.join(QStringLiteral(", "));
}

PartRow rowOf(const Scene& scene, const LineItem& item, ObjectIds pieces) {
    return {item.number,
            item.name || pieces.empty() ? item.name.value_or(QString()) : partNameOf(scene, pieces.front()).text,
            pieces,
            item.partNumber.value_or(productText(scene, pieces, &Product::partNumber)),
            item.description.value_or(productText(scene, pieces, &Product::description)),
            instanceNamesOf(scene, pieces),
            item.cells,
            item.quantity,
            item.isLeftOut};
}

} // namespace

NumberedParts NumberedParts::of(const Scene& scene) {
    ObjectIds pieces = allPieces(scene);
    std::ranges::sort(pieces);
    ItemTable table = scene.items() ? *scene.items() : ItemTable();
    const Indices listed = listedItems(scene, pieces, table);
    const Indices parts = findSameParts(scene, pieces, listed);
    Indices itemOfPart = claimItems(parts, listed, table);

    const std::size_t firstNew = table.items.size();
    std::vector<ObjectIds> members(firstNew);
    std::vector<bool> hasLeft(scene.idLimit()); // Its stored item, for a new one.
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        std::uint32_t& item = itemOfPart[parts[piece]];
        if (listed[piece] != noItem && table.items[listed[piece]].isFixed) {
            members[listed[piece]].push_back(pieces[piece]);
            continue;
        }
        if (item == noItem) {
            item = std::uint32_t(table.items.size());
            table.items.emplace_back();
            members.emplace_back();
        }
        members[item].push_back(pieces[piece]);
        // One that has come to equal another part stays listed with its own, which it returns to on undo.
        if ((listed[piece] == noItem && !table.items[item].isFixed) || item >= firstNew) {
            table.items[item].pieces.push_back(pieces[piece]);
            hasLeft[toIndex(pieces[piece])] = listed[piece] != noItem;
        }
    }

    NumberedParts result;
    for (std::size_t index = 0; index < table.items.size(); ++index) {
        LineItem& item = table.items[index];
        if (index < firstNew)
            std::erase_if(item.pieces, [&](ObjectId id) { return scene.contains(id) && hasLeft[toIndex(id)]; });
        if (members[index].empty() && !item.quantity)
            continue;
        if (item.number == 0)
            item.number = ++table.lastNumber;
        result.rows.push_back(rowOf(scene, item, std::move(members[index])));
    }
    if (!std::ranges::is_sorted(result.rows, {}, &PartRow::number))
        std::ranges::sort(result.rows, {}, &PartRow::number);
    const bool isStored = scene.items() ? table == *scene.items() : table.items.empty();
    result.items = isStored ? scene.items() : std::make_shared<const ItemTable>(std::move(table));
    return result;
}

PartsList allParts(const Scene& scene) {
    PartsList parts = NumberedParts::of(scene).rows;
    std::erase_if(parts, [](const PartRow& row) { return row.isLeftOut; });
    return parts;
}

PartsList shownParts(const Scene& scene) {
    return withoutHidden(scene, allParts(scene));
}

PartsList withoutHidden(const Scene& scene, PartsList parts) {
    for (PartRow& row : parts)
        if (std::erase_if(row.pieces, [&](ObjectId id) { return !isPieceShown(scene, id); }) > 0)
            row.instanceNames = instanceNamesOf(scene, row.pieces);
    std::erase_if(parts, [](const PartRow& row) { return row.pieces.empty() && !row.quantity; });
    return parts;
}

QString noteOnHiddenParts(const Scene& scene) {
    const auto hidden = std::ranges::count_if(allPieces(scene), [&](ObjectId id) { return !isPieceShown(scene, id); });
    return hidden == 0 ? QString()
                       : QCoreApplication::translate("Parts", "Hidden parts, which are not listed: %L1.").arg(hidden);
}

ItemTableRef itemsByMesh(const Scene& scene) {
    ItemTable table;
    std::unordered_map<const Mesh*, std::size_t> rows;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        // Mirrors and portals had numbers too, which now stay unused.
        if (!object.hasSurface() || object.mesh->bounds().isEmpty())
            continue;
        const auto [row, isNew] = rows.try_emplace(object.mesh.get(), table.items.size());
        if (isNew)
            table.items.push_back({.number = ++table.lastNumber, .isFixed = true});
        table.items[row->second].pieces.push_back(id);
    }
    return std::make_shared<const ItemTable>(std::move(table));
}

QStringList columnsOf(const Scene& scene) {
    return scene.items() ? scene.items()->columns : QStringList();
}

} // namespace frisket
