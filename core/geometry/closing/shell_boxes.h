#pragma once

#include "core/geometry/bounds_tree.h"
#include "core/geometry/welded_surface.h"

namespace frisket::closing {

/// Finds the shells that one may lie within, by their boxes alone.
class ShellBoxes {
public:
    /// The shells have `bounds`, and come largest first.
    template <class Shell>
    explicit ShellBoxes(const std::vector<Shell>& shells) {
        std::vector<Box> boxes;
        boxes.reserve(shells.size());
        for (const Shell& shell : shells)
            boxes.push_back(shell.bounds.grown(roundingWithin(shell.bounds)));
        m_tree = BoundsTree(std::move(boxes));
    }

    /// Calls `visit(other)`, in no order, for each shell before `index` whose box holds `bounds`, but for rounding.
    void forEachAround(std::uint32_t index, const Box& bounds, const auto& visit) const {
        const auto holds = [&](const Box& box) {
            return box.overlaps({bounds.min, bounds.min}) && box.overlaps({bounds.max, bounds.max});
        };
        m_tree.query(holds, [&](std::uint32_t other) {
            if (other < index)
                visit(other);
        });
    }

private:
    BoundsTree m_tree;
};

} // namespace frisket::closing
