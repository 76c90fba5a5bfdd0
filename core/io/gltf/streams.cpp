#include "core/io/gltf/streams.h"

#include <glm/mat2x2.hpp>
#include <glm/mat2x3.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace frisket::gltf {
namespace {

constexpr auto isFinite = [](const auto& vector) {
    const auto zeros = vector - vector;
    return glm::dot(zeros, zeros) == 0;
};

constexpr auto isUnit = [](const glm::vec3& normal) { return std::abs(glm::dot(normal, normal) - 1) < 1e-3F; };

glm::vec4 clamped(glm::vec4 color) {
    for (int channel = 0; channel < 4; ++channel)
        color[channel] = std::isnan(color[channel]) ? 1 : std::clamp(color[channel], 0.0F, 1.0F);
    return color;
}

std::optional<glm::vec3> direction(const glm::dvec3& vector) {
    const glm::vec3 unit(glm::normalize(vector));
    return isUnit(unit) ? std::optional(unit) : std::nullopt;
}

std::vector<glm::dvec3> summedFaceNormals(const MeshPart& part) {
    std::vector<glm::dvec3> sums(part.positions.size(), glm::dvec3(0));
    for (std::size_t at = 0; part.topology == Topology::Triangles && at + 2 < part.indices.size(); at += 3) {
        const auto corner = [&](std::size_t offset) { return glm::dvec3(part.positions[part.indices[at + offset]]); };
        const glm::dvec3 normal = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        for (std::size_t offset = 0; offset < 3; ++offset)
            sums[part.indices[at + offset]] += normal;
    }
    return sums;
}

void mendNormals(MeshPart& part) {
    if (std::none_of(part.normals.begin(), part.normals.end(), [](const glm::vec3& n) { return direction(n); }))
        part.normals.clear();
    std::vector<glm::dvec3> fromFaces;
    for (std::size_t vertex = 0; vertex < part.normals.size(); ++vertex) {
        glm::vec3& normal = part.normals[vertex];
        std::optional<glm::vec3> unit = isUnit(normal) ? normal : direction(normal);
        if (!unit) {
            if (fromFaces.empty())
                fromFaces = summedFaceNormals(part);
            unit = direction(fromFaces[vertex]);
        }
        normal = unit.value_or(glm::vec3(0, 1, 0));
    }
}

bool isTangent(const glm::vec4& tangent) {
    return isUnit(glm::vec3(tangent)) && std::abs(tangent.w) == 1;
}

/// Exporters write zeros where the texture is not stretched at all, so any direction along the surface will do there.
void mendTangents(MeshPart& part) {
    if (part.normals.empty() || std::ranges::none_of(part.tangents, [](const glm::vec4& each) {
            return direction(glm::vec3(each)).has_value();
        }))
        part.tangents.clear();
    for (std::size_t vertex = 0; vertex < part.tangents.size(); ++vertex) {
        glm::vec4& tangent = part.tangents[vertex];
        if (isTangent(tangent))
            continue;
        const std::optional<glm::vec3> unit = direction(glm::vec3(tangent));
        tangent = {unit ? *unit : glm::vec3(frameFacing({}, part.normals[vertex])[0]), tangent.w < 0 ? -1 : 1};
    }
}

} // namespace

bool hasValidStreams(const MeshPart& part) {
    const auto all = [](const auto& stream, auto test) { return std::all_of(stream.begin(), stream.end(), test); };
    return all(part.normals, isUnit) && all(part.tangents, isTangent) &&
           (part.tangents.empty() || !part.normals.empty()) && all(part.uvs[0], isFinite) &&
           all(part.uvs[1], isFinite) &&
           all(part.colors, [](const glm::vec4& color) { return color == clamped(color); });
}

void mendStreams(MeshPart& part) {
    mendNormals(part);
    mendTangents(part);
    for (std::vector<glm::vec2>& uvs : part.uvs)
        std::replace_if(uvs.begin(), uvs.end(), std::not_fn(isFinite), glm::vec2(0));
    std::transform(part.colors.begin(), part.colors.end(), part.colors.begin(), clamped);
}

std::vector<glm::vec4> makeTangents(const MeshPart& part) {
    const std::vector<glm::vec2>& uvs = part.uvs[part.uvs[0].empty() ? 1 : 0];
    std::vector<glm::dvec3> alongU(part.normals.size(), glm::dvec3(0));
    std::vector<glm::dvec3> alongV = alongU;
    for (std::size_t at = 0; !uvs.empty() && part.topology == Topology::Triangles && at < part.indices.size();
         at += 3) {
        const auto step = [&](const auto& values, std::size_t to) {
            return values[part.indices[at + to]] - values[part.indices[at]];
        };
        const glm::dmat2x3 edges(step(part.positions, 1), step(part.positions, 2));
        const glm::dmat2 stretch(step(uvs, 1), step(uvs, 2));
        if (glm::determinant(stretch) == 0)
            continue;
        const glm::dmat2x3 axes = edges * glm::inverse(stretch);
        for (std::size_t corner = 0; corner < 3; ++corner) {
            alongU[part.indices[at + corner]] += axes[0];
            alongV[part.indices[at + corner]] += axes[1];
        }
    }
    std::vector<glm::vec4> tangents;
    tangents.reserve(alongU.size());
    for (std::size_t vertex = 0; vertex < alongU.size(); ++vertex) {
        const glm::dvec3 normal = direction(part.normals[vertex]).value_or(glm::vec3(0, 1, 0));
        const glm::vec3 tangent = direction(alongU[vertex] - normal * glm::dot(normal, alongU[vertex]))
                                      .value_or(glm::vec3(frameFacing({}, normal)[0]));
        // The bitangent points up the image, and v runs down it.
        tangents.emplace_back(tangent, glm::dot(glm::cross(normal, glm::dvec3(tangent)), alongV[vertex]) > 0 ? -1 : 1);
    }
    return tangents;
}

bool removeBrokenElements(MeshPart& part) {
    std::vector<std::uint32_t>& indices = part.indices;
    const std::size_t before = indices.size();
    const auto isInRange = [size = part.positions.size()](std::uint32_t index) { return index < size; };
    if (std::all_of(part.positions.begin(), part.positions.end(), isFinite) &&
        std::all_of(indices.begin(), indices.end(), isInRange))
        return false;

    const auto isSound = [&](std::uint32_t index) { return isInRange(index) && isFinite(part.positions[index]); };
    const auto corners = std::ptrdiff_t(part.topology);
    auto kept = indices.begin();
    for (auto element = indices.begin(); element != indices.end(); element += corners)
        if (std::all_of(element, element + corners, isSound))
            for (std::ptrdiff_t corner = 0; corner < corners; ++corner)
                *kept++ = element[corner];
    indices.erase(kept, indices.end());
    std::replace_if(part.positions.begin(), part.positions.end(), std::not_fn(isFinite), glm::vec3(0));
    return indices.size() != before;
}

} // namespace frisket::gltf
