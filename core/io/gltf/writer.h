#pragma once

#include "core/io/gltf/output.h"
#include "core/scene/scene.h"

namespace frisket::gltf {

/// Writes the whole scene as binary glTF. It refuses a scene that could not be read again. Errors give the cause only.
/// A scene file names its sources relative to `path`, where it will be, or without one by their absolute paths.
Result<> writeGlb(const Scene& scene, QIODevice& device, Purpose purpose, const Progress& progress = {},
                  const QString& path = {});

} // namespace frisket::gltf
