#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

#include <QStringList>

namespace frisket::exporting {

/// Writes every object of the scene atomically, in millimetres with z up, and adds a note for each kind of thing that
/// 3MF cannot hold. The numbers of a scene that is shown in no unit are taken as millimetres. It may throw
/// `WorkMeter::Cancelled`.
Result<> write3mf(const Scene& scene, LengthUnit shownIn, const QString& path, QStringList& notes,
                  const Progress& progress);

} // namespace frisket::exporting
