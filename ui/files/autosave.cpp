#include "ui/files/autosave.h"

#include "ui/editor.h"
#include "ui/files/busy_cursor.h"
#include "ui/files/scene_files.h"
#include "ui/widgets/prompts.h"

#include <QFileInfo>
#include <QLocale>
#include <QScopedValueRollback>
#include <QUndoStack>
#include <QWidget>

namespace frisket {
namespace {

/// A recovery file remembers the scene's absolute path, or else only its title.
QString toStored(const SceneOrigin& origin) {
    return origin.savePath.isEmpty() ? origin.title : origin.savePath;
}

SceneOrigin originOf(const Recoverable& work) {
    const QFileInfo file(work.originalPath);
    if (!file.isAbsolute())
        return {work.originalPath.isEmpty() ? SceneFiles::tr("Untitled") : file.fileName()};
    // Without a stamp, a file that is older than the work is taken for the one that the work began from.
    if (work.originalStamp.isEmpty() && file.lastModified() <= work.savedAt)
        return {file.fileName(), work.originalPath};
    return {file.fileName(), work.originalPath, work.originalStamp};
}

} // namespace

Autosave::Autosave(Editor& editor, QWidget& window, SceneFiles& files)
    : m_editor(editor), m_window(window), m_files(files), m_timer(this) {
    m_timer.setSingleShot(true);
    m_timer.setInterval(delay);
    connect(&m_timer, &QTimer::timeout, this, &Autosave::saveNow);
    connect(&editor.document, &Document::sceneChanged, this, [this] {
        if (!m_timer.isActive())
            m_timer.start();
    });
    connect(&files, &SceneFiles::stateChanged, this, [this] {
        if (!m_files.isModified() && !m_isRecovering)
            discard();
        else if (!m_timer.isActive()) // The file may have a new name.
            m_timer.start();
    });
    connect(&m_recovery, &Recovery::saved, this, &Autosave::reportSave);
}

void Autosave::saveNow() {
    if (m_files.isModified())
        m_recovery.save(m_editor.sceneToSave(), toStored(m_files.origin()),
                        m_files.origin().stamp.value_or(FileStamp()));
}

void Autosave::discard() {
    m_timer.stop();
    m_recovery.clear();
}

bool Autosave::offerRecovery() {
    const std::vector<Recoverable> abandoned = m_recovery.abandoned();
    if (abandoned.empty())
        return false;
    const Recoverable& work = abandoned.front();
    const auto giveUp = [this, work] {
        m_recovery.discard(work);
        offerRecovery();
    };
    ask(&m_window, "recoveryQuestion", tr("Recover the unsaved work on \"%1\"?").arg(originOf(work).title),
        tr("Frisket did not close properly. The work is from %1.")
            .arg(QLocale().toString(work.savedAt.toLocalTime(), QLocale::ShortFormat)),
        {{"recover", tr("&Recover"), [this, work] { m_files.whenSafe([this, work] { recover(work); }); }},
         {"discard", tr("&Discard"), giveUp},
         {"later", tr("&Later"), {}}});
    return true;
}

void Autosave::offerRecoveryOrSayNone() {
    if (!offerRecovery())
        Q_EMIT m_editor.notices.refused(tr("There is no unsaved work to recover."));
}

void Autosave::recover(const Recoverable& work) {
    Result<LoadedScene> loaded = whileBusy([&] { return m_recovery.claim(work); });
    if (!loaded) {
        Q_EMIT m_editor.notices.failed(loaded.error().message);
        return;
    }
    m_files.loader().cancel();
    const QScopedValueRollback recovering(m_isRecovering, true);
    m_files.adopt(std::move(loaded->scene), originOf(work));
    m_editor.document.undoStack().resetClean();
}

void Autosave::reportSave(const QString& error) {
    const bool wasFailing = std::exchange(m_isFailing, !error.isEmpty());
    if (!m_isFailing)
        Q_EMIT saved();
    else if (!wasFailing)
        Q_EMIT m_editor.notices.warned(tr("Autosave"), {error});
}

} // namespace frisket
