#pragma once

#include "core/scene/scene.h"

namespace frisket::test {

/// Describes the first difference between two scenes, or returns nothing: `QCOMPARE(firstDifference(a, b), QString())`.
///
/// Ids, the tree, all objects and the settings must be exactly equal. Meshes and materials compare by value, and
/// images by their bytes or else their pixels. What has no meaning is skipped: the settings of an unused texture
/// slot, and which id a portal's missing target had.
QString firstDifference(const Scene& a, const Scene& b);

} // namespace frisket::test
