#pragma once

#include "core/tasks/task.h"

#include <future>
#include <vector>

namespace frisket::test {

/// Takes up all threads of a kind of task, as slow work that cannot be stopped would, until it is let go.
class Stall {
public:
    explicit Stall(TaskKind kind) {
        const std::shared_future<void> released = m_release.get_future().share();
        for (int count = 0; count < threadLimit(kind); ++count) {
            m_tasks.emplace_back(kind, [released](const Progress&) {
                released.wait();
                return Result<>();
            });
        }
    }

    void letGo() { m_release = {}; }

private:
    std::promise<void> m_release;
    std::vector<TaskHandle> m_tasks;
};

} // namespace frisket::test
