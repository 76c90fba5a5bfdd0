#include "core/scene/outline_sharing.h"

#include <algorithm>

namespace frisket {

OutlineSharing::OutlineSharing(const Scene& scene, ObjectSpan selected, bool areThings)
    : m_join(scene.settings().outline.join) {
    // More would hide the model under outlines, and be slow to draw.
    constexpr std::size_t mostThings = 200;
    if (m_join == OutlineJoin::Selected && (!areThings || selected.size() < 2 || selected.size() > mostThings))
        m_join = OutlineJoin::Merged;
    if (isMerged())
        return;
    m_selected.assign(selected.begin(), selected.end());
    std::ranges::sort(m_selected);
}

ObjectId OutlineSharing::keyOf(const Scene& scene, ObjectId id) const {
    ObjectId key = ObjectId::None;
    ObjectId whole = id;
    for (ObjectId above = id; above != ObjectId::None && !isMerged(); above = scene.parent(above)) {
        if (scene.object(above).grouping != Grouping::Open)
            whole = above;
        const bool isSelected = std::ranges::binary_search(m_selected, above);
        if (m_join == OutlineJoin::Selected && isSelected)
            key = above;
        else if (m_join == OutlineJoin::Separate && (isSelected || scene.object(above).keepsOutline))
            key = whole;
    }
    return key;
}

} // namespace frisket
