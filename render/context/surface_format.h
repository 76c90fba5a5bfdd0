#pragma once

#include <QSurfaceFormat>

namespace frisket {

/// The format that contexts must be asked for.
QSurfaceFormat surfaceFormat();

} // namespace frisket
