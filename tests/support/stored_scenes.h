#pragma once

#include "core/scene/scene.h"

/// Scenes for testing what is written to files.
namespace frisket::test {

/// A 4 x 2 picture in the given format, such as "png". `seed` makes its pixels differ from those of others.
ImageRef makeTestImage(const char* format, int seed = 0);

/// Uses every field of objects, materials and settings. tests/data/version1.frisket holds it, so it must not change.
Scene sceneWithEveryFeature();
/// The same, with what format 2 added. tests/data/version2.frisket holds it, so it must not change either.
Scene sceneOfVersionTwo();

/// And with what format 3 added. tests/data/version3.frisket holds it, `animatedModel` included.
Scene sceneOfVersionThree();

/// Closed shapes in a random tree, with transforms that turn, stretch, shear and mirror.
Scene randomSolids(unsigned seed, int count);

} // namespace frisket::test
