#include "core/io/import/worker/worker_process.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"
#include "core/io/import/worker/worker.h"
#include "core/io/program_path.h"
#include "core/io/scene_file.h"

#include <QDir>
#include <QScopeGuard>

#include <csignal>
#include <cstring>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace frisket::importer {
namespace {

constexpr int pollMilliseconds = 25;

struct Usage {
    double processorSeconds = 0;
    std::uint64_t residentBytes = 0;
    bool isIdle = false; ///< Asleep or stopped, rather than waiting for a processor or a disk.
};

Usage usageOf(pid_t process) {
    QFile file(QStringLiteral("/proc/%1/stat").arg(process));
    const QByteArray line = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    const QList<QByteArray> fields = line.mid(line.lastIndexOf(')') + 2).split(' ');
    enum Field { State = 0, UserTicks = 11, SystemTicks = 12, ResidentPages = 21 }; // See proc(5).
    if (fields.size() <= ResidentPages)
        return {};
    return {(fields[UserTicks].toDouble() + fields[SystemTicks].toDouble()) / double(::sysconf(_SC_CLK_TCK)),
            fields[ResidentPages].toULongLong() * std::uint64_t(::sysconf(_SC_PAGESIZE)),
            fields[State] != "R" && fields[State] != "D"};
}

/// A running child and the pipe from it. Destroying this kills the child.
class Worker {
public:
    Worker(const Progress& progress, const Budget& budget, const PartsListener& parts)
        : m_progress(progress), m_budget(budget), m_parts(parts) {}
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() {
        end();
        if (m_pipe >= 0)
            ::close(m_pipe);
    }

    Result<> start(const QString& path, MeshQuality quality);
    Result<WorkerOutput> listen();

private:
    Result<> receive(void* destination, std::size_t size);
    Result<> checkBudget();
    QString causeOfDeath();
    /// Returns the wait status.
    int end();

    const Progress& m_progress;
    const Budget& m_budget;
    const PartsListener& m_parts;
    pid_t m_process = 0;
    int m_pipe = -1;
    std::uint64_t m_bytesRead = 0;
    bool m_hasSpoken = false; ///< Since the last check.
    double m_silentSince = 0; ///< In the child's processor time.
    double m_idleSeconds = 0;
    double m_patience = 1;
    double m_fraction = 0;
};

Result<> Worker::start(const QString& path, MeshQuality quality) {
    const auto cannotStart = [](int error) {
        return fail(tr("the import process did not start (%1)").arg(qt_error_string(error)));
    };
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
        return cannotStart(errno);
    m_pipe = ends[0];
    ::fcntl(m_pipe, F_SETPIPE_SZ, 4 * largestMessage);

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    const auto cleanUp = qScopeGuard([&] {
        ::posix_spawn_file_actions_destroy(&actions);
        ::close(ends[1]);
    });
    ::posix_spawn_file_actions_adddup2(&actions, ends[1], workerPipe);
    // Libraries print as they please; only a sanitizer's report is worth seeing.
    for (int stream = STDIN_FILENO; stream <= (isSanitized ? STDOUT_FILENO : STDERR_FILENO); ++stream)
        ::posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);

    std::array<QByteArray, 6> words{"frisket",
                                    workerFlag,
                                    QByteArray::number(::getpid()),
                                    QFile::encodeName(path),
                                    QByteArray::number(int(quality)),
                                    QByteArray::number(m_parts.show ? qint64(m_parts.delay.count()) : -1)};
    std::array<char*, 7> arguments{};
    std::ranges::transform(words, arguments.begin(), [](QByteArray& word) { return word.data(); });
    const auto spawn = [&](const char* program) {
        return ::posix_spawn(&m_process, program, &actions, nullptr, arguments.data(), environ);
    };
    if (hasCadExtension(path) && spawn(cadHelperPath().c_str()) == 0) // That spares starting a worker twice.
        return {};
    if (const int error = spawn(runningProgram)) {
        m_process = 0;
        return cannotStart(error);
    }
    return {};
}

Result<WorkerOutput> Worker::listen() {
    WorkerOutput output;
    QByteArray payload;
    QByteArray partsFile;
    for (;;) {
        MessageHeader header;
        if (const Result<> received = receive(&header, sizeof header); !received)
            return fail(received.error().message);
        if (header.size > largestMessage || header.kind > MessageKind::Done)
            return fail(causeOfDeath());
        payload.clear();
        QByteArray& target = header.kind == MessageKind::SceneData   ? output.sceneFile
                             : header.kind == MessageKind::PartsData ? partsFile
                                                                     : payload;
        target.resize(target.size() + header.size);
        if (const Result<> received = receive(target.end() - header.size, header.size); !received)
            return fail(received.error().message);

        const auto valueAs = [&](auto value) {
            std::memcpy(&value, payload.constData(), std::min(sizeof value, std::size_t(payload.size())));
            return value;
        };
        switch (header.kind) {
        case MessageKind::Progress:
            if (m_progress.report)
                m_progress.report(m_fraction = std::clamp(valueAs(0.0), m_fraction, 1.0));
            break;
        case MessageKind::FileRead:
            m_bytesRead += valueAs(std::uint64_t(0));
            break;
        case MessageKind::FilePath: {
            const QString path = QDir::cleanPath(QFile::decodeName(payload));
            output.files.try_emplace(path, stampOf({path}));
            break;
        }
        case MessageKind::SlowSteps:
            m_patience = m_budget.slowStepFactor;
            output.hasSlowSteps = true;
            break;
        case MessageKind::FileNameUsed:
            output.usesFileName = true;
            break;
        case MessageKind::Link: {
            const QByteArrayList members = payload.split('\0');
            output.links.push_back({QString::fromUtf8(members.mid(2).join('\0')), members.value(0), members.value(1)});
            break;
        }
        case MessageKind::Library:
            output.libraries << payload;
            break;
        case MessageKind::PartsEnd:
            if (Result<LoadedScene> parts = readGltf(std::exchange(partsFile, {})); parts && m_parts.show)
                m_parts.show(std::move(parts->scene));
            break;
        case MessageKind::Warning:
            output.warnings << QString::fromUtf8(payload);
            break;
        case MessageKind::Source: {
            const SourceMessage source = valueAs(SourceMessage());
            output.source = {QString::fromUtf8(source.format.data(),
                                               qsizetype(qstrnlen(source.format.data(), source.format.size()))),
                             source.metresPerUnit > 0 ? std::optional(source.metresPerUnit) : std::nullopt,
                             source.isUpright,
                             source.isCad,
                             source.upAsRead,
                             source.writersUp};
            break;
        }
        case MessageKind::PartsData:
        case MessageKind::SceneData:
            break;
        case MessageKind::Failure:
            return fail(QString::fromUtf8(payload));
        case MessageKind::Done:
            return output;
        }
    }
}

Result<> Worker::receive(void* destination, std::size_t size) {
    for (std::size_t filled = 0; filled < size;) {
        if (m_progress.isCancelled())
            return fail(tr("the import was cancelled"));
        pollfd pipe{m_pipe, POLLIN, 0};
        if (::poll(&pipe, 1, pollMilliseconds) <= 0) {
            if (Result<> withinBudget = checkBudget(); !withinBudget)
                return withinBudget;
            continue;
        }
        const ssize_t count = ::read(m_pipe, static_cast<char*>(destination) + filled, size - filled);
        if (count == 0 || (count < 0 && errno != EINTR))
            return fail(causeOfDeath());
        filled += std::size_t(std::max<ssize_t>(count, 0));
        m_hasSpoken = true;
    }
    return {};
}

Result<> Worker::checkBudget() {
    const Usage usage = usageOf(m_process);
    if (std::exchange(m_hasSpoken, false)) {
        m_silentSince = usage.processorSeconds;
        m_idleSeconds = 0;
    }
    m_idleSeconds += usage.isIdle ? pollMilliseconds / 1000.0 : 0;
    if (usage.residentBytes > m_budget.bytes(m_bytesRead))
        return fail(outOfMemory());
    if (usage.processorSeconds - m_silentSince + m_idleSeconds > m_patience * m_budget.seconds(m_bytesRead))
        return fail(
            tr("the importer stopped making progress. That may be a fault in Frisket; another format may open"));
    return {};
}

QString Worker::causeOfDeath() {
    // A process that closed the pipe by dying already has its status, which the kill in `end` does not change.
    const int status = end();
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL)
        return tr("the import process was killed, perhaps for lack of memory");
    if (constexpr int libraryIsMissing = 127; WIFEXITED(status) && WEXITSTATUS(status) == libraryIsMissing)
        return tr("the importer lacks a library; STEP, IGES and BREP need those of Open CASCADE");
    return importerCrashed(WIFSIGNALED(status) ? QString::fromLocal8Bit(::strsignal(WTERMSIG(status)))
                                               : tr("exit code %1").arg(WEXITSTATUS(status)));
}

int Worker::end() {
    int status = 0;
    if (const pid_t process = std::exchange(m_process, 0)) {
        ::kill(process, SIGKILL);
        while (::waitpid(process, &status, 0) < 0 && errno == EINTR) {
        }
    }
    return status;
}

} // namespace

Result<WorkerOutput> runWorker(const QString& path, const Progress& progress, MeshQuality quality, const Budget& budget,
                               const PartsListener& parts) {
    Worker worker(progress, budget, parts);
    return worker.start(path, quality).and_then([&] { return worker.listen(); });
}

} // namespace frisket::importer
