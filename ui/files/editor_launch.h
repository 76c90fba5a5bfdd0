#pragma once

#include "core/result.h"
#include "core/scene/scene.h"

#include <QSize>
#include <QStringList>

#include <functional>

namespace frisket {

/// What the command line asks of the window.
struct EditorLaunch {
    QStringList files;
    QString sample; ///< A `Sample`'s name.
    std::optional<QSize> viewportSize;
    /// Applies the scene and outline flags to the loaded, merged scene, even if there are no files, and returns
    /// what to select. May be empty.
    std::function<Result<ObjectIds>(Scene&)> prepare;
    /// Empty to frame everything.
    std::function<Camera(const Scene&, double aspect)> camera;
};

} // namespace frisket
