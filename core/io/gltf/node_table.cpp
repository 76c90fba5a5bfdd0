#include "core/io/gltf/node_table.h"

#include "core/io/gltf/json_split.h"

#include <algorithm>

namespace frisket::gltf {

std::string NodeTable::takeFrom(QByteArrayView text) {
    constexpr std::size_t stretchSize = 1 << 16; // With what it is parsed into, it fits the processor's cache.
    const std::string_view whole(text.data(), std::size_t(text.size()));
    const std::optional<SplitJson> split = splitAtArray(whole, "nodes", stretchSize);
    if (!split)
        return std::string(whole);
    for (const std::string_view stretch : split->stretches)
        m_stretches.push_back({stretch});
    m_expectedSize = split->nestedItems;
    std::string rest;
    rest.reserve(split->before.size() + split->after.size() + JsonDocument::padding);
    rest.append(split->before).append(split->after);
    return rest;
}

void NodeTable::takeFrom(Json nodes) {
    if (!nodes.isArray() || !m_stretches.empty())
        return;
    m_ownText = nodes.serialized();
    m_stretches.push_back({std::string_view(m_ownText).substr(1, m_ownText.size() - 2)});
}

void NodeTable::readAll(const std::function<bool(Json)>& read) {
    for (Stretch& stretch : m_stretches) {
        parse(stretch);
        stretch.firstNode = m_size;
        m_size += stretch.nodes.size();
        if (std::ranges::count_if(stretch.nodes, std::cref(read)) == 0)
            stretch = {stretch.text, stretch.firstNode};
    }
}

Json NodeTable::operator[](std::size_t index) {
    if (index >= m_size)
        return {};
    Stretch& stretch = *std::prev(std::ranges::upper_bound(m_stretches, index, {}, &Stretch::firstNode));
    if (!stretch.document)
        parse(stretch);
    return stretch.nodes[index - stretch.firstNode];
}

void NodeTable::parse(Stretch& stretch) {
    std::string array;
    array.reserve(stretch.text.size() + 2 + JsonDocument::padding);
    array.append("[").append(stretch.text).append("]");
    stretch.document = std::make_unique<JsonDocument>(array);
    stretch.nodes = stretch.document->root().items();
}

} // namespace frisket::gltf
