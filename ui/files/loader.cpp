#include "ui/files/loader.h"

#include "core/edit/merge.h"
#include "core/io/file_limits.h"
#include "core/io/model_space.h"
#include "ui/files/early_read.h"
#include "ui/notices.h"

#include <QFileInfo>
#include <algorithm>

namespace frisket {
namespace {

struct Batch {
    LoadedScene merged;
    std::vector<std::pair<QString, QStringList>> warnings; ///< By file name.
};

Result<> addToBatch(Batch& batch, const QFileInfo& file, LoadedScene loaded, Loader::Purpose purpose, bool isFirst) {
    if (!loaded.warnings.isEmpty())
        batch.warnings.emplace_back(file.fileName(), loaded.warnings);
    if (batch.merged.scene.size() + loaded.scene.size() > limits::objects)
        return fail(
            Loader::tr("With \"%1\", the files hold more than %L2 objects.").arg(file.fileName()).arg(limits::objects));
    LoadedScene& merged = batch.merged;
    if (isFirst && purpose != Loader::Purpose::Import) {
        merged = std::move(loaded);
        return {};
    }
    if (isFirst) {
        SceneSettings settings = loaded.scene.settings();
        settings.views.clear(); // They come with the objects, whose ids change.
        merged.scene.setSettings(std::move(settings));
    }
    const auto groupName = purpose == Loader::Purpose::Import ? std::optional(file.completeBaseName()) : std::nullopt;
    if (Result<> added = applyChange(merged.scene, mergeScene(merged.scene, loaded.scene, groupName)); !added)
        return added;
    merged.warnings << loaded.warnings;
    if (loaded.source.metresPerUnit && !merged.source.metresPerUnit)
        merged.source.metresPerUnit = loaded.source.metresPerUnit;
    merged.source.isUpright = merged.source.isUpright || loaded.source.isUpright;
    return {};
}

} // namespace

void Loader::load(const Request& request, const Done& done) {
    const QStringList paths = request.paths;
    const Purpose purpose = request.purpose;
    m_job.start([=, this](const std::stop_token& stop) -> BackgroundJob::Sequel {
        const auto batch = std::make_shared<Batch>();
        Result<> outcome;
        for (int index = 0; index < paths.size() && outcome; ++index) {
            const QFileInfo file(paths[index]);
            const auto report = [&](double part) { Q_EMIT progressed(file.fileName(), (index + part) / paths.size()); };
            report(0);
            const LoadControl control{report, stop, request.quality};
            Result<LoadedScene> read =
                index == 0 && request.firstFile ? request.firstFile->take(control) : loadFile(paths[index], control);
            outcome = std::move(read).and_then([&](LoadedScene&& loaded) {
                settleSpace(loaded, request.spaceFor(loaded.source));
                return addToBatch(*batch, file, std::move(loaded), purpose, index == 0);
            });
        }
        return [=, this] {
            if (outcome) {
                if (purpose == Purpose::Reload)
                    batch->warnings.clear();
                for (const auto& [fileName, warnings] : batch->warnings)
                    Q_EMIT m_notices.warned(fileName, warnings);
                done(batch->merged);
            } else {
                const QString& message = outcome.error().message;
                if (purpose == Purpose::Reload)
                    Q_EMIT m_notices.refused(tr("The scene stays as it was. %1").arg(message));
                else
                    Q_EMIT m_notices.failed(message);
            }
            Q_EMIT busyChanged(isBusy());
        };
    });
    Q_EMIT busyChanged(true);
}

void Loader::cancel() {
    m_job.cancel();
    Q_EMIT busyChanged(false);
}

} // namespace frisket
