#pragma once

#include "core/scene/scene_settings.h"

namespace frisket {

/// In the user's locale, with about this many significant digits, all whole digits, and no trailing zeros.
QString formatNumber(double value, int digits = 5);
/// The same for three numbers, all rounded at the place that suits a length of `scale`.
QString formatVector(const glm::dvec3& value, double scale, const QString& separator);

/// A length in scene units as text in `unit`, with its symbol.
QString formatLength(double length, LengthUnit unit, int digits = 5);
QString formatLengths(const glm::dvec3& lengths, double scale, const QString& separator, LengthUnit unit);
QString formatArea(double area, LengthUnit unit, int digits = 5);
QString formatVolume(double volume, LengthUnit unit);

} // namespace frisket
