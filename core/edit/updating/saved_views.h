#pragma once

#include "core/scene/scene.h"

#include <QStringList>

namespace frisket::updating {

/// The names of the views that show any of the changed objects, before or after. Steps among them are marked.
QStringList markChangedViews(const Scene& before, Scene& after, ObjectSpan changed);

/// The two scenes show the same from the same cameras, though groups may have other axes. This keeps the explosion's
/// ways, which are in those axes, as they were in the world.
void keepExplosionInWorld(const Scene& before, Scene& after);

} // namespace frisket::updating
