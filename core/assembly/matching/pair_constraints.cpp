#include "core/assembly/matching/pair_constraints.h"

#include <algorithm>

namespace frisket::matching {
namespace {

/// A body's children are pieces of their own, unless it counts as one with them.
ObjectIds coveredBy(const Scene& scene, ObjectId id) {
    const Object& object = scene.object(id);
    return object.isBody() && object.grouping != Grouping::Piece ? ObjectIds{id} : scene.withDescendants({&id, 1});
}

} // namespace

PairConstraints::PairConstraints(const Scene& old, const Scene& fresh, const HandPairs& byHand) {
    const auto isIn = [](const Scene& scene, ObjectId id) { return id != ObjectId::None && scene.contains(id); };
    HandPairs standing;
    for (const HandPair& pair : byHand) {
        if (!isIn(old, pair.old) || !isIn(fresh, pair.fresh))
            continue;
        std::erase_if(standing, [&](const HandPair& earlier) {
            const int shared = int(earlier.old == pair.old) + int(earlier.fresh == pair.fresh);
            return shared == 2 || (shared == 1 && earlier.isSame && pair.isSame);
        });
        standing.push_back(pair);
    }
    for (std::size_t index = 0; index < standing.size(); ++index) {
        const HandPair& pair = standing[index];
        const auto note = [&](Mentions& mentions) {
            if (pair.isSame)
                mentions.required = index;
            else
                mentions.forbidden.push_back(index);
        };
        for (const ObjectId id : coveredBy(old, pair.old))
            note(m_old[id]);
        for (const ObjectId id : coveredBy(fresh, pair.fresh))
            note(m_fresh[id]);
        if (pair.isSame)
            m_required.push_back(pair);
    }
}

bool PairConstraints::allow(ObjectId old, ObjectId fresh) const {
    if (m_old.empty())
        return true;
    const Mentions none;
    const auto mentionsOf = [&none](const auto& all, ObjectId id) -> const Mentions& {
        const auto found = all.find(id);
        return found == all.end() ? none : found->second;
    };
    const Mentions& before = mentionsOf(m_old, old);
    const Mentions& after = mentionsOf(m_fresh, fresh);
    return before.required == after.required &&
           std::ranges::find_first_of(before.forbidden, after.forbidden) == before.forbidden.end();
}

} // namespace frisket::matching
