#include "app/outline_options.h"

#include "app/names.h"
#include "app/setting_options.h"
#include "core/edit/change.h"

namespace frisket {

OptionGroup outlineOptions() {
    std::vector<Option> options = settingOptions("outline");
    options.insert(options.begin(), {"select", "NAME", Cli::tr("Outline it; repeats")});
    return {Cli::tr("Outline"), options};
}

Result<ObjectIds> selectedObjects(const Arguments& arguments, const Scene& scene) {
    ObjectIds selected;
    for (const QString& name : arguments.all("select")) {
        Result<ObjectIds> named = objectsNamed(scene, name);
        if (!named)
            return named;
        selected.insert(selected.end(), named->begin(), named->end());
    }
    return selected;
}

void keepOutlines(Scene& scene, ObjectSpan ids) {
    const auto keep = [&](ObjectId, Object& object) {
        object.keepsOutline = true;
        object.outlineColor = scene.settings().outline.color;
    };
    valueOrThrow(applyChange(scene, editObjects(scene, {}, scene.withDescendants(ids), keep)));
}

} // namespace frisket
