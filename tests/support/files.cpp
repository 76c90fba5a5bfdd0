#include "tests/support/files.h"

#include "tests/support/suite.h"

#include <QFile>
#include <QProcess>

#include <csignal>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace frisket::test {

QByteArray contentOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QString validatorErrors(const QString& path) {
    QProcess node;
    node.setProcessChannelMode(QProcess::MergedChannels);
    node.start("node", {dataPath("../validate-gltf.js"), path});
    if (!node.waitForFinished(-1))
        return "Node.js did not run; ./run test installs it and the validator.";
    return node.exitStatus() == QProcess::NormalExit && node.exitCode() == 0 ? QString()
                                                                             : "Validator: " + node.readAll();
}

void failWhenAFileReaches(qsizetype bytes) {
    std::signal(SIGXFSZ, SIG_DFL);
    const rlimit limit{rlim_t(bytes), rlim_t(bytes)};
    ::setrlimit(RLIMIT_FSIZE, &limit);
}

void dieWhenAFileReaches(qsizetype bytes) {
    failWhenAFileReaches(bytes);
    std::signal(SIGXFSZ, [](int) { std::raise(SIGKILL); });
}

Forked::Forked(const std::function<void(const Report&)>& body) {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0 || (m_process = ::fork()) < 0)
        qFatal("Cannot fork");
    if (m_process == 0) {
        ::prctl(PR_SET_PDEATHSIG, SIGKILL);
        body([&](const QString& text) { ::dprintf(ends[1], "%s\n", qUtf8Printable(text)); });
        ::_exit(0);
    }
    ::close(ends[1]);
    m_pipe = ends[0];
}

Forked::~Forked() {
    kill();
    ::close(m_pipe);
}

QString Forked::nextReport() const {
    QByteArray line;
    for (char letter = 0; ::read(m_pipe, &letter, 1) == 1 && letter != '\n';)
        line += letter;
    return QString::fromUtf8(line);
}

void Forked::kill() {
    if (m_process <= 0)
        return;
    ::kill(m_process, SIGKILL);
    ::waitpid(std::exchange(m_process, -1), nullptr, 0);
}

} // namespace frisket::test
