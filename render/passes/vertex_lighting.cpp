#include "render/passes/vertex_lighting.h"

#include <algorithm>

namespace frisket {

bool VertexLighting::suits(const Item& item) {
    constexpr std::uint32_t leastIndices = 1200;
    const GpuPart& part = item.gpu->parts[item.part];
    if (item.needsMaterial || item.material->isUnlit || item.topology != Topology::Triangles ||
        !part.page->has(Stream::Normal))
        return false;
    if (m_eye.levelError > 0)
        return true;
    if (part.whole.count >= leastIndices)
        return isFineEnough(item);
    if (item.phase != Phase::Opaque)
        return false;
    // A small item does not pay for a change of program, so all of its batch go one way.
    if (!m_lastBatch || m_lastBatch->first != item.batch) {
        const std::span<const Item> batch = m_list.opaqueBatch(item.batch);
        m_lastBatch = {item.batch, std::all_of(batch.begin(), batch.end(),
                                               [this](const Item& each) { return isFineEnough(each); })};
    }
    return m_lastBatch->second;
}

bool VertexLighting::isFineEnough(const Item& item) const {
    const Body& body = m_list.body(item.body);
    const GpuPart& part = item.gpu->parts[item.part];
    const double edge = part.longestEdge * m_eye.pixelsPerUnit(body.mesh->partBounds(item.part), body.world);
    // A sharp highlight needs the finer mesh. Across a facet only the direction to the eye changes, and slowly.
    return edge < (1.5 + 5 * item.material->roughness) * (part.isFaceted ? 4 : 1);
}

} // namespace frisket
