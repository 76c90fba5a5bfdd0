#pragma once

#include "core/result.h"
#include "core/scene/material.h"

class QImage;
class QSize;

namespace frisket {

constexpr int maxImageSide = 16384;

/// Takes an image file's bytes if they decode and are within the size limit. `name` is the file's name, if any.
Result<ImageRef> makeImage(QByteArray bytes, const QString& name);

/// Encodes pixels as PNG.
ImageRef makeImage(const QImage& pixels, const QString& name);

QImage decode(const Image& image);
/// As ARGB32 of that size. A missing texture is white, which leaves a material's factor as it is.
QImage decodeOrWhite(const ImageRef& image, const QSize& size, Qt::TransformationMode scaling);

} // namespace frisket
