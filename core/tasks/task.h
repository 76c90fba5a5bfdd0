#pragma once

#include "core/progress.h"

#include <cstdint>
#include <memory>
#include <utility>

/// The one way to work in the background. A `Task` is asked for its result; a `TaskRunner` calls back with it.
namespace frisket {

/// Each kind has a few threads of its own, so a task only ever waits behind others of its kind.
enum class TaskKind : std::uint8_t {
    Load,
    Save,
    Export,
    Autosave,
    FileWatch,
    Split,
    Distance,
    Clashes,
    ZFights,
    Explosion,
    Measure,      ///< The selection's area and volume.
    MeshAnalysis, ///< The selection's bodies and solids.
    Thumbnails,
    MeshDetail,
    Creases,
    Features,
};

/// How many tasks of a kind run at once. The others wait, and start in order.
int threadLimit(TaskKind kind);

struct TaskError {
    enum class Cause : std::uint8_t { Failed, Cancelled, OutOfMemory };

    QString message;
    Cause cause = Cause::Failed;

    bool wasCancelled() const { return cause == Cause::Cancelled; }
};

template <class T = void>
using TaskResult = tl::expected<T, TaskError>;

/// It can outlive whoever started it, so it must own all that it touches. What it throws becomes a `TaskError`.
template <class T = void>
using TaskWork = std::function<Result<T>(const Progress&)>;

/// A task without a value. Destroying or replacing the handle cancels the task, and does not wait for it.
class TaskHandle {
public:
    struct State;

    TaskHandle() = default;
    /// `notify` is called on any thread, under a lock, when the task has advanced or ended. It is never called once the
    /// handle is gone.
    TaskHandle(TaskKind kind, TaskWork<> work, std::function<void()> notify = {});
    TaskHandle(TaskHandle&&) = default;
    TaskHandle& operator=(TaskHandle&& other) noexcept;
    ~TaskHandle();

    /// Whether it holds a task, ended or not. The other functions need one.
    explicit operator bool() const { return bool(m_state); }
    bool hasEnded() const;
    /// 0 to 1.
    double fraction() const;
    /// A task that has not started ends at once. One that has is asked to stop, and may still succeed.
    void cancel();
    /// Blocks until the task has ended. Meanwhile `progress` hears how far it is, and can cancel it.
    TaskResult<> wait(const Progress& progress = {});

private:
    std::shared_ptr<State> m_state;
};

/// Carries a task's value from its thread to its owner's.
template <class T>
class ResultSlot {
public:
    TaskWork<> filledBy(TaskWork<T> work) const {
        return [result = m_result, work = std::move(work)](const Progress& progress) -> Result<> {
            *result = work(progress);
            return *result ? Result<>() : fail(result->error().message);
        };
    }

    TaskResult<T> take(const TaskResult<>& outcome) const {
        if constexpr (std::is_void_v<T>)
            return outcome;
        else
            return outcome ? TaskResult<T>(std::move(**m_result)) : tl::unexpected(outcome.error());
    }

private:
    std::shared_ptr<Result<T>> m_result = std::make_shared<Result<T>>(fail({}));
};

/// Work that makes a `T`, for an owner that asks for it and needs no event loop. Assigning a new task cancels the old
/// one, so only the latest counts.
template <class T = void>
class Task {
public:
    Task() = default;
    Task(TaskKind kind, TaskWork<T> work) : m_handle(kind, m_slot.filledBy(std::move(work))) {}

    /// Whether there is a result to come, or to be taken.
    explicit operator bool() const { return bool(m_handle); }
    bool isReady() const { return m_handle && m_handle.hasEnded(); }
    /// Waits as `TaskHandle::wait` does, and leaves this empty.
    TaskResult<T> take(const Progress& progress = {}) {
        Task taken = std::exchange(*this, {});
        return taken.m_slot.take(taken.m_handle.wait(progress));
    }

private:
    ResultSlot<T> m_slot;
    TaskHandle m_handle;
};

/// Blocks until no task is left, abandoned ones included.
void waitForAllTasks();

/// Destroying the application object waits for abandoned work, which could crash if Qt and the static objects went
/// first. A program that must not wait calls this beforehand, with all its files closed: if any work is left, the
/// process ends here.
void exitIfTasksRemain(int exitCode);

} // namespace frisket
