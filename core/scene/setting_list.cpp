#include "core/scene/setting.h"

#include "core/scene/units.h"

#include <QCoreApplication>

namespace frisket {
namespace {

QString tr(const char* text) {
    return QCoreApplication::translate("Setting", text);
}

/// The member of `SceneSettings` at the end of a path of member pointers. Its type gives the setting's, and its
/// initial value the default.
template <class... Path>
SettingMember at(Path... path) {
    using Member = std::remove_cvref_t<decltype((std::declval<SceneSettings&>().*....*path))>;
    constexpr bool isNumber = std::is_arithmetic_v<Member> && !std::is_same_v<Member, bool>;
    constexpr bool isColor = std::is_same_v<Member, Color>;
    using Other = std::conditional_t<isColor, std::optional<Color>, Member>;
    using Value = std::conditional_t<isNumber, double, std::conditional_t<std::is_enum_v<Member>, int, Other>>;
    return {[=](const SceneSettings& settings) { return SettingValue(static_cast<Value>((settings.*....*path))); },
            [=](SceneSettings& settings, const SettingValue& value) {
                if constexpr (isColor)
                    (settings.*....*path) = std::get<Value>(value).value_or(Color());
                else
                    (settings.*....*path) = static_cast<Member>(std::get<Value>(value));
            },
            isNumber && std::is_integral_v<Member>, std::is_same_v<Member, std::optional<Color>>};
}

SettingSection lookSection() {
    return {"lookSection",
            tr("Look"),
            {{.key = "look",
              .member = at(&SceneSettings::look),
              .label = tr("Look"),
              .toolTip = tr("How the picture is drawn"),
              .choices = {{"plain", tr("Plain")},
                          {"studio", tr("Studio")},
                          {"technical", tr("Technical")},
                          {"lines", tr("Lines")},
                          {"lit", tr("Lit")}},
              .option = "look"},
             {.key = "exposure",
              .member = at(&SceneSettings::exposure),
              .label = tr("Exposure"),
              .toolTip = tr("In stops: each one doubles the brightness"),
              .range = {-6, 6, 0.1},
              .shownWhen = {"look", {"lit"}}},
             {.key = "exposedFor",
              .member = at(&SceneSettings::exposedFor),
              .label = tr("Meter, lx"),
              .toolTip = tr("The light that the exposure is set for: in this much, a surface shows its own colour. "
                            "With 0 it follows the lights"),
              .range = {0, 1e30},
              .shownWhen = {"look", {"lit"}}},
             {.key = "colorBy",
              .member = at(&SceneSettings::colorBy),
              .label = tr("Colour by"),
              .toolTip = tr("By part, neighbours get different colours"),
              .choices = {{"material", tr("Material")}, {"part", tr("Part")}},
              .option = "color-by"},
             {.key = "background",
              .member = at(&SceneSettings::background),
              .label = tr("Background"),
              .toolTip = tr("In place of the look's own"),
              .isOpaque = true}}};
}

SettingSection explodeSection() {
    return {"explodeSection",
            tr("Exploded View"),
            {{.key = "explode",
              .member = at(&SceneSettings::explode),
              .label = tr("Explode"),
              .toolTip = tr("How far the parts are moved apart"),
              .range = {0, 1, 0.01},
              .stales = Stale::Nothing, // It moves objects, which is seen by itself.
              .option = "explode"},
             {.key = "trails",
              .member = at(&SceneSettings::showsTrails),
              .label = tr("Trails"),
              .toolTip = tr("Dashed lines show where exploded parts came from")}}};
}

SettingSection linesSection() {
    const auto lines = [](auto member) { return at(&SceneSettings::lines, member); };
    const Setting::Condition whenLined{"look", {"technical", "lines"}};
    return {"linesSection",
            tr("Lines"),
            {{.key = "lines.color",
              .member = lines(&LineSettings::color),
              .label = tr("Colour"),
              .isOpaque = true,
              .shownWhen = whenLined},
             {.key = "lines.width",
              .member = lines(&LineSettings::width),
              .label = tr("Width"),
              .toolTip = tr("In pixels"),
              .range = {0.5, 6, 0.25},
              .shownWhen = whenLined},
             {.key = "lines.creaseAngle",
              .member = lines(&LineSettings::creaseAngle),
              .label = tr("Crease angle"),
              .toolTip = tr("Edges that bend by more degrees than this get a line"),
              .range = {1, 180, 1},
              .shownWhen = whenLined},
             {.key = "lines.tangentEdges",
              .member = lines(&LineSettings::showsTangentEdges),
              .label = tr("Tangent edges"),
              .toolTip = tr("Thin lines where the faces of a CAD part meet smoothly, as round a fillet"),
              .shownWhen = whenLined},
             {.key = "lines.hidden",
              .member = lines(&LineSettings::hidden),
              .label = tr("Hidden lines"),
              .choices = {{"hide", tr("Left out")}, {"dashed", tr("Dashed")}},
              .shownWhen = {"look", {"lines"}}}},
            false};
}

SettingSection labelsSection() {
    return {"labelsSection",
            tr("Labels"),
            {{.key = "labels.size",
              .member = at(&SceneSettings::labels, &LabelSettings::size),
              .label = tr("Text size"),
              .toolTip = tr("In pixels. Labels shrink where they would not fit"),
              .range = {LabelSettings::minSize, LabelSettings::maxSize},
              .stales = Stale::Nothing},
             {.key = "labels.repeat",
              .member = at(&SceneSettings::labels, &LabelSettings::repeatsBalloons),
              .label = tr("Repeat balloons"),
              .toolTip = tr("On every piece of a part, while there is room"),
              .stales = Stale::Nothing},
             {.key = "labels.counts",
              .member = at(&SceneSettings::labels, &LabelSettings::showsCounts),
              .label = tr("Show counts"),
              .toolTip = tr("A balloon that stands for several pieces says how many"),
              .stales = Stale::Nothing},
             {.key = "labels.placement",
              .member = at(&SceneSettings::labels, &LabelSettings::placement),
              .label = tr("Placement"),
              .toolTip = tr("Where labels and balloons stand"),
              .choices = {{"near", tr("Near their parts")}, {"around", tr("Around the model")}},
              .stales = Stale::Nothing}},
            false};
}

SettingMember outline(auto member) {
    return at(&SceneSettings::outline, member);
}

std::vector<Setting> asOutlineSettings(std::vector<Setting> settings) {
    for (Setting& setting : settings) {
        setting.stales = Stale::Outlines;
        setting.isRemembered = true;
    }
    return settings;
}

/// Scenes from before the active colour could follow hold its default as if it had been chosen. They keep it, and so
/// their picture, until the outline's colour is changed.
void setOutlineColor(SceneSettings& settings, const SettingValue& value) {
    const Color color = std::get<std::optional<Color>>(value).value_or(Color());
    if (std::exchange(settings.outline.color, color) != color &&
        settings.outline.activeColor == OutlineSettings().colorOfActive())
        settings.outline.activeColor.reset();
}

SettingSection outlineSection() {
    using Outline = OutlineSettings;
    const std::vector<Setting> settings{
        {"outline.enabled", outline(&Outline::isEnabled), tr("Show outlines"), tr("Show outlines (F5)")},
        {.key = "outline.color",
         .member = {outline(&Outline::color).get, setOutlineColor},
         .label = tr("Colour"),
         .option = "outline-color"},
        {.key = "outline.width",
         .member = outline(&Outline::width),
         .label = tr("Width"),
         .toolTip = tr("In pixels"),
         .range = {Outline::minWidth, Outline::maxWidth, 1},
         .shownWhen = {"outline.style", {"screen"}},
         .option = "outline-width"},
        {.key = "outline.scale",
         .member = outline(&Outline::scale),
         .label = tr("Scale"),
         .toolTip = tr("The copy's size"),
         .range = {Outline::minScale, Outline::maxScale, 0.01},
         .shownWhen = {"outline.style", {"scaled"}},
         .option = "outline-scale"}};
    return {"outlineSection", tr("Outline"), asOutlineSettings(settings)};
}

SettingSection outlineStyleSection() {
    using Outline = OutlineSettings;
    const std::vector<Setting> settings{
        {.key = "outline.style",
         .member = outline(&Outline::style),
         .label = tr("Style"),
         .toolTip = tr("An exact width, or an enlarged copy"),
         .choices = {{"screen", tr("Screen: even width")}, {"scaled", tr("Scaled copy")}},
         .option = "outline-style"},
        {.key = "outline.hidden",
         .member = outline(&Outline::hidden),
         .label = tr("Hidden parts"),
         .toolTip = tr("The outline where something covers it"),
         .choices = {{"show", tr("Show")}, {"dim", tr("Dim")}, {"hide", tr("Hide")}},
         .option = "outline-hidden"},
        {.key = "outline.join",
         .member = outline(&Outline::join),
         .label = tr("Neighbours"),
         .toolTip = tr("The outlines of objects that touch or overlap"),
         .choices = {{"merged", tr("One merged outline")},
                     {"separate", tr("One outline each")},
                     {"selected", tr("One for each selected")}},
         .option = "outline-join"},
        {"outline.activeColor", outline(&Outline::activeColor), tr("Last selected"),
         tr("Of several selected objects. Automatic is a shade of the outline's colour")},
        {"outline.hoverColor", outline(&Outline::hoverColor), tr("Hovered"), tr("What a click would select")}};
    return {"outlineStyleSection", tr("Outline Style"), asOutlineSettings(settings), false};
}

Setting skyColor(const QString& key, Color Sky::*member, const QString& label) {
    return {.key = key,
            .member = at(&SceneSettings::sky, member),
            .label = label,
            .isOpaque = true,
            .shownWhen = {"sky.kind", {"gradient"}}};
}

Setting skyFace(const QString& key, std::size_t face, const QString& label, const QString& control) {
    return {.key = key,
            .member = {[=](const SceneSettings& settings) { return SettingValue(settings.sky.faces[face]); },
                       [=](SceneSettings& settings, const SettingValue& image) {
                           settings.sky.faces[face] = std::get<ImageRef>(image);
                       }},
            .label = label,
            .shownWhen = {"sky.kind", {"cube"}},
            .control = control};
}

SettingSection skySection() {
    return {"skySection",
            tr("Sky"),
            {{.key = "sky.kind",
              .member = at(&SceneSettings::sky, &Sky::kind),
              .label = tr("Kind"),
              .choices = {{"none", tr("None")},
                          {"gradient", tr("Gradient")},
                          {"panorama", tr("Panorama")},
                          {"cube", tr("Six images")}}},
             {.key = "sky.strength",
              .member = at(&SceneSettings::sky, &Sky::strength),
              .label = tr("Strength"),
              .toolTip = tr("How bright the sky is, or without one the light from all round"),
              .range = {0, 8, 0.05},
              .shownWhen = {"look", {"lit"}}},
             {.key = "sky.rotation",
              .member = at(&SceneSettings::sky, &Sky::rotation),
              .label = tr("Rotation"),
              .toolTip = tr("Turns the sky's pictures, and their sun, by degrees"),
              .range = {-360, 360, 1},
              .shownWhen = {"look", {"lit"}}},
             skyColor("sky.zenith", &Sky::zenith, tr("Zenith")),
             skyColor("sky.horizon", &Sky::horizon, tr("Horizon")),
             skyColor("sky.ground", &Sky::ground, tr("Ground")),
             {.key = "sky.panorama",
              .member = at(&SceneSettings::sky, &Sky::panorama),
              .label = tr("Panorama"),
              .toolTip = tr("An equirectangular image"),
              .shownWhen = {"sky.kind", {"panorama"}}},
             skyFace("sky.+x", 0, tr("Right, +X"), "skyPositiveX"),
             skyFace("sky.-x", 1, tr("Left, −X"), "skyNegativeX"),
             skyFace("sky.+y", 2, tr("Top, +Y"), "skyPositiveY"),
             skyFace("sky.-y", 3, tr("Bottom, −Y"), "skyNegativeY"),
             skyFace("sky.+z", 4, tr("Front, +Z"), "skyPositiveZ"),
             skyFace("sky.-z", 5, tr("Back, −Z"), "skyNegativeZ")}};
}

/// Moving one plane past the other takes the other along.
Setting depthPlane(const QString& name, double DepthSettings::*plane, const QString& label, Setting::Range range) {
    const auto set = [=](SceneSettings& settings, const SettingValue& distance) {
        DepthSettings& depth = settings.depth;
        depth.*plane = std::get<double>(distance);
        if (depth.nearPlane >= depth.farPlane && plane == &DepthSettings::nearPlane)
            depth.farPlane = 10 * depth.nearPlane;
        else if (depth.nearPlane >= depth.farPlane)
            depth.nearPlane = depth.farPlane / 10;
    };
    return {.key = "depth." + name,
            .member = {at(&SceneSettings::depth, plane).get, set},
            .label = label,
            .range = range,
            .isLength = true,
            .shownWhen = {"depth.manualRange", {"true"}},
            .control = name + "Plane"};
}

SettingSection depthSection() {
    return {"depthSection",
            tr("Depth Buffer"),
            {{.key = "depth.format",
              .member = at(&SceneSettings::depth, &DepthSettings::format),
              .label = tr("Format"),
              .choices = {{"reversedFloat32", tr("Reversed 32-bit float")}, {"fixed24", tr("24-bit")}}},
             {.key = "depth.manualRange",
              .member = at(&SceneSettings::depth, &DepthSettings::isRangeManual),
              .label = tr("Manual near and far"),
              .control = "depthRangeManual"},
             depthPlane("near", &DepthSettings::nearPlane, tr("Near plane"), {1e-10, 1e12}),
             depthPlane("far", &DepthSettings::farPlane, tr("Far plane"), {1e-9, 1e13}),
             {.key = "nestingDepth",
              .member = at(&SceneSettings::nestingDepth),
              .label = tr("Mirror levels"),
              .toolTip = tr("How many times mirrors and portals show in each other"),
              .range = {1, SceneSettings::maxNestingDepth, 1},
              .option = "nesting"}},
            false};
}

SettingSection unitsSection() {
    std::vector<Setting::Choice> units{{"none", nameOf(LengthUnit::None)}};
    for (int unit = 1; unit <= int(LengthUnit::Foot); ++unit)
        units.push_back({symbolOf(LengthUnit(unit)), nameOf(LengthUnit(unit))});
    std::vector<Setting::Choice> exportUnits = units;
    exportUnits.front().label = tr("The scene's own numbers");
    return {"unitsSection",
            tr("Units"),
            {{.key = "unit",
              .member = at(&SceneSettings::unit),
              .label = tr("Show in"),
              .toolTip = tr("How lengths are shown and typed. It resizes nothing: the scene itself is in metres"),
              .choices = units,
              .control = "sceneUnit"},
             {.key = "export.unit",
              .member = at(&SceneSettings::exported, &FileSpace::unit),
              .label = tr("Export in"),
              .toolTip = tr("The unit of STL, OBJ and PLY; a CAD part starts with mm"),
              .choices = exportUnits,
              .stales = Stale::Nothing,
              .option = "export-unit"},
             {.key = "export.up",
              .member = at(&SceneSettings::exported, &FileSpace::up),
              .label = tr("Export with"),
              .toolTip = tr("What is up in STL, OBJ and PLY; a CAD part starts with z"),
              .choices = {{"y", tr("Y up")}, {"z", tr("Z up")}},
              .stales = Stale::Nothing,
              .option = "export-up"}},
            false};
}

} // namespace

const std::vector<SettingSection>& settingSections() {
    static const std::vector<SettingSection> sections{outlineSection(),      lookSection(),    skySection(),
                                                      linesSection(),        explodeSection(), labelsSection(),
                                                      outlineStyleSection(), unitsSection(),   depthSection()};
    return sections;
}

} // namespace frisket
