#pragma once

#include "core/geometry/feature.h"

#include <map>

namespace frisket {

/// Finds what a dimension holds on to again on a mesh that has been reshaped. A feature that has not changed is itself.
/// One that has goes to the nearest changed one of its kind, if it is the nearest to that too.
/// Anchors are in the space of the fresh mesh.
class Refinder {
public:
    /// `motion` lays the old mesh over the fresh one. Both must outlive it.
    Refinder(const Mesh& old, const glm::dmat4& motion, const Mesh& fresh);

    /// Moves one anchor, or both of a diameter or a radius, and gives an area its new size. False if what it held on to
    /// is not found, and then nothing changes.
    bool follow(Dimension& dimension, std::size_t end);
    /// Whether the fresh mesh has a feature just where that anchor is. An area gets its size.
    bool holds(Dimension& dimension, std::size_t end);

private:
    /// One mesh's features, found as they are wanted.
    struct Side {
        const std::vector<Feature>& all(FeatureKind kind);

        const Mesh& mesh;
        glm::dmat4 transform;
        std::map<FeatureKind, std::vector<Feature>> features;
    };

    const Feature* holderOf(Side& side, const Dimension& dimension, std::size_t end) const;
    const Feature* unchangedIn(Side& side, const Feature& feature) const;
    const Feature* counterpartOf(const Feature& feature);
    double costOf(const Feature& old, const Feature& fresh) const;

    Side m_old;
    Side m_fresh;
    Box m_oldBounds;
    double m_tolerance;
};

} // namespace frisket
