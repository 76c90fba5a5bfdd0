#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

/// A stencil value that stands for one pick candidate within a rectangle. Candidates that lie apart on the screen
/// can share a value, since the pixel says which is meant, and one pass then names far more than 255.
struct SharedValue {
    QRect pixels; ///< From the corner of the eye's region.
    std::uint8_t value = 0;
};

/// One for each candidate; or none, if they crowd too much or sharing would save nothing.
std::vector<SharedValue> shareValues(const SceneCache& cache, const Eye& eye, std::span<const BodyIndex> candidates);

/// Turns the values that were read into numbers: 1 + the place among the candidates. Both have rows of `width`.
void numberPixels(std::span<const SharedValue> shared, int width, std::span<const std::uint8_t> values,
                  std::span<std::uint32_t> numbers);

} // namespace frisket
