#pragma once

#include "core/edit/update.h"

/// Updates from models that were never in a file.
namespace frisket::test {

inline Scene linked(Scene model, const QString& path = "/models/model.step") {
    linkToSource(model, {.files = {{path}}});
    return model;
}

/// Of all the scene's sources.
inline PendingUpdate pendingUpdate(const Scene& scene, const Scene& fresh) {
    PendingUpdate update{scene.sources()};
    for (std::size_t index = 0; index < update.sources->all.size(); ++index)
        update.revisions.emplace_back(*update.sources, index, update.sources->all[index], fresh);
    return update;
}

inline Updated updatedTo(const Scene& scene, const Scene& fresh) {
    return applyUpdate(scene, pendingUpdate(scene, fresh)).value();
}

} // namespace frisket::test
