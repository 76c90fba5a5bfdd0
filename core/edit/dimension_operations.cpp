#include "core/edit/dimension_operations.h"

#include "core/edit/edit_text.h"
#include "core/edit/tree_operations.h"

#include <algorithm>

namespace frisket {
namespace {

bool isLost(const Scene& scene, const Dimension& dimension) {
    return !scene.contains(dimension.anchors[0].object) || !scene.contains(dimension.anchors[1].object);
}

/// In the mesh's space. For a corner it is zero, and for a hole's centre the radius.
double distanceToVertices(const Mesh& mesh, const glm::dvec3& point) {
    double nearest = std::numeric_limits<double>::infinity();
    for (const MeshPart& part : mesh.parts())
        for (const glm::vec3& position : part.positions)
            nearest = std::min(nearest, glm::distance(glm::dvec3(position), point));
    return nearest;
}

bool stillFits(const Dimension& dimension, const Anchor& anchor, const MeshRef& before, const MeshRef& after) {
    if (before == after)
        return true;
    if (!before || !after || dimension.kind == DimensionKind::Area)
        return false;
    return std::abs(distanceToVertices(*before, anchor.point) - distanceToVertices(*after, anchor.point)) <=
           1e-6 * before->bounds().diagonal();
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

void releaseStaleDimensions(const Scene& before, Scene& after) {
    for (const ObjectId id : after.all()) {
        const auto* kept = after.object(id).as<Dimension>();
        if (!kept || !before.contains(id))
            continue;
        Dimension dimension = *kept;
        for (Anchor& anchor : dimension.anchors)
            if (before.contains(anchor.object) && after.contains(anchor.object) &&
                !stillFits(dimension, anchor, before.object(anchor.object).mesh, after.object(anchor.object).mesh))
                anchor.object = ObjectId::None;
        if (dimension == *kept)
            continue;
        Object object = after.object(id);
        object.kind = dimension;
        after.replace(id, std::move(object));
    }
}

std::size_t countLostDimensions(const Scene& scene) {
    return std::ranges::count_if(scene.specialObjects(), [&](ObjectId id) {
        const auto* dimension = scene.object(id).as<Dimension>();
        return dimension && isLost(scene, *dimension);
    });
}

} // namespace frisket
