#pragma once

#include "core/scene/scene.h"

namespace frisket {

Scene showcaseSample();
Scene assemblySample();
Scene litSample();
Scene sectionSample();
Scene cutterSample();
Scene mirrorSample();
Scene portalSample();
Scene depthSample();
Scene zFightingSample();

} // namespace frisket
