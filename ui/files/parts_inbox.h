#pragma once

#include "core/io/parts_listener.h"

#include <mutex>

namespace frisket {

/// Carries the parts of a file that is being read from the loading thread to the window's.
class PartsInbox : public std::enable_shared_from_this<PartsInbox> {
public:
    explicit PartsInbox(std::chrono::milliseconds delay = PartsListener().delay) : m_delay(delay) {}

    PartsListener listener() {
        return {[inbox = shared_from_this()](Scene parts) {
                    const std::scoped_lock lock(inbox->m_mutex);
                    inbox->m_parts.push_back(std::move(parts));
                },
                m_delay};
    }

    std::vector<Scene> take() {
        const std::scoped_lock lock(m_mutex);
        return std::exchange(m_parts, {});
    }

private:
    std::chrono::milliseconds m_delay;
    std::mutex m_mutex;
    std::vector<Scene> m_parts;
};

} // namespace frisket
