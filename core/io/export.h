#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

#include <QStringList>

namespace frisket {

namespace exporting {
struct ExportJob;
}

struct ExportFormat {
    QString name;        ///< As messages have it.
    QString description; ///< As a list of file types has it.
    QString extension;   ///< Lower case, without the dot.
    /// Writes the files atomically, and adds a note for each kind of thing that they cannot hold. It may throw
    /// `WorkMeter::Cancelled`.
    Result<> (*write)(exporting::ExportJob&) = nullptr;
    /// It states no unit or up axis, and so is written in those of `SceneSettings::exported`.
    bool takesFileSpace = false;
    /// It holds credits, extras and objects without a mesh.
    bool holdsScenes = false;
};

/// The one list of what can be exported. The first is the default.
const std::vector<ExportFormat>& exportFormats();

/// By the path's extension, in any letter case. Null for none.
const ExportFormat* exportFormatOf(const QString& path);

/// Writes the shown objects among `roots` and under them, where they stand in the world, in the format that the path
/// names. On failure, or if cancelled, existing files stay as they were. Returns a note for each kind of thing that
/// the format could not hold.
Result<QStringList> exportObjects(const Scene& scene, ObjectSpan roots, const QString& path,
                                  const Progress& progress = {});

} // namespace frisket
