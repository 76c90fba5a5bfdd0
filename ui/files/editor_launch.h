#pragma once

#include "core/io/load.h"
#include "core/tasks/task.h"
#include "ui/files/parts_inbox.h"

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
    /// For files that leave it open. With none, the preferences say or the user is asked.
    std::optional<AssumedSpace> space;
    std::optional<MeshQuality> quality;
    std::shared_ptr<Task<LoadedScene>> firstFile; ///< If its reading has begun already. Not with a sample.
    std::shared_ptr<PartsInbox> parts = std::make_shared<PartsInbox>(); ///< Of the files, while they are read.
};

} // namespace frisket
