#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace frisket {

enum class Interpolation : std::uint8_t { Linear, Step, CubicSpline };

/// A value over time: glTF's animation sampler.
struct Keyframes {
    Interpolation interpolation = Interpolation::Linear;
    /// Seconds, from 0 and rising strictly. There is at least one, and a spline has two. Many keyframes share them.
    std::shared_ptr<const std::vector<float>> times;
    /// Finite. Each time has one value, or for a spline three: the tangent in, the value, and the tangent out.
    std::vector<float> numbers;
    std::size_t width = 1; ///< Numbers in a value.
    bool isRotation = false;

    /// Fills `value`, of `width` numbers, by appendix C of the glTF specification. The first and last keys hold before
    /// and after. A rotation may need normalizing.
    void sample(double seconds, std::span<double> value) const;
};

} // namespace frisket
