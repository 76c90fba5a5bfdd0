#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <utility>
#include <vector>

namespace frisket {

/// A growing array whose copies share each page of it until one of them edits that page. Copies may be on
/// different threads. A reference that was taken before an edit stays valid, but may go on showing the old value.
template <class Value>
class SharedPages {
public:
    explicit SharedPages(std::size_t size) { grow(size); }
    SharedPages(const SharedPages& other) : m_pages(other.m_pages), m_size(other.m_size) {}
    SharedPages(SharedPages&& other) noexcept { swap(other); }
    SharedPages& operator=(SharedPages other) noexcept {
        swap(other);
        return *this;
    }

    std::size_t size() const { return m_size; }
    const Value& operator[](std::size_t index) const { return (*m_pages[index / pageSize])[index % pageSize]; }

    Value& edit(std::size_t index) {
        const std::size_t page = index / pageSize;
        if (m_pages[page].use_count() > 1) {
            m_replaced.resize(m_pages.size());
            m_replaced[page] = std::exchange(m_pages[page], std::make_shared<Page>(*m_pages[page]));
        }
        std::atomic_thread_fence(std::memory_order_acquire); // After the reads of a copy that has just let go.
#ifdef __SANITIZE_THREAD__
        std::shared_ptr<Page>(m_pages[page]).reset(); // The sanitizer follows no fence, but does follow this release.
#endif
        return (*m_pages[page])[index % pageSize];
    }

    /// New values are default ones.
    void grow(std::size_t size) {
        while (m_pages.size() * pageSize < size)
            m_pages.push_back(std::make_shared<Page>());
        m_size = std::max(m_size, size);
    }

private:
    static constexpr std::size_t pageSize = 64;
    using Page = std::array<Value, pageSize>;

    void swap(SharedPages& other) noexcept {
        m_pages.swap(other.m_pages);
        m_replaced.swap(other.m_replaced);
        std::swap(m_size, other.m_size);
    }

    std::vector<std::shared_ptr<Page>> m_pages;
    std::vector<std::shared_ptr<Page>> m_replaced; ///< Keeps references valid when the other copy goes.
    std::size_t m_size = 0;
};

} // namespace frisket
