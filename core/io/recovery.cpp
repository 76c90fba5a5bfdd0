#include "core/io/recovery.h"

#include "core/io/atomic_file.h"
#include "core/io/scene_file.h"
#include "core/tasks/task.h"

#include <QDir>
#include <QLockFile>
#include <QStandardPaths>
#include <QUuid>

#include <algorithm>
#include <cstdio>

namespace frisket {
namespace {

// Beside each recovery file lie its lock, and a note that holds the original path. The numbers of that file's stamp
// may follow, each after a zero byte.

QString lockOf(const QString& file) {
    return file + ".lock";
}

QString noteOf(const QString& file) {
    return file + ".origin";
}

/// Null while another editor holds the lock.
std::unique_ptr<QLockFile> tryLock(const QString& file) {
    auto lock = std::make_unique<QLockFile>(lockOf(file));
    // Qt never removes a lock that a live process holds open, whatever its age. Calling every lock old leaves the
    // decision to that test alone, which a reused process id or a new host name cannot fool.
    lock->setStaleLockTime(1);
    return lock->tryLock(0) ? std::move(lock) : nullptr;
}

void removeWork(const QString& file) {
    QFile::remove(file);
    QFile::remove(noteOf(file));
}

QByteArray contentOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

Recoverable describe(const QFileInfo& file) {
    const QList<QByteArray> note = contentOf(noteOf(file.filePath())).split('\0');
    Recoverable work{file.filePath(), QString::fromUtf8(note[0]), file.lastModified()};
    for (const QByteArray& number : note.mid(1))
        work.originalStamp << number.toLongLong();
    return work;
}

bool moveOver(const QString& from, const QString& to) {
    return std::rename(QFile::encodeName(from).constData(), QFile::encodeName(to).constData()) == 0;
}

} // namespace

struct Recovery::State {
    QString folder;
    QString file;
    std::unique_ptr<QLockFile> lock;
    /// Autosaves have one thread, so requests take effect in order. A new one drops any that still waits, but one that
    /// has begun goes on: under steady editing, none would otherwise end.
    TaskHandle lastRequest;

    Result<> prepare() {
        if (!QFile::exists(folder) && QDir().mkpath(folder))
            QFile::setPermissions(folder, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        if (!lock || !QFile::exists(lockOf(file))) {
            lock.reset();
            lock = tryLock(file);
        }
        return lock ? Result<>()
                    : fail(tr("Cannot keep a recovery file in \"%1\": the folder cannot be written.").arg(folder));
    }

    Result<> write(const Scene& scene, const QByteArray& note) {
        const std::array<FileContent, 2> files{
            {{noteOf(file), writerOf(note)}, {file, [&](QIODevice& device) { return writeSceneFile(scene, device); }}}};
        return prepare().and_then([&] { return writeAtomically(files); });
    }
};

QString Recovery::defaultFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/frisket/recovery";
}

Recovery::Recovery(const QString& folder, QObject* parent) : QObject(parent), m_state(std::make_unique<State>()) {
    m_state->folder = QDir(folder).absolutePath();
    m_state->file = m_state->folder + u'/' + QUuid::createUuid().toString(QUuid::Id128) + ".frisket";
}

Recovery::~Recovery() {
    wait();
}

void Recovery::save(Scene scene, const QString& originalPath, const FileStamp& originalStamp) {
    QByteArray note = originalPath.toUtf8();
    for (const qint64 number : originalStamp)
        note += '\0' + QByteArray::number(number);
    const auto write = [this, note, scene = std::move(scene)](const Progress&) {
        Result<> written = m_state->write(scene, note);
        Q_EMIT saved(written ? QString() : written.error().message);
        return written;
    };
    m_state->lastRequest = {TaskKind::Autosave, write};
}

void Recovery::clear() {
    const auto remove = [this](const Progress&) {
        removeWork(m_state->file);
        return Result<>();
    };
    m_state->lastRequest = {TaskKind::Autosave, remove};
}

void Recovery::wait() {
    if (m_state->lastRequest)
        std::ignore = m_state->lastRequest.wait();
}

std::vector<Recoverable> Recovery::abandoned() const {
    // A dead editor that had nothing unsaved leaves only its lock, which taking and releasing removes.
    QStringList names = QDir(m_state->folder).entryList({"*.frisket", "*.frisket.lock"}, QDir::Files);
    for (QString& name : names)
        name = m_state->folder + u'/' + name.chopped(name.endsWith(".lock") ? 5 : 0);
    names.removeDuplicates();
    names.removeAll(m_state->file);

    std::vector<Recoverable> found;
    for (const QString& file : std::as_const(names)) {
        const std::unique_ptr<QLockFile> lock = tryLock(file);
        if (!lock)
            continue;
        if (const QFileInfo info(file); info.exists())
            found.push_back(describe(info));
        else
            removeWork(file);
    }
    std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.savedAt > b.savedAt; });
    return found;
}

Result<LoadedScene> Recovery::claim(const Recoverable& work) {
    const std::unique_ptr<QLockFile> lock = tryLock(work.file);
    if (!lock || !QFile::exists(work.file))
        return fail(tr("Cannot recover \"%1\": another editor has taken it.").arg(work.file));
    Result<LoadedScene> loaded = readGltf(contentOf(work.file));
    if (!loaded)
        return fail(tr("Cannot recover \"%1\": %2.").arg(work.file, loaded.error().message));
    wait();
    // Should the move fail, the work stays where it is, to be offered again.
    if (m_state->prepare() && moveOver(work.file, m_state->file))
        moveOver(noteOf(work.file), noteOf(m_state->file));
    return loaded;
}

void Recovery::discard(const Recoverable& work) {
    if (const std::unique_ptr<QLockFile> lock = tryLock(work.file))
        removeWork(work.file);
}

} // namespace frisket
