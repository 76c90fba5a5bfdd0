#pragma once

#include "core/scene/image.h"

namespace frisket {

/// Errors name the file.
Result<ImageRef> readImageFile(const QString& path);

} // namespace frisket
