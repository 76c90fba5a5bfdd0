#pragma once

#include "core/geometry/screw_shape.h"

#include <QString>

namespace frisket {

/// As it is sold, such as "M4 × 20" or "1/4″ × 1.5″", for a shape in metres. What has no drive, or the diameter of no
/// standard thread, gets its plain measures: "Ø7 × 20 mm". The part's name decides where the shape allows two sizes,
/// as when it is modelled at the thread's core. Empty for what is too large or too small to be a screw.
QString sizeOfScrew(const ScrewShape& screw, const QString& name);

} // namespace frisket
