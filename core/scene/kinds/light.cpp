#include "core/scene/kinds/light.h"

namespace frisket {

const KindTraits Light::traits{
    .key = "light", .noun = QT_TRANSLATE_NOOP("Kinds", "a light"), .isCounted = true, .isExported = true};

void Light::scaleLengths(double factor) {
    size *= factor;
    range *= factor;
    if (kind != LightKind::Sun)
        strength *= factor * factor;
}

} // namespace frisket
