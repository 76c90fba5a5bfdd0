#include "ui/files/opened_model.h"

#include "core/assembly/comparison.h"
#include "core/geometry/measure.h"
#include "core/scene/units.h"
#include "ui/editor.h"

#include <QFileInfo>
#include <QGuiApplication>
#include <QUndoStack>

#include <algorithm>

namespace frisket {

OpenedModel::OpenedModel(Editor& editor, Loader& loader) : m_editor(editor), m_loader(loader), m_watch(editor.tasks) {
    connect(&m_watch, &FileWatch::changed, this, &OpenedModel::noteChange);
}

void OpenedModel::follow(Files files) {
    m_files = std::move(files);
    m_isForgotten = m_isSaved = false;
    m_watch.watch(m_files.paths, m_files.stamp);
    Q_EMIT changed();
}

void OpenedModel::forget(const QString& path) {
    if (std::ranges::any_of(m_files.paths, [&](const QString& own) { return QFileInfo(own) == QFileInfo(path); })) {
        follow({});
        m_isForgotten = true;
    }
}

bool OpenedModel::leavesSpaceOpen() const {
    return !m_files.paths.isEmpty() && (!m_files.source.metresPerUnit || !m_files.source.isUpright);
}

Box OpenedModel::boundsAsWritten() const {
    return shownBounds(m_files.baseline.scene).transformed(fromScene(m_files.space.of(m_files.source)));
}

void OpenedModel::setSpace(FileSpace space) {
    const ModelSource& source = m_files.source;
    const FileSpace before = m_files.space.of(source);
    // What the files state is left as it is.
    space = {source.metresPerUnit ? before.unit : space.unit, source.isUpright ? before.up : space.up};
    if (!leavesSpaceOpen() || space == before)
        return;
    const glm::dmat4 change = toScene(space) * fromScene(before);
    Files files = m_files;
    files.space = {space.unit, source.isUpright ? m_files.space.up : space.up};
    files.baseline.absent.clear();
    transformScene(files.baseline.scene, change);
    Scene scene = m_editor.scene();
    transformScene(scene, change);

    // The part goes back out as it came, or if it is from CAD, upright as a slicer wants it.
    SceneSettings settings = scene.settings();
    if (!source.metresPerUnit)
        settings.unit = settings.exported.unit = space.unit;
    if (!source.isUpright && !source.isCad)
        settings.exported.up = space.up;
    scene.setSettings(std::move(settings));
    commit(tr("Unit and Up Axis"), std::move(scene), m_editor.selection(), std::move(files),
           [this] { m_editor.view.frame(shownBounds(m_editor.scene())); });
}

void OpenedModel::noteChange() {
    const ReloadPolicy policy = m_editor.preferences.values().reload;
    const bool isUserBusy = QGuiApplication::mouseButtons() != Qt::NoButton || QGuiApplication::modalWindow();
    if (policy == ReloadPolicy::Ask)
        Q_EMIT reloadWanted();
    else if (policy == ReloadPolicy::Always && (m_loader.isBusy() || isUserBusy))
        m_watch.remindLater();
    else if (policy == ReloadPolicy::Always)
        read(true);
}

void OpenedModel::read(bool isUnasked) {
    const QStringList paths = m_files.paths;
    const AssumedSpace space = m_files.space;
    const FileStamp stamp = stampOf(paths);
    m_watch.watch(paths, stamp);
    Loader::Request request{paths, Loader::Purpose::Reload, [space](const ModelSource&) { return space; },
                            m_files.quality.value_or(m_editor.preferences.values().meshQuality)};
    const auto comparison = std::make_shared<std::optional<Comparison>>();
    const Revision compared = m_files.baseline.scene.revision();
    request.examine = [comparison, old = m_files.baseline.scene](const LoadedScene& loaded) {
        comparison->emplace(old, loaded.scene);
    };
    m_loader.load(request, [=, this](const LoadedScene& loaded) {
        if (paths != m_files.paths)
            return;
        if (space != m_files.space || compared != m_files.baseline.scene.revision())
            return read(isUnasked);
        if (stampOf(paths) != stamp) {
            Q_EMIT m_editor.notices.informed(tr("%1 is still being written.").arg(title()));
            return;
        }
        // A file that stops short can still be read, with a warning or with nothing in it.
        const bool hasMoreWarnings = loaded.warnings.size() > m_files.warnings.size();
        if (loaded.warnings != m_files.warnings && !loaded.warnings.isEmpty())
            Q_EMIT m_editor.notices.warned(title(), loaded.warnings);
        if (isUnasked && (hasMoreWarnings || shownBounds(loaded.scene).isEmpty())) {
            Q_EMIT reloadWanted();
            return;
        }
        const Comparison& changes = comparison->value();
        Reloaded merged =
            mergeReloaded(m_editor.scene(), m_editor.selection(), m_files.baseline, loaded.scene, &changes.matching);
        commit(tr("Reload"), std::move(merged.scene), std::move(merged.selection),
               {paths, stamp, loaded.source, loaded.warnings, space, m_files.quality, std::move(merged.baseline)});
        const QString summary = changes.summary();
        Q_EMIT m_editor.notices.informed(
            tr("Reloaded %1: %2.")
                .arg(title(), summary.isEmpty() ? tr("no piece has changed its shape, place or name") : summary));
    });
}

void OpenedModel::commit(const QString& text, Scene scene, Selection selection, Files files,
                         const std::function<void()>& thenAlso) {
    QUndoStack& history = m_editor.document.undoStack();
    // Until the user has done more than this, closing loses nothing that opening again would not give.
    const bool staysClean = history.isClean() && !m_isSaved;
    const auto swapFiles = [this, thenAlso, other = std::make_shared<Files>(std::move(files))] {
        if (!m_isForgotten)
            std::swap(m_files, *other);
        if (thenAlso)
            thenAlso();
        Q_EMIT changed();
    };
    m_editor.document.replaceScene(text, std::move(scene), std::move(selection), swapFiles);
    if (staysClean)
        history.setClean();
}

} // namespace frisket
