#pragma once

#include "core/progress.h"

namespace frisket {

/// Counts the steps of a writer for a `Progress`, in loops too deep to return from.
class WorkMeter {
public:
    /// What `advance` throws. Whoever was given the `Progress` catches it.
    struct Cancelled {};

    WorkMeter(Progress progress, std::size_t steps) : m_progress(std::move(progress)), m_steps(steps) {}

    void advance(std::size_t steps = 1) {
        constexpr std::size_t reports = 500;
        if ((m_done += steps) < m_nextReport)
            return;
        m_nextReport = m_done + m_steps / reports;
        if (!m_progress.reach(m_done < m_steps ? double(m_done) / double(m_steps) : 1))
            throw Cancelled();
    }

private:
    Progress m_progress;
    std::size_t m_steps;
    std::size_t m_done = 0;
    std::size_t m_nextReport = 0;
};

} // namespace frisket
