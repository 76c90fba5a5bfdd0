#pragma once

#include "core/io/file_stamp.h"
#include "core/io/load.h"

#include <QDateTime>
#include <QObject>

namespace frisket {

/// Unsaved work that an editor left behind when it died.
struct Recoverable {
    QString file;         ///< The recovery file, which is an ordinary scene file.
    QString originalPath; ///< As given to `Recovery::save`; empty for a scene that never had a file.
    QDateTime savedAt;
    FileStamp originalStamp; ///< As given to `Recovery::save`. Releases up to 1.2 kept none.
};

/// One editor's recovery file, which no other editor touches while this object lives. The file outlasts the object:
/// call `clear` when the user saves or gives up the work, and so also on an orderly exit.
class Recovery : public QObject {
    Q_OBJECT

public:
    /// Under the user's application data.
    static QString defaultFolder();

    explicit Recovery(const QString& folder = defaultFolder(), QObject* parent = nullptr);
    ~Recovery() override;

    /// Returns at once and writes on another thread. If that is busy, only the newest waiting scene is written.
    void save(Scene scene, const QString& originalPath, const FileStamp& originalStamp = {});
    /// Removes the recovery file, and drops any save that is still to finish. It does not block.
    void clear();
    /// Blocks until all that `save` and `clear` asked for is done.
    void wait();

    /// The work of dead editors, newest first.
    std::vector<Recoverable> abandoned() const;
    /// Reads the work and makes it this editor's recovery file, in place of any other, so that it stays safe.
    /// It fails if another editor was quicker.
    Result<LoadedScene> claim(const Recoverable& work);
    void discard(const Recoverable& work);

Q_SIGNALS:
    /// A save has ended; `error` is empty if it worked. Emitted on the writing thread, so connect with a context
    /// object.
    void saved(const QString& error);

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace frisket
