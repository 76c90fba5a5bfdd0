// What the passes ask of the draw list. `draw_list.cpp` builds it.

#include "render/cache/draw_list.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace frisket {
namespace {

/// Sorts distinct numbers below `limit`.
void sortDistinct(std::vector<std::uint32_t>& numbers, std::size_t limit) {
    if (numbers.size() < limit / 256) {
        std::ranges::sort(numbers);
        return;
    }
    std::vector<std::uint64_t> present(limit / 64 + 1);
    for (const std::uint32_t number : numbers)
        present[number / 64] |= std::uint64_t(1) << number % 64;
    numbers.clear();
    for (std::uint32_t word = 0; word < present.size(); ++word)
        for (std::uint64_t bits = present[word]; bits != 0; bits &= bits - 1)
            numbers.push_back(64 * word + std::countr_zero(bits));
}

} // namespace

std::span<const ItemIndex> DrawList::itemsOf(BodyIndex index) const {
    return std::span(m_itemsByBody).subspan(m_firstItem[index], m_firstItem[index + 1] - m_firstItem[index]);
}

std::vector<ItemIndex> DrawList::itemsOf(std::span<const BodyIndex> bodies) const {
    std::vector<ItemIndex> items;
    if (bodies.size() == m_bodies.size()) {
        items.resize(m_items.size());
        std::iota(items.begin(), items.end(), 0);
        return items;
    }
    for (const BodyIndex index : bodies)
        for (const ItemIndex item : itemsOf(index))
            items.push_back(item);
    sortDistinct(items, m_items.size());
    return items;
}

std::pair<ItemIndex, ItemIndex> DrawList::itemsIn(Phase phase) const {
    return {ItemIndex(std::ranges::lower_bound(m_items, phase, {}, &Item::phase) - m_items.begin()),
            ItemIndex(std::ranges::upper_bound(m_items, phase, {}, &Item::phase) - m_items.begin())};
}

std::span<const Item> DrawList::opaqueBatch(std::uint32_t batch) const {
    const auto endOfBelow = [this](std::uint32_t limit) {
        return std::partition_point(m_items.begin(), m_items.end(), [&](const Item& item) {
            return item.phase == Phase::Opaque && item.batch < limit;
        });
    };
    return {endOfBelow(batch), endOfBelow(batch + 1)};
}

std::array<std::vector<BodyIndex>, 2> DrawList::solidAndGhosts(std::span<const BodyIndex> bodies) const {
    if (!has(Phase::Ghost))
        return {{{bodies.begin(), bodies.end()}, {}}};
    std::array<std::vector<BodyIndex>, 2> sorted;
    for (const BodyIndex index : bodies)
        sorted[m_bodies[index].isGhost ? 1 : 0].push_back(index);
    return sorted;
}

std::pair<BodyIndex, BodyIndex> DrawList::bodiesOf(ObjectId id) const {
    BodyIndex last = m_firstBody[toIndex(id)];
    while (last < m_bodies.size() && m_bodies[last].id == id)
        ++last;
    return {m_firstBody[toIndex(id)], last};
}

bool DrawList::isSeen(BodyIndex index, const Eye& eye, bool showsHelpers) const {
    const Body& body = m_bodies[index];
    if (body.role == BodyRole::Helper)
        return showsHelpers && eye.level == 0;
    if (body.role == BodyRole::Volume || body.windowGroup != eye.windowGroup || body.id == eye.portalObject)
        return false;
    return body.isExemptFromCuts || std::none_of(m_sections.begin(), m_sections.end(), [&](const SectionCut& section) {
               return section.plane.nearest(boundsOf(index)) > 0;
           });
}

std::vector<BodyIndex> DrawList::bodiesInView(const Eye& eye, bool showsHelpers, bool culls) const {
    std::vector<BodyIndex> bodies;
    const Frustum frustum(eye);
    if (culls && !m_bodies.empty() && frustum.containmentOf(bounds()) != Frustum::Containment::Inside) {
        traverse(
            frustum, [](const Box&, const SubtreeSummary&) { return false; },
            [&](BodyIndex index) { bodies.push_back(index); });
    } else {
        bodies.resize(m_bodies.size());
        std::iota(bodies.begin(), bodies.end(), 0);
    }
    return seenAmong(std::move(bodies), eye, showsHelpers);
}

std::vector<BodyIndex> DrawList::seenAmong(std::vector<BodyIndex> bodies, const Eye& eye, bool showsHelpers) const {
    sortDistinct(bodies, m_bodies.size()); // What follows then reads memory in order.
    const bool seesAll = eye.level == 0 && eye.windowGroup == ObjectId::None && m_sections.empty() &&
                         !has(Phase::Helper) && !m_summaries.empty() && m_summaries[0].isPlain;
    if (!seesAll)
        std::erase_if(bodies, [&](BodyIndex index) { return !isSeen(index, eye, showsHelpers); });
    return bodies;
}

} // namespace frisket
