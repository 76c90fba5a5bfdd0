#pragma once

#include "core/assembly/matching.h"

/// What has changed from one revision of a model to the next.
namespace frisket {

enum class Fate : std::uint8_t { Same, Moved, Reshaped, Added, Removed };

/// What became of one piece or body.
struct Difference {
    ObjectId old = ObjectId::None;
    ObjectId fresh = ObjectId::None;
    Fate fate = Fate::Same;
    bool isRenamed = false;
    bool isUnsure = false;
    bool isByHand = false;
    /// Of a piece that is added or removed: its bodies are in both revisions, but make up other pieces.
    bool isRegrouped = false;
    /// How far its centre has gone and how far it has turned, within the model. In the fresh world.
    glm::dvec3 offset{0};
    double degrees = 0;

    bool hasMoved() const { return offset != glm::dvec3(0) || degrees != 0; }
};

struct BodyDifference : Difference {
    glm::dmat4 overlay{1}; ///< Lays the old mesh over the fresh one, in the fresh world.
};

struct Comparison {
    /// If it is cancelled, pieces are missing.
    Comparison(const Scene& old, const Scene& fresh, NameUse names = NameUse::Compared, const HandPairs& byHand = {},
               const Progress& progress = {});

    /// The pieces that are not the same. For regrouped ones, their bodies that are not.
    std::vector<Difference> changes() const;
    /// Such as "3 moved, 1 added". Empty if nothing differs.
    QString summary() const;

    Matching matching;
    std::vector<Difference> pieces;     ///< Each once: the fresh ones in tree order, and then those removed.
    std::vector<BodyDifference> bodies; ///< Only those that are not the same. Regrouped if their piece is.
};

/// The angle of a rigid motion.
double degreesTurnedBy(const glm::dmat4& motion);

} // namespace frisket
