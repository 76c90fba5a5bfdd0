#include "render/cache/effect_meshes.h"

#include "core/geometry/effects.h"
#include "core/geometry/mesh_shape.h"

#include <algorithm>

namespace frisket {

MeshRef EffectMeshes::wireFrameOf(const MeshRef& mesh) {
    std::erase_if(m_wireFrames, [](const auto& entry) { return entry.first.expired(); });
    MeshRef& wire = m_wireFrames[mesh];
    if (!wire)
        wire = makeMesh(makeWireFrame(*mesh));
    return wire;
}

MeshRef EffectMeshes::portalBorder(const Scene& scene, ObjectId portal, double width) {
    const Mesh& opening = *scene.object(portal).mesh;
    const glm::dmat4 toFrame = glm::inverse(portalFrame(scene, portal)) * scene.world(portal);
    const std::vector<BorderEdge> border = findBorder(opening);
    const auto flat = [&](const glm::dvec3& point) { return glm::dvec2(transformPoint(toFrame, point)); };

    double winding = 0;
    for (const BorderEdge& edge : border)
        winding += flat(edge.from).x * flat(edge.to).y - flat(edge.to).x * flat(edge.from).y;
    const auto outward = [&](const BorderEdge& edge) {
        const glm::dvec2 along = (flat(edge.to) - flat(edge.from)) * (winding < 0 ? -1.0 : 1.0);
        return glm::length(along) > 0 ? glm::normalize(glm::dvec2(along.y, -along.x)) : along;
    };
    std::map<std::array<double, 3>, glm::dvec2> sums;
    const auto sumAt = [&](const glm::dvec3& point) -> glm::dvec2& { return sums[{point.x, point.y, point.z}]; };
    for (const BorderEdge& edge : border) {
        sumAt(edge.from) += outward(edge);
        sumAt(edge.to) += outward(edge);
    }

    MeshPart band;
    for (const BorderEdge& edge : border) {
        const auto base = std::uint32_t(band.positions.size());
        for (const glm::dvec3& end : {edge.from, edge.to}) {
            const glm::dvec2 mitre = sumAt(end) / std::max(glm::dot(sumAt(end), outward(edge)), 0.25);
            band.positions.emplace_back(flat(end), 0);
            band.positions.emplace_back(flat(end) + width * mitre, 0);
        }
        band.indices.insert(band.indices.end(), {base, base + 1, base + 3, base, base + 3, base + 2});
    }
    return makeMesh(std::move(band));
}

} // namespace frisket
