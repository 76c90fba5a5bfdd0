#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Says which of the outlined objects share one outline, for pictures and drawings alike.
class OutlineSharing {
public:
    OutlineSharing() = default;
    /// `areThings` if the user chose each of `selected` in the window; see `OutlineJoin::Selected`.
    OutlineSharing(const Scene& scene, ObjectSpan selected, bool areThings);

    bool isMerged() const { return m_join == OutlineJoin::Merged; }
    /// The same for all objects of one outline. It is that of a group or of the object itself, or none.
    ObjectId keyOf(const Scene& scene, ObjectId id) const;

private:
    OutlineJoin m_join = OutlineJoin::Merged;
    ObjectIds m_selected; ///< Sorted.
};

} // namespace frisket
