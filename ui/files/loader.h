#pragma once

#include "core/io/load.h"
#include "core/io/parts_listener.h"
#include "core/tasks/task_runner.h"

namespace frisket {

struct Editor;

/// Reads files on another thread while the window stays live, and reports their errors and warnings. Each model
/// becomes a source of its scene.
class Loader : public QObject {
    Q_OBJECT

public:
    using Done = std::function<void(LoadedScene&)>;
    using EachDone = std::function<void(std::vector<LoadedScene>&)>;

    /// The files are merged, under the first one's settings.
    struct Request {
        QStringList paths;
        /// The unit and the up axis for a file that leaves them open. Called on the loading thread.
        std::function<AssumedSpace(const ModelSource&)> spaceFor;
        MeshQuality quality = MeshQuality::Normal;
        std::shared_ptr<Task<LoadedScene>> firstFile; ///< If its reading has begun already.
        PartsListener parts;
    };

    explicit Loader(Editor& editor);

    /// Replaces any load in progress. If one file fails, `done` is not called. Files of which some leave open
    /// what others state count together as stating it.
    void load(const Request& request, const Done& done);
    /// The same, but the files stay apart and as they were read, one for each path.
    void loadEach(const QStringList& paths, MeshQuality quality, const EachDone& done);
    void cancel() { m_runner.abandon(); }
    bool isBusy() const { return m_runner.isBusy(); }

Q_SIGNALS:
    void busyChanged();

private:
    Editor& m_editor;
    TaskRunner m_runner;
};

/// The first file's name, and the number of others.
QString titleOfFiles(const QStringList& paths);

} // namespace frisket
