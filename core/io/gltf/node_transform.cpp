#include "core/io/gltf/node_transform.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <array>

namespace frisket::gltf {
namespace {

constexpr std::array<std::pair<int, int>, 3> axisPairs{{{0, 1}, {0, 2}, {1, 2}}};

bool areSquare(const glm::dvec3& a, const glm::dvec3& b, double tolerance) {
    return std::abs(glm::dot(a, b)) <= tolerance * glm::length(a) * glm::length(b);
}

bool isSheared(const glm::dmat3& linear) {
    constexpr double floatRounding = 1e-6; // Left by files that hold their rotations as floats.
    return std::any_of(axisPairs.begin(), axisPairs.end(), [&](const std::pair<int, int>& pair) {
        return !areSquare(linear[pair.first], linear[pair.second], floatRounding);
    });
}

/// The rotation V for which the columns of `linear` * V are square to each other: one-sided Jacobi.
glm::dmat3 unshearing(glm::dmat3 linear) {
    glm::dmat3 turn(1);
    for (int sweep = 0; sweep < 16; ++sweep) {
        for (const auto& [i, j] : axisPairs) {
            if (areSquare(linear[i], linear[j], 1e-15))
                continue;
            const double angle = 0.5 * std::atan(2 * glm::dot(linear[i], linear[j]) /
                                                 (glm::dot(linear[i], linear[i]) - glm::dot(linear[j], linear[j])));
            glm::dmat3 step(1);
            step[i][i] = step[j][j] = std::cos(angle);
            step[i][j] = std::sin(angle);
            step[j][i] = -std::sin(angle);
            linear = linear * step;
            turn = turn * step;
        }
    }
    return turn;
}

Quaternion rotationOf(const glm::dmat3& frame) {
    const glm::dquat turn = glm::normalize(glm::quat_cast(frame));
    return std::isfinite(turn.w) ? glm::clamp(Quaternion(turn.x, turn.y, turn.z, turn.w), -1.0, 1.0) : Trs{}.rotation;
}

/// A right-handed frame along columns that are square to each other. Any of them may be zero.
glm::dmat3 frameAlong(const glm::dmat3& columns) {
    std::array order{0, 1, 2};
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return glm::length(columns[a]) > glm::length(columns[b]); });
    const auto [longest, middle, shortest] = order;
    glm::dmat3 frame(1);
    frame[longest] = glm::normalize(columns[longest]);
    const glm::dvec3 across = columns[middle] - glm::dot(columns[middle], frame[longest]) * frame[longest];
    frame[middle] = glm::length(across) > 1e-14 * glm::length(columns[longest])
                        ? glm::normalize(across)
                        : glm::dvec3(frameFacing({}, frame[longest])[0]);
    frame[shortest] = glm::cross(frame[(shortest + 1) % 3], frame[(shortest + 2) % 3]);
    return frame;
}

} // namespace

void writeTrs(JsonWriter& json, const Trs& trs) {
    json.fieldUnless("translation", trs.translation, Trs{}.translation);
    json.fieldUnless("rotation", trs.rotation, Trs{}.rotation);
    json.fieldUnless("scale", trs.scale, Trs{}.scale);
}

NodeTransform splitTransform(const glm::dmat4& transform) {
    NodeTransform result;
    result.outer.translation = transform[3];
    glm::dmat3 linear(transform);
    result.outer.scale = {linear[0][0], linear[1][1], linear[2][2]};
    result.isExact = std::all_of(axisPairs.begin(), axisPairs.end(), [&](const std::pair<int, int>& pair) {
        return linear[pair.first][pair.second] == 0 && linear[pair.second][pair.first] == 0;
    });
    if (result.isExact)
        return result;

    if (isSheared(linear)) {
        const glm::dmat3 turn = unshearing(linear);
        linear = linear * turn;
        result.inner = rotationOf(glm::transpose(turn));
    }
    const glm::dmat3 frame = frameAlong(linear);
    result.outer.rotation = rotationOf(frame);
    for (int axis = 0; axis < 3; ++axis)
        result.outer.scale[axis] = glm::dot(frame[axis], linear[axis]);
    return result;
}

} // namespace frisket::gltf
