#pragma once

#include "core/io/load.h"
#include "ui/background_job.h"

namespace frisket {

class EarlyRead;
class Notices;

/// Reads files on another thread while the window stays live, and reports their errors and warnings.
class Loader : public QObject {
    Q_OBJECT

public:
    using Done = std::function<void(LoadedScene&)>;

    /// How the files make up one scene.
    enum class Purpose : std::uint8_t {
        Open,   ///< They are merged, under the first one's settings.
        Import, ///< Each becomes one top-level object.
        Reload, ///< As `Open`, but a failure takes no dialog, and warnings are left to the caller.
    };

    struct Request {
        QStringList paths;
        Purpose purpose = Purpose::Open;
        /// The unit and the up axis for a file that leaves them open. Called on the loading thread.
        std::function<FileSpace(const ModelSource&)> spaceFor;
        MeshQuality quality = MeshQuality::Normal;
        std::shared_ptr<EarlyRead> firstFile; ///< If its reading has begun already.
    };

    explicit Loader(Notices& notices) : m_notices(notices) {}

    /// Replaces any load in progress. If one file fails, `done` is not called. Files of which some leave open
    /// what others state count together as stating it.
    void load(const Request& request, const Done& done);
    void cancel();
    bool isBusy() const { return m_job.isRunning(); }

Q_SIGNALS:
    /// 0 to 1, over all the files. It comes from the loading thread.
    void progressed(const QString& fileName, double fraction);
    void busyChanged(bool isBusy);

private:
    Notices& m_notices;
    BackgroundJob m_job;
};

} // namespace frisket
