#include "ui/files/loader.h"

#include "core/edit/merge.h"
#include "core/io/file_limits.h"
#include "ui/notices.h"

#include <QFileInfo>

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
    if (purpose == Loader::Purpose::Import)
        mergeAsOne(batch.merged.scene, loaded.scene, file.completeBaseName());
    else if (isFirst)
        batch.merged = std::move(loaded);
    else
        mergeInto(batch.merged.scene, loaded.scene);
    return {};
}

} // namespace

void Loader::load(const QStringList& paths, Purpose purpose, const Done& done) {
    m_job.start([=, this](const std::stop_token& stop) -> BackgroundJob::Sequel {
        const auto batch = std::make_shared<Batch>();
        Result<> outcome;
        for (int index = 0; index < paths.size() && outcome; ++index) {
            const QFileInfo file(paths[index]);
            const auto report = [&](double part) { Q_EMIT progressed(file.fileName(), (index + part) / paths.size()); };
            report(0);
            outcome = loadFile(paths[index], {report, stop}).and_then([&](LoadedScene&& loaded) {
                return addToBatch(*batch, file, std::move(loaded), purpose, index == 0);
            });
        }
        return [=, this] {
            if (outcome) {
                for (const auto& [fileName, warnings] : batch->warnings)
                    Q_EMIT m_notices.warned(fileName, warnings);
                done(batch->merged);
            } else {
                Q_EMIT m_notices.failed(outcome.error().message);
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
