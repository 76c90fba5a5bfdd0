#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

/// Two solids that share some volume: more than rounding, or the facets of a round hole, can account for.
struct Clash {
    ObjectId first = ObjectId::None; ///< The lower id.
    ObjectId second = ObjectId::None;
    glm::dvec3 point{0}; ///< Inside both, in world space.
};

/// Among the shown objects, whole, in the order of their ids. Once cancelled, it returns what it has.
std::vector<Clash> findClashes(const Scene& scene, const Progress& progress = {});

} // namespace frisket
