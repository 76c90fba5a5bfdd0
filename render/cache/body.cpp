#include "render/cache/body.h"

namespace frisket {

Box Body::bounds() const {
    Box box = mesh->bounds();
    if (joinedSolids)
        for (const Solid& solid : joinedSolids->solids)
            box.add(solid.bounds);
    return box;
}

Plane Body::toMeshSpace(const Plane& plane) const {
    const glm::dvec4 local = glm::dvec4(plane.normal, plane.offset) * world;
    return {glm::dvec3(local), local.w};
}

bool Item::hasAlphaHoles() const {
    const ImageRef& image = material->texture(TextureSlot::BaseColor).image;
    return material->alphaMode != AlphaMode::Opaque && image && image->hasAlpha;
}

} // namespace frisket
