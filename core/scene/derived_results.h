#pragma once

#include <atomic>
#include <forward_list>
#include <memory>
#include <mutex>

namespace frisket {

/// At most one value of each type, made when it is first asked for. Any thread may ask.
class DerivedResults {
public:
    /// Other threads that ask for the same type meanwhile wait. Making one result may ask for others.
    template <class Result, class Source>
    const Result& get(const Source& source) {
        Entry& entry = entryFor(&key<Result>);
        if (!entry.isReady) {
            const std::lock_guard lock(entry.making);
            if (!entry.value)
                entry.value = std::make_shared<const Result>(source);
            entry.isReady = true;
        }
        return *static_cast<const Result*>(entry.value.get());
    }

    template <class Result>
    const Result* find() {
        const Entry& entry = entryFor(&key<Result>);
        return entry.isReady ? static_cast<const Result*>(entry.value.get()) : nullptr;
    }

private:
    struct Entry {
        const void* key = nullptr;
        std::mutex making;
        std::atomic<bool> isReady = false;
        std::shared_ptr<const void> value;
    };

    /// Its address stands for the type.
    template <class Result>
    static inline char key = 0;

    Entry& entryFor(const void* wanted) {
        const std::lock_guard lock(m_listing);
        for (Entry& entry : m_entries)
            if (entry.key == wanted)
                return entry;
        m_entries.emplace_front().key = wanted;
        return m_entries.front();
    }

    std::mutex m_listing;
    std::forward_list<Entry> m_entries;
};

} // namespace frisket
