#pragma once

#include "core/scene/color.h"

#include <QColor>

namespace frisket {

inline QColor toQColor(Color color) {
    return {color.r, color.g, color.b, color.a};
}

inline Color toColor(const QColor& color) {
    return {std::uint8_t(color.red()), std::uint8_t(color.green()), std::uint8_t(color.blue()),
            std::uint8_t(color.alpha())};
}

} // namespace frisket
