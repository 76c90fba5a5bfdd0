#include "core/io/load.h"

#include "core/geometry/explosion.h"
#include "core/io/import/cache/cached_import.h"
#include "core/io/import/common/local_file.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"
#include "core/io/scene_file.h"
#include "core/io/source_files.h"

#include <QFile>

namespace frisket {
namespace {

using namespace importer;

Result<LoadedScene> readSceneFile(const QString& path) {
    Result<LoadedScene> loaded =
        LocalFile::open(QFile::encodeName(path).toStdString()).and_then([](const LocalFile& file) {
            return readGltf(byteView(file.bytes()));
        });
    if (loaded)
        loaded->scene.setSources(withAbsolutePaths(loaded->scene.sources(), path));
    return loaded;
}

enum class Linking : std::uint8_t { Unlinked, Linked };

Result<LoadedScene> importInChild(const QString& path, const Progress& progress, MeshQuality quality, Linking linking,
                                  const PartsListener& parts) {
    Result<WorkerOutput> output = runWorkerUnlessCached(path, progress, quality, parts);
    if (!output)
        return fail(output.error().message);
    Result<LoadedScene> loaded = readGltf(output->sceneFile);
    if (!loaded)
        return loaded;
    loaded->warnings = output->warnings + loaded->warnings;
    loaded->isSceneFile = false;
    loaded->source = output->source;
    loaded->scene.setSources(nullptr);
    if (linking == Linking::Linked)
        linkToSource(loaded->scene, {.files = hashedFiles(path, output->files, progress),
                                     .options = {.quality = quality},
                                     .warningCount = int(loaded->warnings.size())});
    return loaded;
}

Result<LoadedScene> loadAnyFile(const QString& path, const Progress& progress, MeshQuality quality, Linking linking,
                                const PartsListener& parts = {}) {
    const auto refuse = [&](const QString& cause) { return fail(tr("Cannot open %1: %2").arg(path, cause)); };
    if (path.isEmpty())
        return fail(tr("No file was named"));
    try {
        Result<LoadedScene> loaded = path.endsWith(u".frisket", Qt::CaseInsensitive)
                                         ? readSceneFile(path)
                                         : importInChild(path, progress, quality, linking, parts);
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

} // namespace

Result<LoadedScene> loadFile(const QString& path, const Progress& progress, MeshQuality quality) {
    return loadAnyFile(path, progress, quality, Linking::Unlinked);
}

Result<LoadedScene> loadLinked(const QString& path, const Progress& progress, MeshQuality quality,
                               const PartsListener& parts) {
    return loadAnyFile(path, progress, quality, Linking::Linked, parts);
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
