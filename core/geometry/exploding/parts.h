#pragma once

#include "core/scene/scene.h"

/// The planning of an exploded view. All of it is in world space.
namespace frisket::exploding {

using Index = std::uint32_t;
constexpr Index noIndex = Index(-1);

/// A piece, with all its bodies.
struct Part {
    ObjectId id = ObjectId::None;
    Box box;              ///< Assembled.
    double bulk = 0;      ///< Of its box; less for a part that is mostly air, such as a frame or a ring of studs.
    glm::dvec3 offset{0}; ///< So far.
    Index host = noIndex; ///< The part that it comes off.
};

/// Two parts whose boxes touch.
struct Contact {
    Index smaller = 0;
    Index larger = 0;
};

/// A part, or a subassembly that is exploded in itself and now moves as one.
struct Unit {
    std::vector<Index> parts;
    Index anchor = 0; ///< The part that the others come off.
    double bulk = 0;  ///< The anchor's. The bulkiest unit stays where it is.
    Box assembled;
    Box exploded;
};

/// Half the surface: unlike the volume, it also ranks flat things.
inline double bulkOf(const Box& box) {
    const glm::dvec3 size = box.size();
    return size.x * size.y + size.y * size.z + size.z * size.x;
}

inline Box moved(const Box& box, const glm::dvec3& offset) {
    return {box.min + offset, box.max + offset};
}

/// The least gap that keeps things inside `whole` apart, even points, and even once exported in single precision.
inline double leastGapIn(const Box& whole) {
    const double reach = glm::length(glm::max(glm::abs(whole.min), glm::abs(whole.max)));
    const double gap = std::max(1e-5 * whole.diagonal(), 1e-12 * reach);
    return gap > 0 ? gap : 1e-6;
}

} // namespace frisket::exploding
