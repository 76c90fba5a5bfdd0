#pragma once

#include "render/cache/draw_list.h"

namespace frisket {

/// What tells each object from its neighbours: a colour, and the direction that its caps are hatched in.
class PartStyles {
public:
    /// Works out what the settings need. While things move, styles stay as they are.
    void update(const Scene& scene, const DrawList& list, bool isMoving);
    /// So that another scene does not show these until it has its own.
    void forget();

    /// Whether those of a large scene are found on another thread. The old ones stay meanwhile.
    void setWorksInBackground(bool isOn) { m_worksInBackground = isOn; }
    bool isBusy() const { return m_colors.search || m_hatches.search; }
    /// Changes with any style.
    Revision revision() const { return m_revision; }

    /// False until the first have been found.
    bool hasColors() const { return !m_colors.values.empty(); }
    /// Whether a step gives all their colours.
    bool showsStep() const { return m_showsStep; }
    /// Linear.
    glm::vec3 colorOf(ObjectId id) const;
    /// A hatching line runs along (-slope, 1).
    float hatchSlopeOf(ObjectId id) const;

private:
    using Values = std::vector<std::uint8_t>; ///< Indexed by id.

    struct Classes {
        Values values;
        Revision revision = Revision::None; ///< Of the scene that the values are for.
        Task<Values> search;
        Revision sought = Revision::None; ///< Of the scene that the search is in.

        std::size_t of(ObjectId id) const { return toIndex(id) < values.size() ? values[toIndex(id)] : 0; }
    };

    /// Also takes in what a search has found.
    bool isDue(Classes& classes, const Scene& scene, bool isMoving);
    void renew(Classes& classes, const Scene& scene, std::function<Values(const Scene&)> find);
    void keep(Classes& classes, Values values, Revision revision);

    Classes m_colors;
    Classes m_hatches;
    bool m_showsStep = false;
    bool m_worksInBackground = false;
    Revision m_revision = Revision::None;
};

} // namespace frisket
