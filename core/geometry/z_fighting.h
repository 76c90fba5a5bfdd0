#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

/// Two objects with faces that coincide, overlap and are both drawn from the same side.
struct ZFight {
    ObjectId first = ObjectId::None; ///< The lower id.
    ObjectId second = ObjectId::None;
    double area = 0; ///< Of the overlap, in scene units squared.
    Box bounds;      ///< Of the overlap, in world space.
    /// The overlap's convex pieces in world space, for marking it. Only the first thousand are kept.
    std::vector<std::vector<glm::dvec3>> patches;
    ObjectId smaller = ObjectId::None; ///< The one that a fix should bring to the front.
    glm::dvec3 nudge{0};               ///< A world-space move of `smaller` that ends the fight.
};

/// Largest area first. Pairs whose decal offsets differ do not fight. Once cancelled, it returns what it has.
std::vector<ZFight> findZFights(const Scene& scene, const Progress& progress = {});

} // namespace frisket
