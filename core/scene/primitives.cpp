#include "core/scene/primitives.h"

#include <numbers>

namespace frisket {
namespace {

constexpr double pi = std::numbers::pi;
constexpr int roundSegments = 48;

/// A unit square around `centre` that faces along `right` x `up`.
void addSquare(MeshPart& part, const glm::vec3& centre, const glm::vec3& right, const glm::vec3& up) {
    const auto base = std::uint32_t(part.positions.size());
    for (const glm::vec2& uv : {glm::vec2(0, 1), glm::vec2(1, 1), glm::vec2(1, 0), glm::vec2(0, 0)}) {
        part.positions.push_back(centre + (uv.x - 0.5F) * right + (0.5F - uv.y) * up);
        part.normals.push_back(glm::cross(right, up));
        part.uvs[0].push_back(uv);
    }
    part.indices.insert(part.indices.end(), {base, base + 1, base + 2, base, base + 2, base + 3});
}

MeshPart box() {
    MeshPart part;
    for (int axis = 0; axis < 3; ++axis) {
        for (const float sign : {1.0F, -1.0F}) {
            glm::vec3 normal(0);
            normal[axis] = sign;
            const glm::vec3 up = axis == 1 ? glm::vec3(0, 0, -sign) : glm::vec3(0, 1, 0);
            addSquare(part, 0.5F * normal, glm::cross(up, normal), up);
        }
    }
    return part;
}

MeshPart plane() {
    MeshPart part;
    addSquare(part, glm::vec3(0), {1, 0, 0}, {0, 1, 0});
    return part;
}

/// From the bottom of a circle, anticlockwise, in steps of 1/`perTurn` of a turn.
std::vector<glm::dvec2> arc(const glm::dvec2& centre, double radius, int steps, int perTurn) {
    std::vector<glm::dvec2> points;
    for (int step = 0; step <= steps; ++step) {
        const double angle = 2 * pi * (step % perTurn) / perTurn;
        const double across = 2 * step == perTurn ? 0 : std::sin(angle);
        points.push_back(centre + radius * glm::dvec2(across, -std::cos(angle)));
    }
    return points;
}

MeshRef lathed(const std::vector<glm::dvec2>& profile) {
    return makeMesh(makeLathe(profile, roundSegments));
}

glm::dvec2 profileNormal(std::span<const glm::dvec2> profile, std::size_t at) {
    const std::size_t last = profile.size() - 1;
    const bool isLoop = profile.front() == profile.back();
    const glm::dvec2 before = at > 0 ? profile[at - 1] : profile[isLoop ? last - 1 : 0];
    const glm::dvec2 after = at < last ? profile[at + 1] : profile[isLoop ? 1 : last];
    glm::dvec2 along(0);
    for (const glm::dvec2& step : {profile[at] - before, after - profile[at]})
        along += glm::length(step) > 0 ? glm::normalize(step) : step;
    return glm::length(along) > 0 ? glm::normalize(glm::dvec2(along.y, -along.x)) : glm::dvec2(1, 0);
}

} // namespace

MeshPart makeLathe(std::span<const glm::dvec2> profile, int segments) {
    MeshPart part;
    const auto columns = std::uint32_t(segments + 1);
    for (std::uint32_t ring = 0; ring < profile.size(); ++ring) {
        const glm::dvec2& point = profile[ring];
        const glm::dvec2 normal = profileNormal(profile, ring);
        for (int column = 0; column <= segments; ++column) {
            const double angle = 2 * pi * (column % segments) / segments;
            const glm::dvec2 out(-std::sin(angle), -std::cos(angle));
            part.positions.emplace_back(point.x * out.x, point.y, point.x * out.y);
            part.normals.emplace_back(normal.x * out.x, normal.y, normal.x * out.y);
            part.uvs[0].emplace_back(double(column) / segments, 1 - ring / double(profile.size() - 1));
        }
        if (ring == 0 || profile[ring - 1] == point)
            continue;
        for (std::uint32_t above = ring * columns; above + 1 < (ring + 1) * columns; ++above) {
            const std::uint32_t below = above - columns;
            if (profile[ring - 1].x != 0)
                part.indices.insert(part.indices.end(), {below, below + 1, above + 1});
            if (point.x != 0)
                part.indices.insert(part.indices.end(), {below, above + 1, above});
        }
    }
    return part;
}

MeshRef primitiveMesh(Primitive primitive) {
    static const std::array<MeshRef, 6> meshes{
        makeMesh(box()),
        lathed(arc({0, 0}, 0.5, roundSegments / 2, roundSegments)),
        lathed({{0, -0.5}, {0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {0.5, 0.5}, {0, 0.5}}),
        lathed({{0, -0.5}, {0.5, -0.5}, {0.5, -0.5}, {0, 0.5}}),
        lathed(arc({0.375, 0}, 0.125, roundSegments / 2, roundSegments / 2)),
        makeMesh(plane()),
    };
    return meshes[std::size_t(primitive)];
}

Object makeObject(const QString& name, MeshRef mesh, const Material& material, const glm::dmat4& transform) {
    Object object;
    object.name = name;
    object.transform = transform;
    object.materials.assign(mesh->parts().size(), std::make_shared<const Material>(material));
    object.mesh = std::move(mesh);
    return object;
}

} // namespace frisket
