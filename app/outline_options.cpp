#include "app/outline_options.h"

#include "app/names.h"

namespace frisket {
namespace {

constexpr const char* hiddenNames = "show|dim|hide";
constexpr const char* joinNames = "merged|separate";
constexpr const char* styleNames = "screen|scaled";

} // namespace

OptionGroup OutlineOptions::group() {
    return {Cli::tr("Outline"),
            {{"select", "NAME", Cli::tr("Outline it; repeats")},
             {"outline-color", "'#RRGGBB[AA]'", Cli::tr("Its colour (#ff8000)")},
             {"outline-width", "PX", Cli::tr("1 to 32 (3)")},
             {"outline-hidden", hiddenNames, Cli::tr("Where other objects are in front (dim)")},
             {"outline-join", joinNames, Cli::tr("Where outlined objects touch (merged)")},
             {"outline-style", styleNames, Cli::tr("An exact width, or an enlarged copy (screen)")},
             {"outline-scale", "F", Cli::tr("The copy's size, 1.01 to 1.3 (1.05)")}}};
}

OutlineOptions::OutlineOptions(const Arguments& arguments)
    : m_selected(arguments.all("select")), m_color(arguments.color("outline-color")),
      m_width(arguments.number("outline-width", OutlineSettings::minWidth, OutlineSettings::maxWidth)),
      m_hidden(arguments.choice<OutlineHidden>("outline-hidden", hiddenNames)),
      m_join(arguments.choice<OutlineJoin>("outline-join", joinNames)),
      m_style(arguments.choice<OutlineStyle>("outline-style", styleNames)),
      m_scale(arguments.number("outline-scale", OutlineSettings::minScale, OutlineSettings::maxScale)) {}

Result<ObjectIds> OutlineOptions::applyTo(Scene& scene) const {
    ObjectIds selected;
    for (const QString& name : m_selected) {
        Result<ObjectIds> named = objectsNamed(scene, name);
        if (!named)
            return named;
        selected.insert(selected.end(), named->begin(), named->end());
    }
    SceneSettings settings = scene.settings();
    OutlineSettings& outline = settings.outline;
    outline.isEnabled = outline.isEnabled || !selected.empty();
    outline.color = m_color.value_or(outline.color);
    outline.width = m_width.value_or(outline.width);
    outline.hidden = m_hidden.value_or(outline.hidden);
    outline.join = m_join.value_or(outline.join);
    outline.style = m_style.value_or(outline.style);
    outline.scale = m_scale.value_or(outline.scale);
    scene.setSettings(settings);
    return selected;
}

void keepOutlines(Scene& scene, ObjectSpan ids) {
    const ObjectIds all = scene.withDescendants(ids);
    std::vector<Object> values;
    for (const ObjectId id : all) {
        Object& object = values.emplace_back(scene.object(id));
        object.keepsOutline = true;
        object.outlineColor = scene.settings().outline.color;
    }
    if (!all.empty())
        scene.swapObjects(all, values);
}

} // namespace frisket
