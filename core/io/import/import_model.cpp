#include "core/io/import/import_model.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"

#include <QFileInfo>

namespace frisket::importer {

Result<LoadedScene> importModel(const QString& path, const ImportObserver& observer) {
    ImportJob job(path, observer);
    observer.progress(0);
    Result<Scene> scene = job.open(job.path).and_then([&](LocalFile file) {
        const Format& format = formatOf(job.path, file.bytes());
        job.source.format = format.name.isEmpty() ? QFileInfo(path).suffix().toUpper() : format.name;
        return format.read(std::move(file), job);
    });
    if (!scene)
        return fail(scene.error().message);
    observer.progress(0.9);
    if (std::ranges::none_of(scene->all(), [&](ObjectId id) { return scene->object(id).mesh != nullptr; }))
        job.warnings << tr("The file holds no geometry.");
    job.warnings.removeDuplicates();
    return LoadedScene{std::move(*scene), job.warnings, false, job.source};
}

} // namespace frisket::importer
