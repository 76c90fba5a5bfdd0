#pragma once

#include "render/passes/surface_pass.h"

namespace frisket {

/// Chooses which of an item's indices a pass has to draw: a level of detail, or the clusters that can show.
class RangeCuller {
public:
    RangeCuller(const GpuScene& gpu, const Eye& eye, const SurfacePass& pass);

    /// `toView` is the transform that the item is drawn with. The result holds until the next call.
    std::span<const IndexRange> rangesOf(const Item& item, const glm::dmat4& toView, FaceCulling culling);

private:
    void addClusters(const Body& body, const PartDetail& detail, const glm::dmat4& toView, FaceCulling culling);

    const DrawList& m_list;
    const Eye& m_eye;
    bool m_culls;
    std::vector<Plane> m_planes; ///< World space, inside positive.
    std::size_t m_planesForExempt = 0;
    std::vector<glm::vec4> m_localPlanes;
    std::vector<IndexRange> m_ranges;
};

} // namespace frisket
