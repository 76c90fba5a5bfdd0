#include "core/io/import/import_model.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"

#include <QFileInfo>

namespace frisket::importer {

Result<Scene> readModel(ImportJob& job) {
    Result<LocalFile> file =
        job.open(job.path).and_then([&](LocalFile opened) { return job.unpacked(std::move(opened)); });
    if (!file)
        return fail(file.error().message);
    if (extensionOf(job.path) == u"gz") {
        job.path.replace_extension();
        job.baseName = QFileInfo(job.baseName).completeBaseName();
    }
    const Format& format = formatOf(job.path, file->bytes());
    if (job.options.isInEditor && format.read != readAnyGltf)
        return fail(onlyInWorker());
    const bool isOther = format.name.isEmpty();
    job.source.format = isOther ? extensionOf(job.path).toUpper() : format.name;
    // A file under a false name gets the benefit of the doubt, as the start of a binary STL can say anything.
    const std::optional<QString> otherKind = whyNotRead(job.path, file->bytes());
    if (otherKind && isOther)
        return fail(*otherKind);
    Result<Scene> scene = format.read(std::move(*file), job);
    if (otherKind && !(scene && hasGeometry(*scene)))
        return fail(*otherKind);
    return scene;
}

Result<LoadedScene> importModel(const QString& path, const ImportObserver& observer, const ImportOptions& options) {
    ImportJob job(path, observer, options);
    observer.progress(0);
    Result<Scene> scene = readModel(job);
    if (!scene)
        return fail(scene.error().message);
    observer.progress(0.9);
    if (!hasGeometry(*scene))
        job.warnings << tr("The file holds no geometry.");
    job.warnings.removeDuplicates();
    constexpr qsizetype mostWarnings = 200;
    QStringList warnings;
    for (const QString& warning : job.warnings.mid(0, mostWarnings))
        warnings << presentable(warning);
    if (const qsizetype more = job.warnings.size() - mostWarnings; more > 0)
        warnings << tr("Further warnings: %1.").arg(more);
    return LoadedScene{std::move(*scene), warnings, false, job.source};
}

} // namespace frisket::importer
