#pragma once

#include "core/drawing/drawing.h"

class QIODevice;

namespace frisket {

/// With a `<g data-name>` for each part. Failures are the device's to tell.
void writeSvg(QIODevice& file, const Drawing& drawing);

} // namespace frisket
