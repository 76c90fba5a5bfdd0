#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

/// Chooses what to light at its vertices. Rasterizers shade whole blocks of pixels for each triangle, so tiny
/// triangles are far cheaper that way, and look the same. A heavy scene is also lit so while it moves.
/// The choice never depends on what else is culled, so culling cannot change the picture.
class VertexLighting {
public:
    VertexLighting(const DrawList& list, const Eye& eye) : m_list(list), m_eye(eye), m_frustum(eye) {}

    /// In a hurry, as in a draft, the size of the triangles does not matter.
    bool suits(const Item& item, bool isHurried = false);
    /// In the lit look that is not enough: only one shadow is left to the fragments, and a lamp's light must not change
    /// much along an edge.
    bool suitsLights(const Item& item, const Lighting& lighting) const;

private:
    struct Choice {
        std::uint32_t number; ///< Of the batch whose small items it is for.
        bool suits;
        bool isSampled;
    };

    bool isTiny(const Item& item) const;
    bool isFineEnough(const Item& item) const;

    const DrawList& m_list;
    const Eye& m_eye;
    Frustum m_frustum;
    std::optional<Choice> m_lastBatch;
};

} // namespace frisket
