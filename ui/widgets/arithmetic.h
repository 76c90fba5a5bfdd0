#pragma once

#include "core/result.h"
#include "core/scene/scene_settings.h"

namespace frisket {

/// Works out what was typed in a number field, such as "1/150" or "2*(3+4)", or says what is wrong with it.
/// With a `unit` it is a length, such as "20+3mm" or "1 3/8 in": bare numbers are in that unit, and the result is in
/// scene units.
Result<double> evaluate(const QString& text, std::optional<LengthUnit> unit = std::nullopt);

} // namespace frisket
