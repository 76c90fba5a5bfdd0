#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace frisket {

/// Numbered lists in one allocation, as compressed sparse rows.
template <class Item>
class Buckets {
public:
    Buckets() : m_starts(1) {}
    /// A stable counting sort. `forEach(add)` calls `add(bucket, item)` for each item, and is called twice.
    Buckets(std::size_t count, const auto& forEach) : m_starts(count + 2) {
        forEach([&](std::size_t bucket, const Item&) { ++m_starts[bucket + 2]; });
        std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
        m_items.resize(m_starts.back());
        m_starts.pop_back();
        forEach([&](std::size_t bucket, const Item& item) { m_items[m_starts[bucket + 1]++] = item; });
    }

    void append(std::span<const Item> bucket) {
        m_items.insert(m_items.end(), bucket.begin(), bucket.end());
        m_starts.push_back(std::uint32_t(m_items.size()));
    }
    std::span<Item> operator[](std::size_t at) { return {m_items.data() + m_starts[at], sizeOf(at)}; }
    std::span<const Item> operator[](std::size_t at) const { return {m_items.data() + m_starts[at], sizeOf(at)}; }

private:
    std::size_t sizeOf(std::size_t bucket) const { return m_starts[bucket + 1] - m_starts[bucket]; }

    std::vector<std::uint32_t> m_starts;
    std::vector<Item> m_items;
};

} // namespace frisket
