#pragma once

#include "core/scene/scene.h"

#include <QStringList>

namespace frisket::updating {

/// Finds the views out of whose picture an update has taken a piece that was wholly in it. A step's camera slides, and
/// backs away if it must, to take it in again. Other views stay as they were saved. Gives a warning for each.
/// Only the views with these names are looked at.
QStringList keepPiecesInPictures(const Scene& before, Scene& after, const QStringList& views, ObjectSpan changed);

} // namespace frisket::updating
