#include "core/scene/mesh.h"

namespace frisket {

Mesh::Mesh(std::vector<MeshPart> parts, std::shared_ptr<const ExactShape> exact)
    : m_parts(std::move(parts)), m_exact(std::move(exact)) {
    for (const MeshPart& part : m_parts) {
        glm::vec3 low(std::numeric_limits<float>::infinity());
        glm::vec3 high = -low;
        for (const std::uint32_t index : part.indices) {
            low = glm::min(low, part.positions[index]);
            high = glm::max(high, part.positions[index]);
        }
        m_partBounds.push_back({low, high});
        m_bounds.add(m_partBounds.back());
    }
}

std::size_t Mesh::count(Topology topology) const {
    std::size_t total = 0;
    for (const MeshPart& part : m_parts)
        total += part.topology == topology ? part.elementCount() : 0;
    return total;
}

MeshRef makeMesh(std::vector<MeshPart> parts, std::shared_ptr<const ExactShape> exact) {
    return std::make_shared<const Mesh>(std::move(parts), std::move(exact));
}

MeshRef makeMesh(MeshPart part) {
    std::vector<MeshPart> parts;
    parts.push_back(std::move(part));
    return makeMesh(std::move(parts));
}

} // namespace frisket
