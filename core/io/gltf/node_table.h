#pragma once

#include "core/io/gltf/json.h"

#include <functional>

namespace frisket::gltf {

/// A glTF's array of nodes, which in a large scene is nearly all of its JSON. It is parsed a stretch at a time, and
/// only the stretches that are needed again stay in memory.
class NodeTable {
public:
    /// Takes the nodes out of a glTF's JSON, and returns what is left. `text` must outlive the table.
    std::string takeFrom(QByteArrayView text);
    /// For nodes that `takeFrom` did not find, because their key is written with escapes.
    void takeFrom(Json nodes);

    /// What `size` will be, if all is well.
    std::size_t expectedSize() const { return m_expectedSize; }
    /// Calls `read` with each node in order. A node's JSON lasts as long as the table if `read` returns true for it.
    void readAll(const std::function<bool(Json)>& read);

    /// These two come after `readAll`.
    std::size_t size() const { return m_size; }
    /// Nothing past the end.
    Json operator[](std::size_t index);

private:
    struct Stretch {
        std::string_view text;
        std::size_t firstNode = 0;
        std::unique_ptr<JsonDocument> document; ///< Null unless it is kept.
        std::vector<Json> nodes;
    };

    static void parse(Stretch& stretch);

    std::string m_ownText;
    std::vector<Stretch> m_stretches;
    std::size_t m_expectedSize = 0;
    std::size_t m_size = 0;
};

} // namespace frisket::gltf
