#pragma once

#include <span>
#include <vector>

namespace frisket {

/// What a vector has reserved, filled or not.
template <class Value>
std::span<std::byte> roomOf(std::vector<Value>& values) {
    return {reinterpret_cast<std::byte*>(values.data()), values.capacity() * sizeof(Value)};
}

/// Has the kernel supply the pages now, and changes no byte, so another thread may fill them meanwhile. Page faults
/// take a third of the time that fills a large list.
void prefault(std::span<std::byte> room);

} // namespace frisket
