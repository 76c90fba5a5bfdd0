#pragma once

#include "core/scene/outline_sharing.h"
#include "render/cache/scene_cache.h"

namespace frisket {

/// Bodies that share one outline.
struct OutlineGroup {
    std::vector<BodyIndex> bodies;       ///< Ascending.
    std::vector<BodyIndex> activeBodies; ///< Some of `bodies`, whose share of the outline has the active colour.
    Color color;
    QRect pixels;             ///< That the bodies can touch.
    bool isWireFrame = false; ///< Of sections and cutters, which a wide outline would turn into bars.
};

/// The selected objects and those that keep their outline, with all under them.
struct Outlined {
    Outlined() = default;
    Outlined(const SceneCache& cache, const Highlights& highlights);

    ObjectIds ids;
    ObjectId active = ObjectId::None;
    OutlineSharing sharing;
    std::vector<bool> isOutlined; ///< By id. Empty unless they are too many to go through for each frame of a drag.
};

/// In the order to draw them. Of too many, a draft gives only its own.
std::vector<OutlineGroup> groupOutlines(const SceneCache& cache, const Eye& eye, const Outlined& outlined,
                                        bool showsHelpers);

/// The hovered object; without bodies if it is selected, because the selection's outline says more.
OutlineGroup groupHovered(const SceneCache& cache, const Eye& eye, const Highlights& highlights, bool showsHelpers);

} // namespace frisket
