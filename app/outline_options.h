#pragma once

#include "app/arguments.h"
#include "core/scene/scene.h"

namespace frisket {

/// `SceneOptions` applies the settings among them.
OptionGroup outlineOptions();

/// The objects given to `--select`.
Result<ObjectIds> selectedObjects(const Arguments& arguments, const Scene& scene);

/// Makes objects keep an outline of the scene's colour while unselected, whatever colour they had of their own.
void keepOutlines(Scene& scene, ObjectSpan ids);

} // namespace frisket
