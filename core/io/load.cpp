#include "core/io/load.h"

#include "core/geometry/explosion.h"
#include "core/io/import/common/local_file.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"
#include "core/io/import/worker/worker_process.h"
#include "core/io/scene_file.h"

#include <QFile>

namespace frisket {
namespace {

using namespace importer;

Result<LoadedScene> readSceneFile(const QString& path) {
    return LocalFile::open(QFile::encodeName(path).toStdString()).and_then([](const LocalFile& file) {
        return readGltf(byteView(file.bytes()));
    });
}

Result<LoadedScene> importInChild(const QString& path, const Progress& progress, MeshQuality quality) {
    Result<WorkerOutput> output = runWorker(path, progress, quality);
    if (!output)
        return fail(output.error().message);
    Result<LoadedScene> loaded = readGltf(output->sceneFile);
    if (loaded) {
        loaded->warnings = output->warnings + loaded->warnings;
        loaded->isSceneFile = false;
        loaded->source = output->source;
    }
    return loaded;
}

} // namespace

Result<LoadedScene> loadFile(const QString& path, const Progress& progress, MeshQuality quality) {
    const auto refuse = [&](const QString& cause) { return fail(tr("Cannot open %1: %2").arg(path, cause)); };
    if (path.isEmpty())
        return fail(tr("No file was named"));
    try {
        Result<LoadedScene> loaded = path.endsWith(u".frisket", Qt::CaseInsensitive)
                                         ? readSceneFile(path)
                                         : importInChild(path, progress, quality);
        if (!loaded)
            return refuse(loaded.error().message);
        if (loaded->isSceneFile)
            restoreExplosion(loaded->scene);
        if (progress.report)
            progress.report(1);
        return loaded;
    } catch (const std::bad_alloc&) {
        return refuse(outOfMemory());
    }
}

QStringList loadableExtensions() {
    QStringList extensions{"frisket"};
    for (const Format& format : formats())
        extensions << format.extensions;
    extensions.sort();
    extensions.removeDuplicates();
    return extensions;
}

} // namespace frisket
