#pragma once

#include <QByteArray>
#include <QString>

#include <functional>

namespace frisket::test {

/// Empty if the file cannot be read.
QByteArray contentOf(const QString& path);

/// What the Khronos validator finds wrong with a binary glTF, or why it could not run; empty if all is well.
QString validatorErrors(const QString& path);

/// Limits the size of this process's files, which acts as a full disk. There is no way back, so use it in `Forked`.
void failWhenAFileReaches(qsizetype bytes);
/// The same, but the process gets SIGKILL in the middle of the write.
void dieWhenAFileReaches(qsizetype bytes);

/// Runs `body` in a copy of this process, so that it can change limits or be killed.
class Forked {
public:
    /// `body` calls `report` with a line for the parent. The child ends when it returns.
    using Report = std::function<void(const QString&)>;
    explicit Forked(const std::function<void(const Report& report)>& body);
    Forked(const Forked&) = delete;
    Forked& operator=(const Forked&) = delete;
    ~Forked();

    /// Waits for the child's next line. Empty once it has ended.
    QString nextReport() const;
    /// SIGKILL, and waits for the end.
    void kill();

private:
    int m_process = -1;
    int m_pipe = -1;
};

} // namespace frisket::test
