#include "core/io/load.h"

#include "core/geometry/explosion.h"
#include "core/io/import/cache/cached_import.h"
#include "core/io/import/common/local_file.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/open_log.h"
#include "core/io/import/formats.h"
#include "core/io/import/import_model.h"
#include "core/io/scene_file.h"
#include "core/io/source_files.h"

#include <QDir>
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

struct Import {
    LoadedScene model;
    std::map<QString, FileStamp> files;   ///< All that were read, by absolute path, as each was at the time.
    std::map<QString, QByteArray> hashes; ///< Of those that have been hashed on the way.
};

/// A child's reply is glTF too, so for plain glTF it would add only time, and no safety. Nothing for any other file, or
/// on any error, which the child then reports.
std::optional<Import> importInEditor(const QString& path, const Progress& progress) {
    if (!path.endsWith(u".glb", Qt::CaseInsensitive) && !path.endsWith(u".gltf", Qt::CaseInsensitive))
        return std::nullopt;
    std::map<QString, FileStamp> files;
    const OpenLog log([&](const std::string& opened) {
        const QString name = QDir::cleanPath(QFile::decodeName(opened.c_str()));
        files.try_emplace(name, stampOf({name}));
    });
    ImportObserver observer;
    if (progress.report)
        observer.progress = progress.report;
    Result<LoadedScene> model = importModel(path, observer, {.isInEditor = true});
    if (!model || progress.isCancelled())
        return std::nullopt;
    return Import{std::move(*model), files};
}

Result<Import> importInChild(const QString& path, const Progress& progress, MeshQuality quality,
                             const PartsListener& parts) {
    Result<WorkerOutput> output = runWorkerUnlessCached(path, progress, quality, parts);
    if (!output)
        return fail(output.error().message);
    return readGltf(output->sceneFile).map([&](LoadedScene&& read) {
        return Import{{std::move(read.scene), output->warnings + read.warnings, false, output->source},
                      output->files,
                      output->hashes};
    });
}

Result<LoadedScene> importFile(const QString& path, const Progress& progress, MeshQuality quality, Linking linking,
                               const PartsListener& parts) {
    std::optional<Import> plain = importInEditor(path, progress);
    Result<Import> imported = plain ? std::move(*plain) : importInChild(path, progress, quality, parts);
    if (!imported)
        return fail(imported.error().message);
    LoadedScene& model = imported->model;
    model.scene.setSources(nullptr);
    if (linking == Linking::Linked)
        linkToSource(model.scene, {.files = sourceFilesOf(path, imported->files, imported->hashes, progress),
                                   .options = {.quality = quality},
                                   .warningCount = int(model.warnings.size())});
    return std::move(model);
}

Result<LoadedScene> loadAnyFile(const QString& path, const Progress& progress, MeshQuality quality, Linking linking,
                                const PartsListener& parts = {}) {
    const auto refuse = [&](const QString& cause) { return fail(tr("Cannot open %1: %2").arg(path, cause)); };
    if (path.isEmpty())
        return fail(tr("No file was named"));
    try {
        Result<LoadedScene> loaded = path.endsWith(u".frisket", Qt::CaseInsensitive)
                                         ? readSceneFile(path)
                                         : importFile(path, progress, quality, linking, parts);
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
