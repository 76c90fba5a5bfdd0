#pragma once

#include <QString>
#include <glm/vec4.hpp>

#include <cstdint>
#include <optional>

namespace frisket {

/// A colour as people write it: sRGB, with straight alpha. Colours held in a `glm::vec4` are linear.
struct Color {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    /// Reads `#RRGGBB` or `#RRGGBBAA`.
    static std::optional<Color> parse(const QString& text);
    static Color fromLinear(const glm::vec4& linear);
    /// `#rrggbb`, or `#rrggbbaa` when not opaque.
    QString toString() const;
    glm::vec4 toLinear() const;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated comparison for a pointer.
    auto operator<=>(const Color&) const = default;
};

float srgbToLinear(float encoded);
float linearToSrgb(float linear);

} // namespace frisket
