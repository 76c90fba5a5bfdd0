#pragma once

#include "core/scene/scene.h"

#include <QStringList>

namespace frisket::updating {

/// Planned texts name parts, sizes and counts, and so follow them, also where the user has written round one. Titles
/// stay, since scripts know views by them; it gives a warning for each that no longer suits.
QStringList renewPlannedTexts(const Scene& before, Scene& after);

/// The user's own words are never changed. This warns of each step where they use a name that has gone from the model.
QStringList findOutdatedWords(const Scene& before, const Scene& after);

} // namespace frisket::updating
