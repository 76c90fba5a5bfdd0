#pragma once

#include "core/edit/change.h"
#include "core/io/load.h"

namespace frisket {

/// Forgets all the sources with that path, and what was kept for their removed pieces. The objects stay.
Change unlinkSource(const Scene& scene, const QString& path);

/// `transformScene`, for a scene whose opened models are from now on read in `space`, which differs by `change`.
void changeOpenedSpace(Scene& scene, const glm::dmat4& change, const AssumedSpace& space);

} // namespace frisket
