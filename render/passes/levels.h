#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// The coarsest level of detail within the eye's error; null for full detail.
const Level* levelFor(const DrawList& list, const Eye& eye, const Item& item);

/// The least `Eye::levelError` that brings the view within the triangle budget for moving, or the most that is
/// bearable. 0 if it is within the budget as it is.
double levelErrorFor(const GpuScene& gpu, Eye eye);

} // namespace frisket
