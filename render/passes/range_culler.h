#pragma once

#include "render/passes/surface_pass.h"

namespace frisket {

/// The vertices of a triangle of which a draw reads more than the position.
enum class Vertices : std::uint8_t { All, Provoking };

/// Chooses which of an item's indices a pass has to draw: a level of detail, or the clusters that can show.
class RangeCuller {
public:
    RangeCuller(const SceneCache& cache, const Eye& eye, const SurfacePass& pass);

    /// `toView` is the transform that the item is drawn with. The result holds until the next call.
    std::span<const IndexRange> rangesOf(const Item& item, const glm::dmat4* proxy, const glm::dmat4& toView,
                                         FaceCulling culling, Vertices vertices);

private:
    /// A share of lines or points, until their levels are built.
    std::span<const IndexRange> decimatedRunsOf(IndexRange whole);
    /// Null where all of the part is to be drawn.
    const IndexRange* sideOf(const PartDetail& detail, const Box& bounds, const glm::dmat4& toView);
    /// From the eye to a point in the mesh's space. A unit vector in an orthographic view.
    glm::dvec3 viewVectorTo(const glm::dvec3& point, const glm::dmat4& toView) const;
    void addClusters(const Body& body, std::span<const Cluster> clusters, const glm::dmat4& toView,
                     FaceCulling culling);

    const DrawList& m_list;
    const Eye& m_eye;
    bool m_culls;
    bool m_isOrdered;
    std::vector<Plane> m_planes; ///< World space, inside positive.
    std::size_t m_planesForExempt = 0;
    std::vector<glm::vec4> m_localPlanes;
    std::vector<IndexRange> m_ranges;
    const IndexRange* m_lastSide = nullptr;
    int m_credit = 0; ///< In instances: what drawing only their sides has saved.
    int m_pause = 0;  ///< Instances to be drawn whole before sides are tried again.
};

} // namespace frisket
