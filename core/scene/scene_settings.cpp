#include "core/scene/scene_settings.h"

#include <algorithm>

namespace frisket {

Color OutlineSettings::colorOfActive() const {
    if (activeColor)
        return *activeColor;
    if (Color{color.r, color.g, color.b} == OutlineSettings().color)
        return {255, 190, 70, color.a}; // Orange that is only made paler looks pink, so it turns towards yellow.
    // Halfway to white, or for a colour that is light already, a good way to black.
    const bool isLight = 0.21 * color.r + 0.72 * color.g + 0.07 * color.b > 160;
    const auto shade = [=](int value) { return std::uint8_t(isLight ? value * 3 / 5 : (value + 255) / 2); };
    return {shade(color.r), shade(color.g), shade(color.b), color.a};
}

bool Sky::hasPictures() const {
    if (kind == SkyKind::Cube)
        return std::any_of(faces.begin(), faces.end(), [](const ImageRef& face) { return face != nullptr; });
    return kind == SkyKind::Panorama && panorama;
}

Color SceneSettings::backgroundOr(Color ofPlain) const {
    // Light, for lines and shadows to show on, and for print.
    constexpr Color ofStudio{240, 241, 243};
    return background.value_or(look == Look::Plain ? ofPlain : (look == Look::Lines ? Color{255, 255, 255} : ofStudio));
}

} // namespace frisket
