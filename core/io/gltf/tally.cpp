#include "core/io/gltf/tally.h"

#include "core/animation/trs.h"
#include "core/io/file_limits.h"
#include "core/io/gltf/refusal.h"

namespace frisket::gltf {

void Tally::addElements(const Object& object) {
    if (object.mesh)
        for (const MeshPart& part : object.mesh->parts())
            elements += part.elementCount();
}

Result<> Tally::check() const {
    if (objects > limits::objects)
        return fail(Messages::tr("it has more than %L1 objects, which is the limit").arg(limits::objects));
    if (elements > limits::elements)
        return fail(Messages::tr(
                        "it has more than %L1 triangles, lines and points, counting every instance, which is the limit")
                        .arg(limits::elements));
    if (nesting > limits::nesting)
        return fail(Messages::tr("its objects are nested more than %L1 deep, which is the limit").arg(limits::nesting));
    return {};
}

Result<> checkPlacement(const Scene& scene, ObjectId id) {
    if (isInRange(scene.world(id)))
        return {};
    return fail(Messages::tr("the position or size of \"%1\" is out of range").arg(scene.object(id).name));
}

} // namespace frisket::gltf
