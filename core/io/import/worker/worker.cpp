// The child's side of an import.

#include "core/io/import/worker/worker.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/open_log.h"
#include "core/io/import/import_model.h"
#include "core/io/import/worker/worker_protocol.h"
#include "core/io/program_path.h"
#include "core/io/scene_file.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QFile>

#include <csignal>
#include <cstring>
#include <mutex>

#include <link.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

namespace frisket {
namespace {

using namespace importer;

void writeAll(QByteArrayView bytes) {
    while (!bytes.isEmpty()) {
        const ssize_t written = ::write(workerPipe, bytes.data(), std::size_t(bytes.size()));
        if (written < 0 && errno != EINTR)
            ::_exit(1); // Nobody is listening.
        bytes = bytes.sliced(std::max<ssize_t>(written, 0));
    }
}

template <class Value>
QByteArrayView bytesOf(const Value& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

void send(MessageKind kind, QByteArrayView payload = {}) {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    writeAll(bytesOf(MessageHeader{kind, std::uint32_t(payload.size())}));
    writeAll(payload);
}

/// Sends what is written to it as messages of one kind, gathering small writes.
class SceneChannel : public QIODevice {
public:
    explicit SceneChannel(MessageKind kind) : m_kind(kind) { QIODevice::open(WriteOnly | Unbuffered); }

    bool isSequential() const override { return true; }
    void flush() {
        send(m_kind, m_pending);
        m_pending.resize(0);
    }

protected:
    qint64 readData(char*, qint64) override { return -1; }
    qint64 writeData(const char* data, qint64 size) override {
        if (m_pending.size() + size > largestMessage)
            flush();
        QByteArrayView rest(data, size);
        for (; rest.size() > largestMessage; rest = rest.sliced(largestMessage))
            send(m_kind, rest.first(largestMessage));
        m_pending.append(rest);
        return size;
    }

private:
    MessageKind m_kind;
    QByteArray m_pending;
};

Result<> sendScene(const Scene& scene, MessageKind data, MessageKind end) {
    SceneChannel channel(data);
    return writeSceneFile(scene, channel).map([&] {
        channel.flush();
        send(end);
    });
}

void sendLibraries() {
    send(MessageKind::Library, byteView(programPath().native()));
    ::dl_iterate_phdr(
        [](dl_phdr_info* library, std::size_t, void*) {
            if (std::strchr(library->dlpi_name, '/'))
                send(MessageKind::Library, library->dlpi_name);
            return 0;
        },
        nullptr);
}

/// Makes a huge allocation fail at once, rather than when the parent sees it filled. It never lifts an outer cap.
void capMemory(std::uint64_t bytes) {
    static const rlimit outer = [] {
        rlimit limit{};
        ::getrlimit(RLIMIT_DATA, &limit);
        return limit;
    }();
    const rlimit limit{std::min<rlim_t>(bytes, outer.rlim_cur), outer.rlim_max};
    if (!isSanitized) // Sanitizers reserve terabytes.
        ::setrlimit(RLIMIT_DATA, &limit);
}

char** workerArguments = nullptr;

/// Returns only if the helper cannot be started.
Result<Scene> becomeCadHelper(LocalFile&&, ImportJob& job) {
    const std::filesystem::path helper = cadHelperPath();
    capMemory(RLIM_INFINITY); // The helper would take the present cap for an outer one.
    ::execv(helper.c_str(), workerArguments);
    return fail(tr("%1 is read by the program “%2”, which did not start (%3)")
                    .arg(job.source.format, QFile::decodeName(helper.c_str()), qt_error_string(errno)));
}

Result<> importAndSend(const QString& path, const ImportOptions& options, std::chrono::milliseconds partsDelay) {
    QElapsedTimer silence;
    silence.start();
    double progressSent = -1;
    std::uint64_t bytesRead = 0;
    ImportObserver observer;
    observer.progress = [&](double progress) {
        if (progress >= progressSent + 0.005 || (progress > progressSent && silence.hasExpired(500))) {
            send(MessageKind::Progress, bytesOf(progressSent = progress));
            silence.start();
        }
    };
    bool hasSlowSteps = false;
    observer.slowStepsAhead = [&] {
        hasSlowSteps = true;
        send(MessageKind::SlowSteps);
    };
    observer.fileNameUsed = [] { send(MessageKind::FileNameUsed); };
    observer.linkFollowed = [](const QString& name, const SideFiles::Path& folder, const SideFiles::Path& found) {
        const std::string members = folder.native() + '\0' + found.native() + '\0' + name.toStdString();
        send(MessageKind::Link, byteView(std::string_view(members).substr(0, largestMessage)));
    };
    if (partsDelay.count() >= 0) {
        observer.partsMeshed = [](const Scene& parts) {
            if (!sendScene(parts, MessageKind::PartsData, MessageKind::PartsEnd))
                send(MessageKind::PartsEnd); // What has been sent of it is dropped.
        };
        observer.firstPartsDue = std::chrono::steady_clock::now() + partsDelay;
    }
    observer.fileRead = [&](std::uint64_t size) {
        capMemory(Budget().bytes(bytesRead += size));
        send(MessageKind::FileRead, bytesOf(size));
    };
    const OpenLog log([](const std::string& opened) { send(MessageKind::FilePath, byteView(opened)); });
    const Result<LoadedScene> loaded = importModel(path, observer, options);
    if (!loaded)
        return fail(loaded.error().message);
    for (const QString& warning : loaded->warnings)
        send(MessageKind::Warning, warning.toUtf8());
    const ModelSource& from = loaded->source;
    SourceMessage source{{}, from.isUpright, from.isCad, from.upAsRead, from.writersUp, from.metresPerUnit.value_or(0)};
    qstrncpy(source.format.data(), qUtf8Printable(from.format), source.format.size());
    send(MessageKind::Source, bytesOf(source));
    if (hasSlowSteps)
        sendLibraries();
    return sendScene(loaded->scene, MessageKind::SceneData, MessageKind::Done);
}

} // namespace

std::filesystem::path importer::cadHelperPath() {
    return (programPath().parent_path() / FRISKET_CAD_HELPER).lexically_normal();
}

std::optional<int> runImportWorkerIfAsked(int argc, char** argv) {
    workerArguments = argv;
    return runWorkerIfAsked(argc, argv, becomeCadHelper);
}

std::optional<int> importer::runWorkerIfAsked(int argc, char** argv, Reader* readCad) {
    if (argc != 6 || qstrcmp(argv[1], workerFlag) != 0)
        return std::nullopt;
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (QByteArray(argv[2]).toInt() != ::getppid())
        return 1; // The parent died before that took effect.
    ::prctl(PR_SET_NAME, "frisket-import");
    const rlimit noCoreFile{0, 0};
    ::setrlimit(RLIMIT_CORE, &noCoreFile);
    // When the system runs out of memory, it should end this process and not the editor with its unsaved work.
    if (QFile score(QStringLiteral("/proc/self/oom_score_adj")); score.open(QIODevice::WriteOnly))
        score.write("1000");

    const QString path = QFile::decodeName(argv[3]);
    int ownArguments = 1;
    std::array<char*, 2> ownWords{argv[0], nullptr};                   // Qt may rewrite them.
    const QCoreApplication application(ownArguments, ownWords.data()); // It finds the image plugins.
    Result<> outcome;
    try {
        outcome = importAndSend(path, {MeshQuality(std::clamp(QByteArray(argv[4]).toInt(), 0, 2)), readCad},
                                std::chrono::milliseconds(QByteArray(argv[5]).toInt()));
    } catch (const std::bad_alloc&) {
        outcome = fail(outOfMemory());
    } catch (const std::length_error&) {
        outcome = fail(outOfMemory());
    }
    if (!outcome)
        send(MessageKind::Failure, presentable(outcome.error().message).toUtf8());
    return outcome ? 0 : 1;
}

} // namespace frisket
