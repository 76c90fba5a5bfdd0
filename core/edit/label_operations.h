#pragma once

#include "core/edit/change.h"

namespace frisket {

/// Gives each of the objects a label, and selects the labels. Empty text stands for the object's name.
Result<Change> addLabels(const Scene& scene, ObjectSpan parts, const QString& text);

/// Gives a balloon to each piece that has none, shows those that were hidden, and removes those on what is no piece.
Result<Change> numberParts(const Scene& scene);

/// The labels and balloons that are not hidden, in order of id.
ObjectIds shownLabels(const Scene& scene);

} // namespace frisket
