#pragma once

#include "render/stage.h"

namespace frisket {

/// The ground grid at y = 0, spaced by powers of ten to suit the zoom. An orthographic view along x or z gets an
/// upright one behind the scene instead.
void drawGrid(Stage& stage, const Eye& eye, const View& view);

} // namespace frisket
