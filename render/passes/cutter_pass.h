#pragma once

#include "render/stage.h"

namespace frisket {

/// Gets ready to draw through an eye: makes it current, draws its view of the cutters, and binds `target`.
void beginEye(Stage& stage, const Eye& eye, const GlFramebuffer& target);

} // namespace frisket
