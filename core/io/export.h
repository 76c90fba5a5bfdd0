#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

#include <QStringList>

namespace frisket {

enum class ExportFormat : std::uint8_t { Glb, Obj, Stl, Ply, ThreeMf };

/// By the path's extension, in any letter case.
std::optional<ExportFormat> exportFormatOf(const QString& path);

/// Whether the format states no unit or up axis, and so is written in those of `SceneSettings::exported`.
bool takesFileSpace(ExportFormat format);

/// Writes the shown objects among `roots` and under them, where they stand in the world. On failure, or if
/// cancelled, existing files stay as they were. Returns a note for each kind of thing that the format could not hold.
Result<QStringList> exportObjects(const Scene& scene, ObjectSpan roots, const QString& path, ExportFormat format,
                                  const Progress& progress = {});

} // namespace frisket
