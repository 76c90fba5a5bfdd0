#pragma once

#include <QImage>

namespace frisket {

/// OpenGL's rows go up, and an image's go down.
inline QImage flipRows(QImage image) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 9, 0)
    return std::move(image).flipped();
#else
    return std::move(image).mirrored();
#endif
}

} // namespace frisket
