#include "core/edit/source_operations.h"

#include "core/edit/edit_text.h"
#include "core/io/linked_sources.h"
#include "core/scene/units.h"

namespace frisket {

Change unlinkSource(const Scene& scene, const QString& path) {
    if (!scene.sources() || !scene.sources()->paths().contains(path))
        return {};
    LinkedSources sources = *scene.sources();
    for (std::size_t index = sources.all.size(); index-- > 0;)
        if (sources.all[index].path() == path)
            sources.remove(index);
    return {.text = Edits::tr("Unlink %1").arg(path.section(u'/', -1)), .sources = shareSources(std::move(sources))};
}

void changeOpenedSpace(Scene& scene, const glm::dmat4& change, const AssumedSpace& space) {
    transformScene(scene, change);
    if (!scene.sources())
        return;
    LinkedSources sources = *scene.sources();
    for (std::size_t index = 0; index < sources.all.size(); ++index) {
        LinkedSource& source = sources.all[index];
        // For an imported model, it is one more thing that the user has done.
        moveRemoved(source.removed, source.wasOpened ? change : glm::dmat4(1), change);
        if (!source.wasOpened)
            continue;
        source.options.space = space;
        Scene model = sources.baselineOf(index);
        transformScene(model, change);
        const ObjectIds ids = model.all();
        std::vector<Object> objects;
        objects.reserve(ids.size());
        for (const ObjectId id : ids)
            objects.push_back(model.object(id));
        sources.baseline.swapObjects(ids, objects);
    }
    scene.setSources(shareSources(std::move(sources)));
}

} // namespace frisket
