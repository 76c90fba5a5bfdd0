#pragma once

#include <cstddef>
#include <future>
#include <span>

/// For work that someone is waiting for, and that is too short to report progress or be cancelled. It all ends before
/// the call returns, so unlike a task it may use the caller's data.
namespace frisket {

/// With fewer objects, triangles or the like, a second thread costs about what it saves.
constexpr std::size_t leastForTwoThreads = 50'000;

/// Runs `first` on this thread. `second` runs meanwhile on another if there are `count` things to go through, and that
/// is enough; else it follows.
void inParallel(std::size_t count, const auto& first, const auto& second) {
    if (count < leastForTwoThreads) {
        first();
        second();
        return;
    }
    // It is deferred if no thread can be started.
    std::future other = std::async(std::launch::async | std::launch::deferred, std::cref(second));
    first();
    other.get();
}

/// `join` of what `work` makes of the two halves of `items`.
template <class Item>
auto inHalves(std::span<const Item> items, const auto& work, const auto& join) {
    decltype(work(items)) front{};
    decltype(work(items)) back{};
    inParallel(
        items.size(), [&] { front = work(items.first(items.size() / 2)); },
        [&] { back = work(items.subspan(items.size() / 2)); });
    return join(front, back);
}

} // namespace frisket
