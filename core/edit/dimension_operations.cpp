#include "core/edit/dimension_operations.h"

#include "core/edit/edit_text.h"
#include "core/edit/tree_operations.h"

#include <algorithm>

namespace frisket {
namespace {

bool isLost(const Scene& scene, const Dimension& dimension) {
    return !scene.contains(dimension.anchors[0].object) || !scene.contains(dimension.anchors[1].object);
}

} // namespace

Result<Change> addDimension(const Scene& scene, const Dimension& dimension) {
    if (isLost(scene, dimension))
        return fail(Edits::tr("What was measured is gone."));
    const std::array names{Edits::tr("Distance"), Edits::tr("Angle"),    Edits::tr("Diameter"),
                           Edits::tr("Radius"),   Edits::tr("Position"), Edits::tr("Area")};
    const Anchor& first = dimension.anchors[0];
    return addChild(
        scene, first.object,
        {.name = names.at(std::size_t(dimension.kind)), .transform = translation(first.point), .kind = dimension});
}

std::size_t countLostDimensions(const Scene& scene) {
    return std::ranges::count_if(scene.specialObjects(), [&](ObjectId id) {
        const auto* dimension = scene.object(id).as<Dimension>();
        return dimension && isLost(scene, *dimension);
    });
}

} // namespace frisket
