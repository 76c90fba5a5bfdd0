#include "ui/compare/comparisons.h"

#include "core/io/linked_sources.h"
#include "core/io/model_space.h"
#include "core/scene/pieces.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/widgets/prompts.h"

#include <QFileInfo>

namespace frisket {
namespace {

struct OpenRevision {
    Scene scene;
    QString title;
    ModelSource source; ///< Empty unless it was opened from a model.
    AssumedSpace space;
    MeshQuality quality = MeshQuality::Normal;
};

struct ReadRevisions {
    RevisionPair revisions;
    QStringList warnings;
};

Result<ReadRevisions> readToCompare(OpenRevision open, const QString& path, const Progress& progress) {
    Result<LoadedScene> loaded = loadFile(path, progress.part(0, 0.9), open.quality);
    if (!loaded)
        return tl::unexpected(loaded.error());
    open.scene.setShifts({});
    QStringList warnings = loaded->warnings;
    const bool isOneFormat = !loaded->isSceneFile && loaded->source.format == open.source.format;
    const AssumedSpace space = isOneFormat ? open.space : spaceLike(*loaded, open.scene);
    if (!isOneFormat && space.unit != LengthUnit::None)
        warnings << noteOnAssumedSpace(QFileInfo(path).fileName(), space.of(loaded->source));
    settleSpace(*loaded, space);

    // A scene that was saved from an STL no longer says so.
    const bool splitsOpen = loaded->source.format == "STL" && allPieces(open.scene).size() == 1;
    const Progress splitting = progress.part(0.9, 1);
    Result<ComparedModel> old = prepareToCompare(open.scene, open.title, open.source, splitsOpen, warnings, splitting);
    if (!old)
        return tl::unexpected(old.error());
    old->title = open.title;
    return prepareToCompare(loaded->scene, path, loaded->source, false, warnings, splitting)
        .map([&](const ComparedModel& fresh) {
            return ReadRevisions{{*old, fresh}, warnings};
        });
}

} // namespace

Comparisons::Comparisons(Editor& editor, QWidget& window, SceneFiles& files, Exporter& exporter)
    : m_editor(editor), m_window(window), m_files(files), m_exporter(exporter),
      m_reading(TaskKind::Load, &editor.tasks) {}

Comparisons::~Comparisons() {
    delete m_shown;
}

void Comparisons::askForFile() {
    askForModels(&m_window, ModelUse::CompareWith, [this](const QStringList& paths) { compareWith(paths.first()); });
}

void Comparisons::compareWith(const QString& path) {
    const OpenedModel::Files& model = m_files.model().files();
    const QString name = QFileInfo(path).fileName();
    const QString title = m_files.origin().title;
    const SourcesRef& sources = m_editor.scene().sources();
    const OpenRevision open{m_editor.scene(), title, model.source, model.space,
                            sources ? sources->all.front().options.quality : m_editor.preferences.values().meshQuality};
    const auto done = [=, this](TaskResult<ReadRevisions> read) {
        if (!read) {
            if (!read.error().wasCancelled())
                Q_EMIT m_editor.notices.failed(read.error().message);
            return;
        }
        if (!read->warnings.isEmpty())
            Q_EMIT m_editor.notices.warned(name, read->warnings);
        if (title == name)
            read->revisions.old.title = tr("%1 (open)").arg(title);
        show({std::move(read->revisions)});
    };
    m_reading.start<ReadRevisions>(tr("Reading %1").arg(name), std::bind_front(readToCompare, open, path), done);
}

void Comparisons::show(ComparisonRequest request) {
    if (m_shown)
        m_shown->done(QDialog::Rejected);
    const bool offersUpdate = bool(request.update);
    m_shown = new ComparisonWindow(m_window, m_editor, m_exporter, std::move(request));
    m_shown->setAttribute(Qt::WA_DeleteOnClose);
    m_shown->setWindowModality(offersUpdate ? Qt::WindowModal : Qt::NonModal);
    m_shown->show();
}

} // namespace frisket
