#include "core/animation/deformation.h"

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

template <class Value, class Offset>
void displace(std::vector<Value>& values, const std::vector<Offset>& offsets, double weight) {
    for (std::size_t vertex = 0; vertex < std::min(values.size(), offsets.size()); ++vertex)
        for (int axis = 0; axis < Offset::length(); ++axis)
            values[vertex][axis] += float(weight) * offsets[vertex][axis];
}

void morph(MeshPart& part, const MorphTarget& target, double weight) {
    displace(part.positions, target.positions, weight);
    displace(part.normals, target.normals, weight);
    displace(part.tangents, target.tangents, weight);
    displace(part.colors, target.colors, weight);
    for (std::size_t set = 0; set < part.uvs.size(); ++set)
        displace(part.uvs[set], target.uvs[set], weight);
}

void skin(MeshPart& part, const std::vector<Influences>& influences, std::span<const glm::dmat4> joints) {
    const glm::dmat4 identity(1);
    for (std::size_t vertex = 0; vertex < part.positions.size(); ++vertex) {
        glm::dmat4 blend(0);
        for (const Influences& set : influences) {
            for (int slot = 0; slot < 4; ++slot) {
                const std::size_t joint = set.joints[vertex][slot];
                if (const double weight = set.weights[vertex][slot]; weight > 0)
                    blend += weight * (joint < joints.size() ? joints[joint] : identity);
            }
        }
        blend /= blend[3][3]; // The weights' sum, which is 1 only as nearly as floats can be.
        part.positions[vertex] = transformPoint(blend, part.positions[vertex]);
        const glm::dmat3 linear(blend);
        if (!part.normals.empty())
            part.normals[vertex] = unitOrZero(glm::dvec3(part.normals[vertex]) * glm::inverse(linear));
        if (!part.tangents.empty()) {
            glm::vec4& tangent = part.tangents[vertex];
            tangent = {unitOrZero(linear * glm::dvec3(tangent)), isMirrored(blend) ? -tangent.w : tangent.w};
        }
    }
}

/// Gives a `MeshPart` the values that it promises. One that has overflowed or lost its direction stays as it was bound.
void mend(MeshPart& part, const MeshPart& bound) {
    const auto keepFinite = [](auto& values, const auto& others) {
        for (std::size_t vertex = 0; vertex < values.size(); ++vertex)
            if (const auto zeros = values[vertex] * 0.0F; std::isnan(glm::dot(zeros, zeros)))
                values[vertex] = others[vertex];
    };
    const auto keepUnit = [](auto& values, const auto& others) {
        for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
            const glm::vec3 unit = unitOrZero(glm::dvec3(values[vertex]));
            for (int axis = 0; axis < 3; ++axis)
                values[vertex][axis] = unit == glm::vec3(0) ? others[vertex][axis] : unit[axis];
        }
    };
    keepFinite(part.positions, bound.positions);
    keepFinite(part.colors, bound.colors);
    for (std::size_t set = 0; set < part.uvs.size(); ++set)
        keepFinite(part.uvs[set], bound.uvs[set]);
    keepUnit(part.normals, bound.normals);
    keepUnit(part.tangents, bound.tangents);
    for (glm::vec4& color : part.colors)
        color = glm::clamp(color, 0.0F, 1.0F);
}

} // namespace

MeshRef Deformation::meshAt(std::span<const double> weights, std::span<const glm::dmat4> joints) const {
    if (joints.empty() && std::ranges::all_of(weights, [](double weight) { return weight == 0; }))
        return bindMesh;
    std::vector<MeshPart> posed = bindMesh->parts();
    for (std::size_t index = 0; index < posed.size(); ++index) {
        const PartDeformation& part = parts[index];
        for (std::size_t target = 0; target < std::min(part.targets.size(), weights.size()); ++target)
            if (weights[target] != 0)
                morph(posed[index], part.targets[target], weights[target]);
        if (!joints.empty() && !part.influences.empty())
            skin(posed[index], part.influences, joints);
        mend(posed[index], bindMesh->parts()[index]);
    }
    return makeMesh(std::move(posed));
}

} // namespace frisket
