#pragma once

#include "core/assembly/hand_pairs.h"
#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

/// The names in an STL come from the file's name and the order of its bodies, and say nothing of a piece.
enum class NameUse : std::uint8_t { Compared, Ignored };

/// Which object of one revision of a model is which of the next.
struct Matching {
    struct Counterpart {
        ObjectId old = ObjectId::None;
        bool isUnsure = false;    ///< Another pairing, or none, would be about as good.
        bool isByHand = false;    ///< The user has said so.
        bool isCongruent = false; ///< Of a body: as far as the matcher has looked, it has the old shape.
        bool isUntouched = false; ///< Of a body: it has the old one's triangles, in the same place.
    };

    std::vector<Counterpart> ofFresh; ///< By id in the later revision.
    ObjectIds ofOld;                  ///< By id in the earlier one.
    /// How the model as a whole was moved and turned, if it was. From the old world to the new.
    std::optional<glm::dmat4> motion;

    ObjectId oldOf(ObjectId fresh) const { return ofFresh[toIndex(fresh)].old; }
    ObjectId freshOf(ObjectId old) const { return ofOld[toIndex(old)]; }
    void pair(ObjectId fresh, const Counterpart& counterpart) {
        ofFresh[toIndex(fresh)] = counterpart;
        ofOld[toIndex(counterpart.old)] = fresh;
    }
};

/// Pairs bodies by shape, place, name and parent, groups by what they hold, and all else by name. Places are those of
/// the assembled model. The time is near linear. If it is cancelled, pairs are missing.
Matching matchRevisions(const Scene& old, const Scene& fresh, NameUse names = NameUse::Compared,
                        const HandPairs& byHand = {}, const Progress& progress = {});

} // namespace frisket
