#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// Chooses what to light at its vertices. Rasterizers shade whole blocks of pixels for each triangle, so tiny
/// triangles are far cheaper that way, and look the same. A heavy scene is also lit so while it moves.
/// The choice never depends on what else is culled, so culling cannot change the picture.
class VertexLighting {
public:
    VertexLighting(const DrawList& list, const Eye& eye) : m_list(list), m_eye(eye) {}

    bool suits(const Item& item);

private:
    bool isFineEnough(const Item& item) const;

    const DrawList& m_list;
    const Eye& m_eye;
    std::optional<std::pair<std::uint32_t, bool>> m_lastBatch; ///< Its number, and the choice for its small items.
};

} // namespace frisket
