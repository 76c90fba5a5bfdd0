#include "render/passes/draw_commands.h"

#include <algorithm>

namespace frisket {
namespace {

/// `ofPart` all draw one part. Empty unless all can be merged and it pays for a change of program.
std::vector<DrawCommand> mergedCommands(MeshPage& page, std::span<const DrawCommand> ofPart) {
    constexpr std::size_t leastInstances = 128;
    const DrawCommand& last = ofPart.back();
    const std::uint32_t end = last.baseInstance + last.instanceCount;
    const std::size_t instances = end - ofPart[0].baseInstance;
    if (instances < std::max(leastInstances, 2 * ofPart.size()) || end > MergedIndices::mostInstances ||
        last.baseVertex > MergedIndices::leastBufferTexels - MergedIndices::verticesInACopy)
        return {};
    std::vector<DrawCommand> merged;
    for (const DrawCommand& command : ofPart) {
        const std::optional<std::uint32_t> first =
            page.merged.firstIndexOf(page.indices, {command.firstIndex, command.count});
        if (!first)
            return {};
        for (std::uint32_t done = 0; done < command.instanceCount; done += MergedIndices::copies)
            merged.push_back({command.count * std::min(command.instanceCount - done, MergedIndices::copies), 1, *first,
                              (command.baseInstance + done) * MergedIndices::verticesInACopy, 0});
    }
    return merged;
}

} // namespace

std::vector<CommandRun> mergeInstances(MeshPage& page, CommandRun run, std::vector<DrawCommand>& commands) {
    std::vector<CommandRun> runs;
    const std::size_t end = run.first + run.count;
    for (std::size_t first = run.first, last = first; first < end; first = last) {
        while (last < end && commands[last].baseVertex == commands[first].baseVertex)
            ++last;
        const std::vector<DrawCommand> merged = mergedCommands(page, std::span(commands).subspan(first, last - first));
        if (!merged.empty())
            runs.push_back({commands.size(), merged.size(), commands[first].baseVertex});
        else if (runs.empty() || runs.back().mergedPart)
            runs.push_back({first, last - first});
        else
            runs.back().count += last - first;
        commands.insert(commands.end(), merged.begin(), merged.end());
    }
    return runs;
}

} // namespace frisket
