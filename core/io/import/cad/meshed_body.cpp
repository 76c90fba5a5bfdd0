#include "core/io/import/cad/meshed_body.h"

namespace frisket::importer::cad {

Shape MeshedBody::toShape(std::span<const MaterialRef> materials, const glm::dmat4& placement, const ModelSpace& space,
                          QStringList& warnings) const {
    const glm::dmat3 linear(placement);
    const glm::dvec3 shift(placement[3]);
    const double growth = std::abs(glm::determinant(linear));
    const bool isMirrored = glm::determinant(linear) < 0;
    // Near zero, floats would keep the noise by which two faces differ on their edge.
    const double step = std::ldexp(1.0, std::ilogb(deflection * glm::length(linear[0])) - 18);
    const auto placed = [&](const glm::dvec3& position) {
        return glm::round((linear * position + shift) / step) * step;
    };

    ShapeBuilder builder(space);
    for (const Face& face : faces) {
        const MaterialRef material = face.source < materials.size() ? materials[face.source] : nullptr;
        std::vector<Corner> nodes;
        nodes.reserve(face.nodes.size());
        for (const Corner& node : face.nodes)
            nodes.push_back({placed(node.position), linear * glm::dvec3(node.normal)});
        for (const std::array<int, 3>& triangle : face.triangles) {
            const auto node = [&](std::size_t corner) { return nodes.at(std::size_t(triangle[corner])); };
            std::array corners{node(0), node(isMirrored ? 2 : 1), node(isMirrored ? 1 : 2)};
            const glm::dvec3 a = corners[0].position;
            const glm::dvec3 b = corners[1].position;
            const glm::dvec3 c = corners[2].position;
            if (a == b || b == c || a == c) // Where a whole edge is one point, as at a sphere's pole.
                continue;
            for (Corner& corner : corners)
                corner.normal =
                    glm::dot(glm::dvec3(corner.normal), glm::cross(b - a, c - a)) < 0 ? glm::vec3(0) : corner.normal;
            builder.add(corners, material);
        }
        const FaceExcess& excess = face.excess;
        builder.endExactFace(
            {excess.areaShare, growth * excess.volume, growth * (linear * excess.moment + excess.volume * shift)},
            material);
    }
    for (const auto& [from, to] : tangentEdges)
        builder.addTangentEdge(placed(from), placed(to));
    return builder.finish(warnings);
}

} // namespace frisket::importer::cad
