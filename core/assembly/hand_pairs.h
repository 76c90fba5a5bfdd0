#pragma once

#include "core/scene/object_id.h"

#include <vector>

namespace frisket {

/// What the user has said of two pieces, or two bodies, of two revisions. It outweighs all that the matcher finds.
struct HandPair {
    ObjectId old = ObjectId::None;   ///< By id in the earlier revision.
    ObjectId fresh = ObjectId::None; ///< By id in the later one.
    /// True: they are the same piece. False: they are not, though each may still be paired with another.
    bool isSame = true;

    bool operator==(const HandPair&) const = default;
};

/// In the order in which they were made: a later one overrules an earlier. Those with an unknown id are passed over.
using HandPairs = std::vector<HandPair>;

} // namespace frisket
