#pragma once

#include "core/result.h"
#include "core/scene/material.h"

class QImage;

namespace frisket {

constexpr int maxImageSide = 16384;

/// Takes an image file's bytes if they decode and are within the size limit. `name` is the file's name, if any.
Result<ImageRef> makeImage(QByteArray bytes, const QString& name);

/// Encodes pixels as PNG.
ImageRef makeImage(const QImage& pixels, const QString& name);

QImage decode(const Image& image);

} // namespace frisket
