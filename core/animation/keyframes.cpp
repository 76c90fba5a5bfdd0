#include "core/animation/keyframes.h"

#include <glm/geometric.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

/// Along the shorter arc.
glm::dvec4 slerp(const glm::dvec4& from, glm::dvec4 to, double t) {
    if (glm::dot(from, to) < 0)
        to = -to;
    const double angle = std::acos(std::min(glm::dot(from, to), 1.0));
    if (angle < 1e-6)
        return glm::mix(from, to, t);
    return (std::sin(angle * (1 - t)) * from + std::sin(angle * t) * to) / std::sin(angle);
}

} // namespace

void Keyframes::sample(double seconds, std::span<double> value) const {
    const bool isSpline = interpolation == Interpolation::CubicSpline;
    const auto valueAt = [&](std::size_t key) { return numbers.data() + width * (isSpline ? 3 * key + 1 : key); };
    // Rounded as the keys' times are, so that 0.1 is at the key of that time and not just before it.
    const auto rounded = float(std::clamp<double>(seconds, times->front(), times->back()));
    const auto key = std::size_t(std::ranges::upper_bound(*times, rounded) - times->begin()) - 1;
    const float* from = valueAt(key);
    if (interpolation == Interpolation::Step || rounded == (*times)[key]) {
        std::copy_n(from, width, value.begin());
        return;
    }

    const float* to = valueAt(key + 1);
    const double duration = double((*times)[key + 1]) - (*times)[key];
    const double t = (seconds - (*times)[key]) / duration;
    if (isSpline) {
        const float* tangentOut = from + width;
        const float* tangentIn = to - width;
        const double t2 = t * t;
        const double t3 = t2 * t;
        for (std::size_t at = 0; at < width; ++at)
            value[at] = (2 * t3 - 3 * t2 + 1) * from[at] + duration * (t3 - 2 * t2 + t) * tangentOut[at] +
                        (3 * t2 - 2 * t3) * to[at] + duration * (t3 - t2) * tangentIn[at];
    } else if (isRotation) {
        const auto unit = [](const float* q) { return glm::normalize(glm::dvec4(q[0], q[1], q[2], q[3])); };
        const glm::dvec4 turn = slerp(unit(from), unit(to), t);
        std::copy_n(glm::value_ptr(turn), 4, value.begin());
    } else {
        for (std::size_t at = 0; at < width; ++at)
            value[at] = (1 - t) * from[at] + t * to[at];
    }
}

} // namespace frisket
