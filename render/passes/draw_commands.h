#pragma once

#include "render/cache/mesh_store.h"

namespace frisket {

/// As `glMultiDrawElementsIndirect` reads it.
struct DrawCommand {
    std::uint32_t count;
    std::uint32_t instanceCount;
    std::uint32_t firstIndex;
    std::uint32_t baseVertex;
    std::uint32_t baseInstance;
};

/// Commands that follow each other, for one call.
struct CommandRun {
    std::size_t first = 0;
    std::size_t count = 0;
    /// If they draw from the page's `MergedIndices`, the first vertex of their part.
    std::optional<std::uint32_t> mergedPart;
};

/// Divides a run of a page's commands into runs that draw the same in the same order. Where many instances of a small
/// part follow each other, those are new commands, added at the end.
std::vector<CommandRun> mergeInstances(MeshPage& page, CommandRun run, std::vector<DrawCommand>& commands);

} // namespace frisket
