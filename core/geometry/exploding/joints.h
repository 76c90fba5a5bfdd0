#pragma once

#include "core/geometry/mating/mates.h"

namespace frisket::exploding {

/// What bolts, bores and covers say about the parts' ways. `Blocking` weighs parts against each other and can be
/// outvoted by a shorter way or a tidier layout; these answers cannot.
class Joints {
public:
    /// It then knows of none.
    Joints() = default;
    Joints(const Scene& scene, const std::vector<Part>& parts);

    /// Of the bolts and pins that hold a part to a larger one, if it can leave along them.
    std::vector<glm::dvec3> boltAxes(Index part, Index other);
    /// Whether the other part is all round it, as round a pin or a set screw.
    bool liesInBore(Index part, Index other);
    /// Whether the other part is in its way in this direction, and not in the opposite one.
    bool isCovered(Index part, Index other, const glm::dvec3& direction);

    /// False once it would keep the user waiting. It then knows of no more joints.
    bool mayLook() const;

private:
    std::optional<mating::Mates> m_mates;
};

} // namespace frisket::exploding
