#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace frisket {

/// Stable for an object's life, through undo, saving and opening. `None` also stands for the scene's root.
enum class ObjectId : std::uint32_t { None = 0 };

/// An id mask holds an id in 24 bits.
constexpr std::uint32_t maxObjectId = 0xFFFFFF;

using ObjectIds = std::vector<ObjectId>;
using ObjectSpan = std::span<const ObjectId>;

constexpr std::uint32_t toIndex(ObjectId id) {
    return static_cast<std::uint32_t>(id);
}

} // namespace frisket
