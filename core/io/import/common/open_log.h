#pragma once

#include <functional>
#include <string>

namespace frisket::importer {

/// While it lives, it hears of each file that `LocalFile` opens on its thread, which is all that an import reads.
class OpenLog {
public:
    using Listener = std::function<void(const std::string& path)>;

    explicit OpenLog(Listener listener) : m_listener(std::move(listener)), m_outer(current) { current = this; }
    OpenLog(const OpenLog&) = delete;
    OpenLog& operator=(const OpenLog&) = delete;
    ~OpenLog() { current = m_outer; }

    static void note(const std::string& path) {
        if (current)
            current->m_listener(path);
    }

private:
    static inline thread_local const OpenLog* current = nullptr;

    Listener m_listener;
    const OpenLog* m_outer;
};

} // namespace frisket::importer
