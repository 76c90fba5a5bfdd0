#pragma once

#include "core/edit/updating/merge_sides.h"

/// A new piece has no history of its own, so it does as a *guide* does: it joins that piece's group, and is hidden in
/// the views that hide that piece. The guide is the piece that it replaces, or else the nearest of the same part, or
/// else, of those that it touches, the one that the fewest views show.
namespace frisket::updating {

struct Guide {
    ObjectId piece = ObjectId::None; ///< In `open`.
    bool isAlike = false;            ///< It is the one replaced, or the same part.
};
using Guides = std::map<ObjectId, Guide>; ///< By new piece.

/// The pieces of `sides.file` that have no body of the old model.
ObjectIds newPiecesOf(const MergeSides& sides);

Guides findGuides(const MergeSides& sides, ObjectSpan newPieces);

/// Hides and ghosts the new pieces as their guides are, now and in each view.
void followGuides(const MergeSides& sides, const Guides& guides, Scene& merged);

/// For a piece of the old model that is none any more though bodies of it go on: the piece of `file` that has the
/// largest of them. Else none.
ObjectId heirOf(const MergeSides& sides, ObjectId piece);

/// Gives the item numbers and the places in steps of such pieces to their heirs.
void handDownToHeirs(const MergeSides& sides, Scene& merged);

} // namespace frisket::updating
