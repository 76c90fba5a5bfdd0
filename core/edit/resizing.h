#pragma once

#include "core/edit/change.h"

namespace frisket {

/// The tight size of the objects' meshes and all under them, assembled, in scene units. One object is measured along
/// its own axes, and several along the world's. None if there is no mesh.
std::optional<glm::dvec3> sizeOf(const Scene& scene, ObjectSpan ids);

enum class Proportions : std::uint8_t { Kept, Free };

/// Scales the objects until `sizeOf` gives `length` along an axis. The middle of their base stays where it is, so what
/// stands on the floor stays on it. Locked objects are left out.
Result<Change> resize(const Scene& scene, ObjectSpan ids, int axis, double length, Proportions proportions);

} // namespace frisket
