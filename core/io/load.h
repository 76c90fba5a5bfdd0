#pragma once

#include "core/result.h"
#include "core/scene/scene.h"

#include <QStringList>

#include <functional>
#include <stop_token>

namespace frisket {

struct LoadedScene {
    Scene scene;
    QStringList warnings;     ///< What was mended or not kept.
    bool isSceneFile = false; ///< One of the editor's own files, with its settings; Save may write over it.
};

struct LoadControl {
    std::function<void(double)> progress; ///< 0 to 1, called on the loading thread. May be empty.
    std::stop_token stop;
};

/// Reads a scene file, or any other model in a child process. It blocks, and can run on any thread.
/// Errors name the file. Ids are the same each time.
Result<LoadedScene> loadFile(const QString& path, const LoadControl& control = {});

/// Lower case, without the dot.
QStringList loadableExtensions();

/// Call first in `main` of any program that loads files. In the child process that `loadFile` starts, it does the
/// import and returns the exit code; elsewhere it returns nothing.
std::optional<int> runImportWorkerIfAsked(int argc, char** argv);

} // namespace frisket
