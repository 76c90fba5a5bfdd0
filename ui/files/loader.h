#pragma once

#include "core/io/load.h"
#include "ui/background_job.h"

namespace frisket {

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
    };

    explicit Loader(Notices& notices) : m_notices(notices) {}

    /// Replaces any load in progress. If one file fails, `done` is not called.
    void load(const QStringList& paths, Purpose purpose, const Done& done);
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
