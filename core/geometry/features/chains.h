#pragma once

#include "core/scene/space.h"

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <unordered_set>
#include <vector>

namespace frisket {

/// Line segments, joined into straight edges and arcs.
struct Chains {
    using Segment = std::array<std::uint32_t, 2>; ///< Two vertices.
    static constexpr std::uint32_t none = ~0U;

    struct Piece {
        /// The two ends of a straight edge, or those vertices of an arc that lie on it. A circle ends as it starts.
        std::vector<glm::dvec3> points;

        bool isArc() const { return points.size() > 2; }
    };

    Chains() = default;
    /// A vertex may be off by `tolerance`.
    Chains(std::span<const Segment> segments, const std::function<glm::dvec3(std::uint32_t)>& positionOf,
           double tolerance);

    std::vector<Piece> pieces;
    std::vector<std::uint32_t> pieceOf; ///< For each segment; `none` on a curve that is neither straight nor round.
    /// Where three meet, one ends, or two meet at an angle. A line that runs smoothly into an arc makes none.
    std::unordered_set<std::uint32_t> corners;
};

} // namespace frisket
