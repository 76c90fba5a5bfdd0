#include "ui/files/loader.h"

#include "core/edit/grouping.h"
#include "core/edit/merge.h"
#include "core/io/file_limits.h"
#include "core/io/model_space.h"
#include "core/io/source_files.h"
#include "ui/editor.h"

#include <QFileInfo>
#include <algorithm>

namespace frisket {
namespace {

struct Batch {
    LoadedScene merged;
    std::vector<std::pair<QString, QStringList>> warnings; ///< By file name.
};

/// Models that are opened together are each clicked as one.
void wrapAsWhole(Scene& model, const QFileInfo& file) {
    if (const ObjectIds roots = model.children(ObjectId::None); roots.size() > 1) {
        if (Result<Change> change = groupObjects(model, roots)) {
            change->inserted.front().object.name = file.completeBaseName();
            exchange(model, *change);
        }
    }
    makeWhole(model);
}

void markAsOpened(LoadedScene& loaded) {
    if (loaded.isSceneFile)
        return;
    LinkedSources sources = *loaded.scene.sources();
    sources.all.front().wasOpened = true;
    loaded.scene.setSources(shareSources(std::move(sources)));
}

Result<> addToBatch(Batch& batch, const QFileInfo& file, LoadedScene loaded, bool isFirst) {
    if (!loaded.warnings.isEmpty())
        batch.warnings.emplace_back(file.fileName(), loaded.warnings);
    if (batch.merged.scene.size() + loaded.scene.size() > limits::objects)
        return fail(
            Loader::tr("With \"%1\", the files hold more than %L2 objects.").arg(file.fileName()).arg(limits::objects));
    LoadedScene& merged = batch.merged;
    if (isFirst) {
        merged = std::move(loaded);
        return {};
    }
    if (Result<> added = applyChange(merged.scene, mergeScene(merged.scene, loaded.scene)); !added)
        return added;
    merged.warnings << loaded.warnings;
    if (loaded.source.metresPerUnit && !merged.source.metresPerUnit)
        merged.source.metresPerUnit = loaded.source.metresPerUnit;
    // No one choice of an axis would suit files that were read differently.
    merged.source.isUpright =
        merged.source.isUpright || loaded.source.isUpright || loaded.source.upAsRead != merged.source.upAsRead;
    return {};
}

Result<LoadedScene> readFile(const Loader::Request& request, qsizetype index, const Progress& progress) {
    if (index > 0 || !request.firstFile)
        return loadLinked(request.paths[index], progress, request.quality, request.parts);
    return request.firstFile->take(progress).map_error([](const TaskError& error) { return Error{error.message}; });
}

Result<Batch> readAll(const Loader::Request& request, const Progress& progress) {
    Batch batch;
    const auto count = double(request.paths.size());
    for (int index = 0; index < request.paths.size(); ++index) {
        const Result<> added =
            readFile(request, index, progress.part(index / count, (index + 1) / count))
                .and_then([&](LoadedScene&& loaded) {
                    settleSpace(loaded, request.spaceFor(loaded.source));
                    markAsOpened(loaded);
                    if (count > 1 && !loaded.isSceneFile)
                        wrapAsWhole(loaded.scene, QFileInfo(request.paths[index]));
                    return addToBatch(batch, QFileInfo(request.paths[index]), std::move(loaded), index == 0);
                });
        if (!added || progress.isCancelled())
            return added ? cancelled() : fail(added.error().message);
    }
    return batch;
}

} // namespace

QString titleOfFiles(const QStringList& paths) {
    const QString name = QFileInfo(paths.value(0)).fileName();
    return paths.size() < 2 ? name : Loader::tr("%1 and %2 more").arg(name, QString::number(paths.size() - 1));
}

Loader::Loader(Editor& editor) : m_editor(editor), m_runner(TaskKind::Load, &editor.tasks) {
    connect(&m_runner, &TaskRunner::changed, this, &Loader::busyChanged);
}

void Loader::load(const Request& request, const Done& done) {
    const auto finish = [this, done](TaskResult<Batch> batch) {
        if (!batch) {
            if (!batch.error().wasCancelled())
                Q_EMIT m_editor.notices.failed(batch.error().message);
            return;
        }
        for (const auto& [fileName, warnings] : batch->warnings)
            Q_EMIT m_editor.notices.warned(fileName, warnings);
        done(batch->merged);
    };
    m_runner.start<Batch>(tr("Reading %1").arg(titleOfFiles(request.paths)), std::bind_front(readAll, request), finish);
}

void Loader::loadEach(const QStringList& paths, MeshQuality quality, const EachDone& done) {
    using Files = std::vector<LoadedScene>;
    const auto read = [paths, quality](const Progress& progress) -> Result<Files> {
        Files files;
        const auto count = double(paths.size());
        for (int index = 0; index < paths.size(); ++index) {
            Result<LoadedScene> loaded =
                loadLinked(paths[index], progress.part(index / count, (index + 1) / count), quality);
            if (!loaded || progress.isCancelled())
                return loaded ? cancelled() : fail(loaded.error().message);
            files.push_back(std::move(*loaded));
        }
        return files;
    };
    const auto finish = [this, paths, done](TaskResult<Files> files) {
        if (!files) {
            if (!files.error().wasCancelled())
                Q_EMIT m_editor.notices.failed(files.error().message);
            return;
        }
        for (int index = 0; index < paths.size(); ++index)
            if (const QStringList& warnings = files->at(index).warnings; !warnings.isEmpty())
                Q_EMIT m_editor.notices.warned(QFileInfo(paths[index]).fileName(), warnings);
        done(*files);
    };
    m_runner.start<Files>(tr("Reading %1").arg(titleOfFiles(paths)), read, finish);
}

} // namespace frisket
