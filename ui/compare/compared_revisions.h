#pragma once

#include "core/assembly/change_list.h"
#include "core/drawing/comparison_figure.h"

namespace frisket {

struct RevisionPair {
    ComparedModel old;
    ComparedModel fresh;
    HandPairs byHand;

    RevisionPair swapped() const;
};

/// All that the comparison's window shows. It is worked out in the background, and then never changes.
struct ComparedRevisions : RevisionPair {
    using Ref = std::shared_ptr<const ComparedRevisions>;
    static Result<Ref> make(const RevisionPair& revisions, const Progress& progress);

    /// The figure's bodies that stand for what the lines are about.
    ObjectIds objectsFor(std::span<const ChangeLine* const> lines) const;
    /// The figure's bodies that make up one piece with this object.
    ObjectIds pieceAround(ObjectId id) const;
    /// The first that is about the figure's object, the parts list aside. Null if none is.
    const ChangeLine* lineAbout(ObjectId id) const;

    ComparisonFigure figure;
    std::vector<ChangeSection> sections;
    QString motionNote;
    /// By the ids of bodies.
    std::vector<const ChangeLine*> lineOfOld;
    std::vector<const ChangeLine*> lineOfFresh;
};

} // namespace frisket
