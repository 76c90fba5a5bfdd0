#include "ui/files/updater.h"

#include "core/edit/source_operations.h"
#include "core/edit/views.h"
#include "core/geometry/measure.h"
#include "core/scene/step_figure.h"
#include "ui/editor.h"
#include "ui/files/loader.h"
#include "ui/files/opened_model.h"

#include <QGuiApplication>

#include <algorithm>

namespace frisket {
namespace {

QStringList pathsOfUpdate(const PendingUpdate& update) {
    QStringList paths;
    for (const SourceRevision& revision : update.revisions)
        if (revision.isRead)
            paths << revision.source.path();
    paths.removeDuplicates();
    return paths;
}

bool isSameState(const Scene& a, const Scene& b) {
    return a.revision() == b.revision() && a.settings() == b.settings() && a.items() == b.items() &&
           a.sources() == b.sources() && a.explosionPlan() == b.explosionPlan() && a.stepFigure() == b.stepFigure();
}

/// A file that stops short can still be read, with a warning or with nothing in it.
bool seemsCutShort(const SourceRevision& revision) {
    return revision.hasMoreWarnings || shownBounds(revision.fresh).isEmpty();
}

bool hasSameFiles(const PendingUpdate& update, const SourcesRef& known) {
    return known && std::ranges::all_of(update.revisions, [&](const SourceRevision& revision) {
               return std::ranges::any_of(known->all, [&](const LinkedSource& source) {
                   return source.files == revision.source.files && source.roots == revision.source.roots &&
                          source.options == revision.source.options && source.pairs == revision.source.pairs;
               });
           });
}

} // namespace

struct Updater::Job {
    UpdateRequest request;
    Mode mode = Mode::Asked;
    Scene scene; ///< That it is worked out for.
    /// From an earlier job. It still holds if the files have these stamps.
    std::shared_ptr<const PendingUpdate> found;
    SourceWatch::Stamps stamps;
    std::optional<std::pair<std::size_t, HandPairs>> byHand;

    /// Whether what was found for `scene` holds for a later state of it. A made-up baseline holds for no other.
    bool holdsFor(const Scene& later) const {
        const bool adopts = !request.from.isEmpty() && (request.addsSource || !scene.sources());
        return later.sources() == scene.sources() && (!adopts || later.revision() == scene.revision());
    }
    Outcome run(const Progress& progress) const;
};

struct Updater::Outcome {
    SourceWatch::Stamps stamps; ///< From before the reading.
    bool wereWrittenMeanwhile = false;
    Result<std::shared_ptr<const PendingUpdate>> found;
    std::optional<Result<Updated>> updated; ///< None if it is to be offered.
};

Updater::Outcome Updater::Job::run(const Progress& progress) const {
    const auto stampsNow = [this] {
        SourceWatch::Stamps all = scene.sources() ? SourceWatch::stampsOf(*scene.sources()) : SourceWatch::Stamps();
        if (!request.from.isEmpty())
            all[request.from] = stampOf({request.from});
        return all;
    };
    Outcome outcome{stampsNow()};
    const bool isKnown = found && stamps == outcome.stamps;
    Result<PendingUpdate> update = isKnown ? *found : findUpdate(scene, request, progress.part(0, 0.9));
    if (update && isKnown && byHand)
        pairByHand(*update, byHand->first, byHand->second, progress);
    outcome.wereWrittenMeanwhile = stampsNow() != outcome.stamps;
    outcome.found = std::move(update).map(
        [](PendingUpdate&& each) { return std::make_shared<const PendingUpdate>(std::move(each)); });
    if (!outcome.found || outcome.wereWrittenMeanwhile || progress.isCancelled())
        return outcome;
    const PendingUpdate& pending = **outcome.found;
    const bool isOffered = mode == Mode::Offer || (mode == Mode::OfferIfDifferent && !pending.summary().isEmpty()) ||
                           (mode == Mode::Unasked && std::ranges::any_of(pending.revisions, seemsCutShort)) ||
                           (byHand && !isKnown);
    if (!isOffered)
        outcome.updated = applyUpdate(scene, pending, progress.part(0.9, 1));
    return outcome;
}

Updater::Updater(Editor& editor, const Loader& loader, OpenedModel& opened)
    : m_editor(editor), m_loader(loader), m_opened(opened), m_watch(editor.tasks),
      m_runner(TaskKind::Load, &editor.tasks) {
    connect(&m_watch, &SourceWatch::looked, this, &Updater::noteStates);
    connect(&editor.document, &Document::sceneChanged, this, &Updater::followSources);
    connect(&editor.document, &Document::wasReset, this, [this] {
        m_runner.abandon();
        withdrawOffer();
        m_states.clear();
        m_lastRead.clear();
        m_exportedTo.clear();
        m_isOpening = m_sources && std::ranges::none_of(m_sources->all, &LinkedSource::wasOpened);
        m_watch.forget();
        Q_EMIT changed();
    });
}

SourceState Updater::stateOf(const QString& path) const {
    return m_states.contains(path) ? m_states.at(path) : SourceState::Current;
}

std::shared_ptr<const PendingUpdate> Updater::offered() const {
    return m_offer ? m_offer->found : nullptr;
}

void Updater::followSources() {
    if (m_sources == m_editor.scene().sources())
        return;
    const SourcesRef before = std::exchange(m_sources, m_editor.scene().sources());
    m_watch.watch(m_sources);
    const QStringList paths = m_sources ? m_sources->paths() : QStringList();
    if (m_offer &&
        std::ranges::any_of(m_offer->request.only, [&](const QString& path) { return !paths.contains(path); }))
        withdrawOffer();
    // An update that is undone leaves its source behind its file again.
    for (const LinkedSource& source : m_sources ? m_sources->all : std::vector<LinkedSource>()) {
        const auto wasOther = [&](const LinkedSource& old) {
            return old.path() == source.path() && old.files != source.files;
        };
        if (before && std::ranges::any_of(before->all, wasOther) && stateOf(source.path()) != SourceState::Missing)
            m_states[source.path()] =
                m_lastRead[source.path()] == source.files ? SourceState::Current : SourceState::Changed;
    }
    if (std::ranges::none_of(paths, [this](const QString& path) { return stateOf(path) == SourceState::Missing; }))
        Q_EMIT sourceMissed({});
    Q_EMIT changed();
}

void Updater::noteStates(const SourceWatch::States& states) {
    const bool isOpening = std::exchange(m_isOpening, false);
    for (const auto& [path, state] : states)
        m_states[path] = state;
    Q_EMIT changed();

    const ReloadPolicy policy = m_editor.preferences.values().reload;
    const SourcesRef inUse = sourcesInUse(m_editor.scene());
    QStringList changedPaths;
    QStringList missing;
    for (const QString& path : inUse ? inUse->paths() : QStringList())
        if (stateOf(path) != SourceState::Current && !m_exportedTo.contains(path))
            (stateOf(path) == SourceState::Missing ? missing : changedPaths) << path;
    // While the scene is open, a file that is gone is more likely about to be written anew.
    if (missing.isEmpty() || (isOpening && policy != ReloadPolicy::Never))
        Q_EMIT sourceMissed(missing.value(0));
    if (changedPaths.isEmpty() && m_offer && m_offer->request.from.isEmpty())
        withdrawOffer();
    const auto isNews = [&](const QString& path) { return states.contains(path); };
    if (policy == ReloadPolicy::Never || std::ranges::none_of(changedPaths, isNews))
        return;
    const bool isUserBusy = QGuiApplication::mouseButtons() != Qt::NoButton || QGuiApplication::modalWindow();
    // A scene from someone else could name any file, so nothing is taken into it unasked.
    const Mode mode = policy == ReloadPolicy::Always && !isOpening ? Mode::Unasked : Mode::Offer;
    if (m_runner.isBusy() || m_loader.isBusy() || (mode == Mode::Unasked && isUserBusy)) {
        m_isOpening = isOpening;
        return m_watch.forget();
    }
    start({{.only = changedPaths}, mode});
}

void Updater::reload() {
    const MeshQuality quality = m_opened.files().quality.value_or(m_editor.preferences.values().meshQuality);
    start({{.readsAll = true, .qualityOfOpened = quality}, Mode::Asked});
}

Updater::Job Updater::jobOfOffer() const {
    Job job = *m_offer;
    job.mode = Mode::Asked;
    if (!job.holdsFor(m_editor.scene()))
        job.found.reset();
    return job;
}

void Updater::accept() {
    m_offer ? start(jobOfOffer()) : reload();
}

void Updater::accept(const std::shared_ptr<const PendingUpdate>& shown, std::size_t revision, const HandPairs& byHand) {
    if (shown != offered())
        return refuse(tr("The model has changed again since it was compared."));
    Job job = jobOfOffer();
    job.byHand = {revision, byHand};
    start(std::move(job));
}

void Updater::link(const QString& path, const QString& file) {
    const QString from = absoluteSourcePath(file);
    UpdateRequest request{.from = from, .replaced = path, .addsSource = path.isEmpty(), .only = {path}};
    if (path.isEmpty()) {
        request.only = {from};
        request.quality = m_editor.preferences.values().meshQuality;
    }
    m_exportedTo.removeAll(from);
    start({request, Mode::OfferIfDifferent});
}

void Updater::forget(const QString& path) {
    const QFileInfo written(path);
    for (const QString& own : m_sources ? m_sources->paths() : QStringList()) {
        if (QFileInfo(own).fileName() == written.fileName() && QFileInfo(own) == written) {
            m_exportedTo << own;
            m_opened.keepingClean([&] { m_editor.document.apply(unlinkSource(m_editor.scene(), own)); });
        }
    }
}

void Updater::start(Job job) {
    job.scene = m_editor.scene();
    if (job.mode != Mode::Offer)
        withdrawOffer();
    const UpdateRequest& request = job.request;
    const QStringList paths = !request.from.isEmpty()   ? QStringList{request.from}
                              : !request.only.isEmpty() ? request.only
                              : m_sources               ? m_sources->paths()
                                                        : QStringList();
    const auto shared = std::make_shared<const Job>(std::move(job));
    m_runner.start<Outcome>(
        tr("Reading %1").arg(titleOfFiles(paths)), [shared](const Progress& progress) { return shared->run(progress); },
        [this, shared](TaskResult<Outcome> outcome) {
            if (outcome)
                finish(*shared, std::move(*outcome));
            else if (!outcome.error().wasCancelled())
                refuse(outcome.error().message);
        });
}

void Updater::finish(const Job& job, Outcome outcome) {
    const bool isWatched = job.request.from.isEmpty();
    if (outcome.wereWrittenMeanwhile) {
        Q_EMIT m_editor.notices.informed(tr("A model is still being written."));
        return;
    }
    if (job.request.readsAll)
        m_watch.acknowledge(outcome.stamps);
    if (!outcome.found)
        return job.mode == Mode::Offer ? offer(job, outcome) : refuse(outcome.found.error().message);
    const PendingUpdate& update = **outcome.found;
    Q_EMIT m_editor.notices.withdrawn(std::exchange(m_failure, {}));
    for (const QString& path : update.missing)
        m_states[path] = SourceState::Missing;
    if (!update.missing.isEmpty() && job.mode == Mode::Asked) {
        Q_EMIT changed();
        Q_EMIT sourceMissed(update.missing.front());
    }
    if (pathsOfUpdate(update).isEmpty() && isWatched)
        return withdrawOffer();
    if (!outcome.updated)
        return offer(job, outcome);
    if (!job.holdsFor(m_editor.scene()))
        return start({job.request, job.mode});
    if (!isSameState(job.scene, m_editor.scene()))
        outcome.updated = applyUpdate(m_editor.scene(), update);
    if (!*outcome.updated)
        return refuse(outcome.updated->error().message);
    commit(update, std::move(**outcome.updated));
}

void Updater::offer(const Job& job, const Outcome& outcome) {
    m_offer = std::make_shared<const Job>(
        Job{job.request, job.mode, job.scene, outcome.found.value_or(nullptr), outcome.stamps});
    if (!outcome.found) {
        Q_EMIT updateWanted(tr("%1 has changed, but cannot be read.").arg(titleOfFiles(job.request.only)));
        return;
    }
    if (!job.request.replaced.isEmpty())
        Q_EMIT sourceMissed({});
    const QString summary = (*outcome.found)->summary();
    const QString title = titleOfFiles(pathsOfUpdate(**outcome.found));
    if (summary.isEmpty())
        Q_EMIT updateWanted(tr("%1 has changed, but none of its pieces has.").arg(title));
    else
        Q_EMIT updateWanted(
            (job.request.from.isEmpty() ? tr("%1 has changed: %2.") : tr("%1 differs: %2.")).arg(title, summary));
}

void Updater::commit(const PendingUpdate& update, Updated updated) {
    const QStringList paths = pathsOfUpdate(update);
    const QString title = titleOfFiles(paths);
    const QString summary = update.summary();
    for (const SourceRevision& revision : update.revisions)
        m_lastRead[revision.source.path()] = revision.source.files;
    if (!summary.isEmpty() || !hasSameFiles(update, m_sources)) {
        Scene scene = std::move(updated.scene);
        if (const auto& figure = m_editor.scene().stepFigure()) {
            const NamedView shown = scene.settings().views.at(figure->view);
            scene = sceneInView(std::move(scene), shown);
            // The step's camera may have moved, to keep a piece in the picture.
            if (!updated.motion && m_editor.view.camera() == m_editor.scene().settings().views.at(figure->view).camera)
                m_editor.view.setCamera(shown.camera);
        }
        Selection selection = updated.newPieces.empty() ? m_editor.selection() : Selection(updated.newPieces);
        selection.prune(scene);
        // The camera keeps up with a model that has moved as a whole, on undo and redo too.
        const auto moveCamera = [this, motion = std::make_shared<std::optional<glm::dmat4>>(updated.motion)] {
            if (!*motion)
                return;
            const Camera moved = movedCamera(m_editor.view.camera(), *std::exchange(*motion, glm::inverse(**motion)));
            if (!m_editor.scene().stepFigure()) // A step's own camera has moved, and the viewport follows that.
                m_editor.view.setCamera(moved);
        };
        m_opened.keepingClean(
            [&] { m_editor.document.replaceScene(tr("Reload"), std::move(scene), std::move(selection), moveCamera); });
    }
    for (const QString& path : paths)
        m_states[path] = SourceState::Current;
    Q_EMIT changed();
    for (const QString& path : m_sources ? m_sources->paths() : QStringList())
        if (stateOf(path) == SourceState::Missing)
            Q_EMIT sourceMissed(path);

    for (const SourceRevision& revision : update.revisions)
        if (revision.hasMoreWarnings)
            Q_EMIT m_editor.notices.warned(revision.source.fileName(), revision.warnings);
    const QString differentViews = tr("Views that look different: %1.").arg(updated.changedViews.join(u", "));
    if (!updated.changedViews.isEmpty())
        updated.warnings.append(differentViews);
    if (!updated.warnings.isEmpty())
        Q_EMIT m_editor.notices.warned(title, updated.warnings, WarnedOf::Scene);
    QString message =
        tr("Reloaded %1: %2.")
            .arg(title, summary.isEmpty() ? tr("no piece has changed its shape, place or name") : summary);
    if (!updated.changedViews.isEmpty())
        message += u' ' + differentViews;
    Q_EMIT m_editor.notices.informed(message);
}

void Updater::refuse(const QString& cause) {
    Q_EMIT m_editor.notices.refused(m_failure = tr("The scene stays as it was. %1").arg(cause));
}

void Updater::withdrawOffer() {
    m_offer.reset();
    Q_EMIT offerWithdrawn();
}

} // namespace frisket
