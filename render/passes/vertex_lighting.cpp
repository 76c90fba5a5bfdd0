#include "render/passes/vertex_lighting.h"

#include <algorithm>

namespace frisket {

bool VertexLighting::suits(const Item& item, bool isHurried) {
    constexpr std::uint32_t leastIndices = 1200;
    const GpuPart& part = item.gpu->parts[item.part];
    if (item.needsMaterial || item.material->isUnlit || item.topology != Topology::Triangles ||
        !part.page->has(Stream::Normal))
        return false;
    if (m_eye.draft || isHurried)
        return true;
    if (part.whole.count >= leastIndices)
        return isFineEnough(item);
    if (item.phase != Phase::Opaque)
        return false;
    // A small item does not pay for a change of program, so all of its batch go one way.
    if (!m_lastBatch || m_lastBatch->number != item.batch) {
        constexpr std::size_t mostAsked = 2048;
        const std::span<const Item> batch = m_list.opaqueBatch(item.batch);
        const std::size_t step = batch.size() <= mostAsked ? 1 : batch.size() / 256;
        m_lastBatch = {item.batch, true, step > 1};
        for (std::size_t at = 0; at < batch.size() && m_lastBatch->suits; at += step)
            m_lastBatch->suits = isFineEnough(batch[at]);
    }
    // Of a vast batch only some were asked, and the odd large item must speak for itself.
    return m_lastBatch->suits && (!m_lastBatch->isSampled || isTiny(item) || isFineEnough(item));
}

bool VertexLighting::suitsLights(const Item& item, const Lighting& lighting) const {
    if (lighting.sources.size() > 1 && lighting.sources[1].light.castsShadow)
        return false;
    const Box& bounds = m_list.boundsOf(item.body);
    return std::ranges::all_of(lighting.sources, [&](const PlacedLight& source) {
        if (source.light.kind == LightKind::Sun)
            return true;
        const glm::dmat4& world = m_list.body(item.body).world;
        const double edge = item.gpu->parts[item.part].longestEdge *
                            std::max({glm::length(world[0]), glm::length(world[1]), glm::length(world[2])});
        // The cone of a lone spot is left to the fragments.
        if (source.light.kind == LightKind::Point || lighting.sources.size() == 1)
            return edge < glm::distance(source.position, bounds.centre());
        return edge < 0.15 * glm::distance(source.position, glm::clamp(source.position, bounds.min, bounds.max));
    });
}

bool VertexLighting::isTiny(const Item& item) const {
    return m_frustum.pixelsAcross(m_list.boundsOf(item.body)) < 8;
}

bool VertexLighting::isFineEnough(const Item& item) const {
    const Body& body = m_list.body(item.body);
    const GpuPart& part = item.gpu->parts[item.part];
    const double edge = part.longestEdge * m_eye.pixelsPerUnit(body.mesh->partBounds(item.part), body.world);
    // A sharp highlight needs the finer mesh. Across a facet only the direction to the eye changes, and slowly.
    return edge < (1.5 + 5 * item.material->roughness) * (part.isFaceted ? 4 : 1);
}

} // namespace frisket
