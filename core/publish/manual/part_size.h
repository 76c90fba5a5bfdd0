#pragma once

#include "core/geometry/screw_shape.h"
#include "core/scene/scene_settings.h"

#include <QString>

namespace frisket {

/// As it is sold, such as "M4 × 20" or "1/4″ × 1.5″", for a shape in metres. What has no drive, or the diameter of no
/// standard thread, gets its plain measures: "Ø7 × 20 mm". The part's name decides where the shape allows two sizes,
/// as when it is modelled at the thread's core. Empty for what is too large or too small to be a screw.
QString sizeOfScrew(const ScrewShape& screw, const QString& name);

/// Its length, width and thickness, or if it is round its diameter and length, for a shape in metres. They are in
/// inches if the unit is no metric one, and else in millimetres.
QString overallSizeOf(const PlacedShape& shape, LengthUnit unit);

} // namespace frisket
