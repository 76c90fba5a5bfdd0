#pragma once

#include "core/io/file_stamp.h"
#include "core/io/samples.h"
#include "ui/files/editor_launch.h"
#include "ui/files/importer.h"
#include "ui/files/loader.h"
#include "ui/files/opened_model.h"

#include <QTimer>

class QWidget;

namespace frisket {

struct Editor;
class Updater;

/// Where the open scene came from.
struct SceneOrigin {
    QString title;
    QString savePath; ///< Empty unless it is one of the editor's own files, which Save may write over.
    /// Of that file as it was last read or written here, or as the user agreed to replace it. None takes it as it is
    /// now.
    std::optional<FileStamp> stamp;
};

/// Opens, imports and saves. The open scene is replaced only once the new one has been read, all files have
/// been written, and any unsaved changes have been asked about.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    using Continuation = std::function<void()>;

    SceneFiles(Editor& editor, QWidget& window);
    ~SceneFiles() override;

    const SceneOrigin& origin() const { return *m_origin; }
    /// It stays so until a save has reached the disk.
    bool isModified() const;
    Loader& loader() { return m_loader; }
    OpenedModel& model() { return m_model; }
    Updater& updater() { return *m_updater; }
    Importer& importer() { return m_importer; }
    /// Apart from the saves, which must never wait for a large picture. Each export that fails is to be reported here.
    TaskRunner& exports() { return m_exports; }
    void reportFailedWrite(const QString& path, const TaskError& error);
    bool isWriting() const { return m_saves.isBusy() || m_exports.isBusy(); }

    void startNew();
    void open(const QStringList& paths) { launch({.files = paths}); }
    void openSample(const Sample& sample) { launch({.sample = sample.name}); }
    /// Opens what a command line asks for.
    void launch(const EditorLaunch& request);
    void import(const QStringList& paths) { m_importer.importInPlace(paths); }
    /// Replaces the scene without asking. It is seen as it was saved, or else framed.
    void adopt(Scene scene, const SceneOrigin& origin);

    /// These save the scene as it is now, in the background. If something else has changed the file, the user is asked
    /// first. `then` is as for `whenSafe`.
    void save(const Continuation& then = {});
    void saveAs(const Continuation& then = {});
    /// Runs `then` once there is nothing to lose: when all files are written, and the user has saved or given up the
    /// changes. A write that fails, or a later call, drops it.
    void whenSafe(const Continuation& then);

Q_SIGNALS:
    /// The origin, or whether the scene is modified.
    void stateChanged();
    /// More of the files that are being opened, as they will stand and look. It ends when the loader's work does.
    void partsArrived(const frisket::Scene& parts);
    /// A model has been opened, and nobody has asked for a camera.
    void framed();

private:
    /// Shared by the saves that go to one file, so that each finds the stamp that the one before it left.
    using SaveTarget = std::shared_ptr<SceneOrigin>;

    void show(LoadedScene loaded, const SceneOrigin& origin, const EditorLaunch& request);
    void showParts(const EditorLaunch& request);
    void followModel(const LoadedScene& loaded, OpenedModel::Files files, const EditorLaunch& request);
    SaveTarget targetFor(const QString& path) const;
    void write(const SaveTarget& target, const Continuation& then);
    void noteSaved(const SaveTarget& target);
    void askAboutChangedFile(const SceneOrigin& changed);
    void noteSaveEnded(bool wasWritten);
    void waitForWrites(const Continuation& then);
    void continueAfterWrites();
    void rememberSettings();

    Editor& m_editor;
    QWidget& m_window;
    Loader m_loader;
    OpenedModel m_model;
    std::unique_ptr<Updater> m_updater;
    Importer m_importer;
    SaveTarget m_origin;
    SceneSettings m_lastSettings;
    SaveTarget m_savingTo;           ///< Of the last save of this scene, while it has not ended.
    bool m_hasChangesInSave = false; ///< The history is marked clean where a save begins, ahead of the disk.
    Continuation m_afterWrites;
    QTimer m_partsTimer;
    TaskRunner m_saves;
    TaskRunner m_exports;
};

} // namespace frisket
