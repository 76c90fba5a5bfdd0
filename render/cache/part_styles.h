#pragma once

#include "render/cache/draw_list.h"

namespace frisket {

/// What tells each object from its neighbours: a colour, and the direction that its caps are hatched in.
class PartStyles {
public:
    /// Works out what the settings need. While things move, styles stay as they are.
    void update(const Scene& scene, const DrawList& list, bool isMoving);

    /// Whether a step gives all their colours.
    bool showsStep() const { return m_showsStep; }
    /// Linear.
    glm::vec3 colorOf(ObjectId id) const;
    /// A hatching line runs along (-slope, 1).
    float hatchSlopeOf(ObjectId id) const;

private:
    /// Indexed by id.
    struct Classes {
        std::vector<std::uint8_t> values;
        Revision revision = Revision::None;

        std::size_t of(ObjectId id) const { return toIndex(id) < values.size() ? values[toIndex(id)] : 0; }
    };

    Classes m_colors;
    Classes m_hatches;
    bool m_showsStep = false;
};

} // namespace frisket
