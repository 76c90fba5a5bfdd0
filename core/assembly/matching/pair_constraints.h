#pragma once

#include "core/assembly/hand_pairs.h"
#include "core/scene/scene.h"

#include <unordered_map>

namespace frisket::matching {

/// Which objects the pairs made by hand allow to be paired. What is said of a piece holds for its bodies.
class PairConstraints {
public:
    PairConstraints(const Scene& old, const Scene& fresh, const HandPairs& byHand);

    bool allow(ObjectId old, ObjectId fresh) const;
    /// Those that are the same piece, and that no later one overrules.
    const HandPairs& required() const { return m_required; }

private:
    /// Indices of the pairs that an object is in, or lies in.
    struct Mentions {
        std::optional<std::size_t> required;
        std::vector<std::size_t> forbidden;
    };

    HandPairs m_required;
    std::unordered_map<ObjectId, Mentions> m_old;
    std::unordered_map<ObjectId, Mentions> m_fresh;
};

} // namespace frisket::matching
