#include "core/scene/color.h"

#include <QByteArray>

#include <algorithm>
#include <cmath>

namespace frisket {

float srgbToLinear(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

float linearToSrgb(float linear) {
    return linear <= 0.0031308F ? linear * 12.92F : 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F;
}

std::optional<Color> Color::parse(const QString& text) {
    if (!text.startsWith(u'#') || (text.size() != 7 && text.size() != 9))
        return std::nullopt;
    const QByteArray digits = text.mid(1).toLatin1().toLower();
    const QByteArray bytes = QByteArray::fromHex(digits);
    if (bytes.toHex() != digits)
        return std::nullopt;
    const auto byte = [&](int index) { return index < bytes.size() ? std::uint8_t(bytes[index]) : std::uint8_t(255); };
    return Color{byte(0), byte(1), byte(2), byte(3)};
}

Color Color::fromLinear(const glm::vec4& linear) {
    const auto byte = [](float value) { return std::uint8_t(std::lround(255 * std::clamp(value, 0.0F, 1.0F))); };
    return {byte(linearToSrgb(linear.r)), byte(linearToSrgb(linear.g)), byte(linearToSrgb(linear.b)), byte(linear.a)};
}

QString Color::toString() const {
    return QString::asprintf("#%02x%02x%02x%02x", r, g, b, a).left(a == 255 ? 7 : 9);
}

glm::vec4 Color::toLinear() const {
    const glm::vec4 encoded = glm::vec4(r, g, b, a) / 255.0F;
    return {srgbToLinear(encoded.r), srgbToLinear(encoded.g), srgbToLinear(encoded.b), encoded.a};
}

} // namespace frisket
