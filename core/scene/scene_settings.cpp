#include "core/scene/scene_settings.h"

#include <algorithm>

namespace frisket {

Color OutlineSettings::colorOfActive() const {
    return activeColor.value_or(Color{255, 190, 70});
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
