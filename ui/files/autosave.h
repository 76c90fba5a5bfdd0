#pragma once

#include "core/io/recovery.h"

#include <QTimer>

class QWidget;

namespace frisket {

struct Editor;
class SceneFiles;

/// Keeps unsaved work in a recovery file, and offers back what dead editors left in theirs.
class Autosave : public QObject {
    Q_OBJECT

public:
    /// From an edit to the start of the save that holds it, at most.
    static constexpr std::chrono::seconds delay{10};

    Autosave(Editor& editor, QWidget& window, SceneFiles& files);

    /// Brings the recovery file up to date now, without waiting for the writing.
    void saveNow();
    /// Removes the recovery file: the user has saved the work or given it up.
    void discard();
    /// Returns whether there was work to offer.
    bool offerRecovery();
    void offerRecoveryOrSayNone();

Q_SIGNALS:
    void saved();

private:
    void recover(const Recoverable& work);
    void reportSave(const QString& error);

    Editor& m_editor;
    QWidget& m_window;
    SceneFiles& m_files;
    Recovery m_recovery;
    QTimer m_timer;
    bool m_isFailing = false;
    bool m_isRecovering = false; ///< The scene is clean for a moment, which must not remove the file just claimed.
};

} // namespace frisket
