#include "core/assembly/parts_difference.h"

#include "core/geometry/congruence.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket {
namespace {

constexpr std::size_t noRow = std::size_t(-1);

std::vector<std::size_t> rowsById(const Scene& scene, const PartsList& rows) {
    std::vector<std::size_t> rowOf(scene.idLimit(), noRow);
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (const ObjectId piece : rows[row].pieces)
            rowOf[toIndex(piece)] = row;
    return rowOf;
}

/// Where names say nothing, such as those of the bodies of an STL, rows of one shape are one row.
PartsList rowsToCompare(const Scene& scene, NameUse names) {
    PartsList rows = allParts(scene);
    if (names == NameUse::Compared)
        return rows;
    std::vector<PlacedShape> shapes;
    PartsList modelled;
    PartsList joined;
    for (PartRow& row : rows) {
        if (!row.pieces.empty()) {
            PlacedShape& shape = shapes.emplace_back();
            for (const ObjectId body : bodiesOf(scene, row.pieces[0]))
                shape.push_back({scene.object(body).mesh.get(), scene.assembledWorld(body)});
        }
        (row.pieces.empty() ? joined : modelled).push_back(std::move(row));
    }
    const std::vector<std::uint32_t> same = findCongruent(shapes);
    std::vector<std::size_t> places(same.size(), noRow);
    for (std::size_t at = 0; at < same.size(); ++at) {
        if (std::size_t& place = places[same[at]]; place == noRow) {
            place = joined.size();
            joined.push_back(std::move(modelled[at]));
        } else {
            std::ranges::copy(modelled[at].pieces, std::back_inserter(joined[place].pieces));
        }
    }
    return joined;
}

/// Most formats have no part numbers, and an export to one changes no part.
bool haveOtherNumbers(const PartRow& old, const PartRow& fresh) {
    return !old.partNumber.isEmpty() && !fresh.partNumber.isEmpty() && old.partNumber != fresh.partNumber;
}

} // namespace

std::vector<RowDifference> comparePartsLists(const Scene& old, const Scene& fresh, const Comparison& comparison,
                                             NameUse names) {
    const PartsList before = rowsToCompare(old, names);
    const PartsList after = rowsToCompare(fresh, names);
    const std::vector<std::size_t> oldRows = rowsById(old, before);
    const std::vector<std::size_t> freshRows = rowsById(fresh, after);
    using Link = std::pair<std::size_t, std::size_t>;
    std::map<Link, std::size_t> shared;
    for (const Difference& piece : comparison.pieces)
        if (const Link link(oldRows[toIndex(piece.old)], freshRows[toIndex(piece.fresh)]);
            link.first != noRow && link.second != noRow)
            ++shared[link];
    std::vector<std::pair<Link, std::size_t>> links(shared.begin(), shared.end());
    std::ranges::stable_sort(links, std::greater(), [&](const auto& each) {
        return std::pair(before[each.first.first].name == after[each.first.second].name, each.second);
    });

    std::vector<std::size_t> forerunners(after.size(), noRow);
    std::vector<bool> goesOn(before.size());
    const auto link = [&](std::size_t from, std::size_t to) {
        if (!goesOn[from] && forerunners[to] == noRow) {
            goesOn[from] = true;
            forerunners[to] = from;
        }
    };
    for (const auto& [rows, count] : links)
        link(rows.first, rows.second);
    // Rows that share no piece, such as those of items that are not modelled.
    std::map<QString, std::size_t> byName;
    for (std::size_t row = 0; row < before.size() && names == NameUse::Compared; ++row)
        if (!goesOn[row])
            byName.emplace(before[row].name, row);
    for (std::size_t row = 0; row < after.size(); ++row)
        if (const auto found = byName.find(after[row].name); found != byName.end())
            link(found->second, row);

    std::vector<RowDifference> differences;
    for (std::size_t row = 0; row < after.size(); ++row) {
        const PartRow& now = after[row];
        if (forerunners[row] == noRow)
            differences.push_back({std::nullopt, now});
        else if (const PartRow& was = before[forerunners[row]]; was.count() != now.count() ||
                                                                haveOtherNumbers(was, now) ||
                                                                (names == NameUse::Compared && was.name != now.name))
            differences.push_back({was, now});
    }
    for (std::size_t row = 0; row < before.size(); ++row)
        if (!goesOn[row])
            differences.push_back({before[row], std::nullopt});
    return differences;
}

} // namespace frisket
