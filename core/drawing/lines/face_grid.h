#pragma once

#include "core/drawing/lines/depth_pyramid.h"
#include "core/drawing/lines/shapes.h"
#include "core/drawing/polylines.h"

#include <functional>

namespace frisket {

/// An interval of an edge, from 0 at its start to 1 at its end.
struct Interval {
    double from = 0;
    double to = 1;
};

/// The intervals between these, which are in order.
std::vector<Interval> gapsOf(std::span<const Interval> intervals);
/// It has the edge's own ends exactly, where the interval reaches them.
Segment segmentOf(const Edge& edge, const Interval& interval);

/// Faces, sorted into the cells of the picture in which they may show: hidden-line removal on a uniform grid (Franklin
/// 1980). One thread at a time may ask.
class FaceGrid {
public:
    FaceGrid(std::vector<Face> faces, const Projector& projector, const DepthPyramid& occluders);

    const Projector& projector() const { return m_projector; }

    /// Where faces hide the edge, in order. A face that it lies in does not.
    std::vector<Interval> hiddenOf(const Edge& edge) const;
    /// The nearest that can hide this layer, or of all; null for none.
    const Face* faceAt(const glm::dvec2& pixel, std::optional<Layer> layer = std::nullopt) const;
    /// Where faces of different objects pass through each other, in sight or not. Each line belongs to the fainter
    /// object, or else the smaller. Where a face only rests on another, there is no line if `isOnEdge` holds for the
    /// corners that it rests on.
    std::vector<Edge> findIntersections(const std::function<bool(ObjectId)>& takesPart,
                                        const std::function<bool(const glm::dvec2&)>& isOnEdge) const;

private:
    void chooseCells();
    void fillCells(const DepthPyramid& occluders);
    std::span<const std::uint32_t> facesIn(std::size_t cell) const;
    /// Calls `visit(x, y)` for the cells that a segment or a triangle touches.
    void forEachCell(std::span<const glm::dvec3> corners, const auto& visit) const;

    std::vector<Face> m_faces;
    const Projector& m_projector;
    glm::dvec2 m_origin{0};
    double m_cellSize = 1;
    glm::ivec2 m_counts{1};
    std::vector<std::uint32_t> m_starts; ///< Into `m_entries`, for each cell and one more.
    std::vector<std::uint32_t> m_entries;
    mutable std::vector<std::uint32_t> m_mailboxes; ///< For each face: the query that last met it.
    mutable std::uint32_t m_query = 0;
};

} // namespace frisket
