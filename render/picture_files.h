#pragma once

#include "core/result.h"
#include "render/picking/picks.h"

class QImage;

namespace frisket {

/// Paths to write; an empty one is skipped.
struct PicturePaths {
    QString picture; ///< By its extension; PNG if that names no image format.
    QString ids;     ///< PNG, with `id = R * 65536 + G * 256 + B`.
    QString depth;   ///< PFM.
};

/// No file is replaced until all have been written. `map` may be empty when neither ids nor depth are asked for.
Result<> writePictureFiles(const PicturePaths& paths, const QImage& picture, const IdMap& map);

} // namespace frisket
