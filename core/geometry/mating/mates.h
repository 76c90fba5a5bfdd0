#pragma once

#include "core/geometry/mating/sliding.h"

#include <map>
#include <unordered_map>

namespace frisket::mating {

/// Where one piece lies against another.
struct Touch {
    struct Face {
        glm::dvec3 normal{0}; ///< Towards the other piece.
        double area = 0;
    };

    Index other = 0;
    double area = 0;
    std::vector<Face> faces; ///< The largest first. What is modelled inside the other piece has none.
};

/// Where a rod runs through a piece or into it.
struct Bore {
    Index rod = 0;
    Index piece = 0;
    Interval along;        ///< On the rod's axis.
    bool isClosed = false; ///< The piece is all round it, and not only on two sides.
};

/// Answers questions about the pieces of an assembly, and remembers the answers. It looks only at the pieces that it
/// is asked about, and at their neighbours.
class Mates {
public:
    /// The scene must not be exploded. Pieces are known by their index in `pieces`.
    Mates(const Scene& scene, ObjectSpan pieces);

    Index size() const { return Index(m_sources.size()); }
    Box bounds() const { return m_boxes.bounds(); }
    const Box& box(Index piece) const { return m_boxes.box(piece); }
    const PieceSurface& shape(Index piece);

    /// In the order of the other pieces.
    const std::vector<Touch>& touches(Index piece);
    bool areTouching(Index first, Index second);
    /// From its tip to its head. None unless it is a rod.
    const std::vector<Bore>& boresAlong(Index rod);
    const std::vector<Bore>& boresIn(Index piece);
    /// Roughly, between their surfaces.
    double gapBetween(Index first, Index second);

    /// The others whose boxes the piece's own meets as it slides forward, each with the distance until then.
    std::vector<std::pair<double, Index>> piecesAhead(Index piece, const Slide& slide) const;
    /// Two pieces that are modelled in each other, so that no way parts them, are taken for a tight fit.
    Hindrance hindrance(Index moving, Index still, const Slide& slide);
    /// Of the best straight way apart for the two alone. No order of a build can do better.
    Hindrance leastHindrance(Index first, Index second);
    /// How far the moving pieces must slide until they are out of the still ones.
    double distanceToClear(std::span<const Index> moving, const glm::dvec3& direction,
                           const std::vector<bool>& isStill);

    /// How many pairs of pieces have been looked at closely. Each takes a fraction of a millisecond.
    std::size_t effort() const { return m_effort; }

private:
    /// Those whose boxes are nearer than `reach`, in order.
    std::vector<Index> piecesNear(Index piece, double reach) const;
    double playBetween(Index first, Index second);
    const Touch& touchOf(Index smaller, Index larger);
    std::optional<Bore> boreOf(Index rod, Index piece);
    Hindrance measuredHindrance(Index moving, Index still, const Slide& slide);
    Hindrance leastMeasuredHindrance(Index first, Index second);
    bool areCarelesslyModelled(Index first, Index second);

    std::vector<exploding::PieceShape> m_sources;
    BoundsTree m_boxes;
    double m_millimetre; ///< Infinite in a scene without a unit.
    std::size_t m_effort = 0;

    std::vector<std::optional<PieceSurface>> m_shapes;
    std::unordered_map<Index, std::vector<Touch>> m_touches;
    std::unordered_map<Index, std::vector<Bore>> m_boresAlong;
    std::unordered_map<Index, std::vector<Bore>> m_boresIn;
    std::map<std::pair<Index, Index>, Touch> m_pairTouches;
    std::map<std::pair<Index, Index>, std::vector<std::pair<glm::dvec3, Hindrances>>> m_hindrances;
    std::map<std::pair<Index, Index>, Hindrance> m_leastHindrances;
};

/// Appends a unit direction, unless it lies along one that is there or is zero.
void addAxis(std::vector<glm::dvec3>& axes, const glm::dvec3& direction);

} // namespace frisket::mating
