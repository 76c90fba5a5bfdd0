#pragma once

#include "core/edit/reload.h"
#include "ui/files/file_watch.h"
#include "ui/files/loader.h"

namespace frisket {

struct Editor;

/// Ties the scene to the model files that it was opened from: to give them a unit and an up axis, and to read them
/// again. Each of the two is one step in the history.
class OpenedModel : public QObject {
    Q_OBJECT

public:
    struct Files {
        QStringList paths; ///< Absolute. Empty where the scene came from no model.
        FileStamp stamp;
        ModelSource source;
        QStringList warnings;
        AssumedSpace space;                 ///< What they are taken to be in, where they do not say.
        std::optional<MeshQuality> quality; ///< In place of the preference.
        Baseline baseline;
    };

    OpenedModel(Editor& editor, Loader& loader);

    void follow(Files files);
    /// For a file that was written from the scene: reading it back would double the user's changes.
    void forget(const QString& path);

    /// The scene now has a file of its own, which further steps make out of date.
    void noteSaved() { m_isSaved = true; }

    const Files& files() const { return m_files; }
    QString title() const { return titleOfFiles(m_files.paths); }
    bool leavesSpaceOpen() const;
    /// The box around the files' own numbers.
    Box boundsAsWritten() const;

    /// Takes the whole scene along, so that cuts and what was added stay in place on the model.
    void setSpace(FileSpace space);
    void reload() { read(false); }

Q_SIGNALS:
    /// Anything that `files` gives.
    void changed();
    /// The user should be asked for the unit and the up axis.
    void spaceWanted();
    /// The user should be asked whether to reload.
    void reloadWanted();

private:
    void noteChange();
    void read(bool isUnasked);
    /// `thenAlso` runs on each undo and redo too.
    void commit(const QString& text, Scene scene, Selection selection, Files files,
                const std::function<void()>& thenAlso = {});

    Editor& m_editor;
    Loader& m_loader;
    Files m_files;
    FileWatch m_watch;
    bool m_isForgotten = false;
    bool m_isSaved = false;
};

} // namespace frisket
