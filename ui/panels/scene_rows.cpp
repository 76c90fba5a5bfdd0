#include "ui/panels/property_forms.h"
#include "ui/text.h"

namespace frisket {
namespace {

constexpr auto outline = &SceneSettings::outline;
constexpr auto sky = &SceneSettings::sky;
constexpr auto depth = &SceneSettings::depth;

void addOwnOutlineRows(Form& form, Document& document) {
    const auto sceneColor = [&document] { return document.scene().settings().outline.color; };
    const Binding<bool> hasOwnColor = bindObjects<bool>(
        document, selectedIn(document), [](const Object& object) { return object.outlineColor.has_value(); },
        [=](Object& object, bool hasOwn) {
            object.outlineColor = hasOwn ? std::optional(object.outlineColor.value_or(sceneColor())) : std::nullopt;
        });
    const Binding<Color> ownColor = bindObjects<Color>(
        document, selectedIn(document),
        [=](const Object& object) { return object.outlineColor.value_or(sceneColor()); },
        [](Object& object, Color color) { object.outlineColor = color; });

    const auto hasSelection = [&document] { return !document.selection().isEmpty(); };
    form.showWhen(hasSelection);
    form.addRow(Text::tr("Selected"),
                {form.makeCheck({"hasOwnOutlineColor", Text::tr("Own colour"),
                                 Text::tr("Give the selected objects an outline colour of their own")},
                                hasOwnColor),
                 form.makeCheck({"keepsOutline", Text::tr("Keep"), Text::tr("Keep the outline while not selected")},
                                bindSelected<bool>(document, &Object::keepsOutline))});
    form.showWhen([=] { return hasSelection() && hasOwnColor.read().value_or(true); });
    form.addColor({"ownOutlineColor", Text::tr("Own colour")}, ownColor);
}

/// Moving one plane past the other takes the other along.
Binding<double> bindPlane(Document& document, double DepthSettings::*plane) {
    const auto write = [=, &document](double distance, const Step& step) {
        document.editSettings(step.text, [&](SceneSettings& settings) {
            DepthSettings& range = settings.depth;
            range.*plane = distance;
            if (range.nearPlane >= range.farPlane && plane == &DepthSettings::nearPlane)
                range.farPlane = 10 * distance;
            else if (range.nearPlane >= range.farPlane)
                range.nearPlane = distance / 10;
        });
    };
    return {bindSetting<double>(document, depth, plane).read, write};
}

Binding<ImageRef> bindSkyFace(Document& document, std::size_t face) {
    return {[=, &document] { return document.scene().settings().sky.faces[face]; },
            [=, &document](const ImageRef& image, const Step& step) {
                document.editSettings(step.text, [&](SceneSettings& settings) { settings.sky.faces[face] = image; });
            }};
}

} // namespace

void addOutlineRows(Form& form, Document& document) {
    using Outline = OutlineSettings;
    const auto styleIs = [&document](OutlineStyle style) {
        return [=, &document] { return document.scene().settings().outline.style == style; };
    };
    form.addCheck({"outlineEnabled", Text::tr("Show outlines"), Text::tr("Show outlines (F5)")},
                  bindSetting<bool>(document, outline, &Outline::isEnabled));
    form.addColor({"outlineColor", Text::tr("Colour"), Text::tr("#RRGGBB, or #RRGGBBAA with alpha")},
                  bindSetting<Color>(document, outline, &Outline::color));
    form.addChoice({"outlineStyle", Text::tr("Style")}, {Text::tr("Screen: even width"), Text::tr("Scaled copy")},
                   bindSetting<int>(document, outline, &Outline::style));
    form.showWhen(styleIs(OutlineStyle::Screen));
    form.addSlider({"outlineWidth", Text::tr("Width"), Text::tr("In pixels")},
                   {Outline::minWidth, Outline::maxWidth, 1}, bindSetting<double>(document, outline, &Outline::width));
    form.showWhen(styleIs(OutlineStyle::Scaled));
    form.addSlider({"outlineScale", Text::tr("Scale")}, {Outline::minScale, Outline::maxScale, 0.01},
                   bindSetting<double>(document, outline, &Outline::scale));
    form.showWhen({});
    form.addChoice({"outlineHidden", Text::tr("Hidden parts"), Text::tr("The outline where something covers it")},
                   {Text::tr("Show"), Text::tr("Dim"), Text::tr("Hide")},
                   bindSetting<int>(document, outline, &Outline::hidden));
    form.addChoice({"outlineJoin", Text::tr("Touching"), Text::tr("The outlines of objects that touch or overlap")},
                   {Text::tr("One merged outline"), Text::tr("One outline each")},
                   bindSetting<int>(document, outline, &Outline::join));
    form.addColor({"outlineActiveColor", Text::tr("Active"), Text::tr("The last selected, of several")},
                  bindSetting<Color>(document, outline, &Outline::activeColor));
    form.addColor({"outlineHoverColor", Text::tr("Hovered"), Text::tr("What a click would select")},
                  bindSetting<Color>(document, outline, &Outline::hoverColor));
    addOwnOutlineRows(form, document);
}

void addSkyRows(Form& form, Document& document) {
    const auto kindIs = [&document](SkyKind kind) {
        return [=, &document] { return document.scene().settings().sky.kind == kind; };
    };
    form.addChoice({"skyKind", Text::tr("Kind")},
                   {Text::tr("None"), Text::tr("Gradient"), Text::tr("Panorama"), Text::tr("Six images")},
                   bindSetting<int>(document, sky, &Sky::kind));
    form.showWhen(kindIs(SkyKind::Gradient));
    form.addColor({"skyZenith", Text::tr("Zenith")}, bindSetting<Color>(document, sky, &Sky::zenith), false);
    form.addColor({"skyHorizon", Text::tr("Horizon")}, bindSetting<Color>(document, sky, &Sky::horizon), false);
    form.addColor({"skyGround", Text::tr("Ground")}, bindSetting<Color>(document, sky, &Sky::ground), false);
    form.showWhen(kindIs(SkyKind::Panorama));
    form.addImage({"skyPanorama", Text::tr("Panorama"), Text::tr("An equirectangular image")},
                  bindSetting<ImageRef>(document, sky, &Sky::panorama));
    form.showWhen(kindIs(SkyKind::Cube));
    const std::array<Field, 6> faces{{{"skyPositiveX", Text::tr("Right, +X")},
                                      {"skyNegativeX", Text::tr("Left, −X")},
                                      {"skyPositiveY", Text::tr("Top, +Y")},
                                      {"skyNegativeY", Text::tr("Bottom, −Y")},
                                      {"skyPositiveZ", Text::tr("Front, +Z")},
                                      {"skyNegativeZ", Text::tr("Back, −Z")}}};
    for (std::size_t face = 0; face < faces.size(); ++face)
        form.addImage(faces[face], bindSkyFace(document, face));
}

void addDepthRows(Form& form, Document& document) {
    constexpr NumberRange distance{1e-9, 1e12};
    form.addChoice({"depthFormat", Text::tr("Format")}, {Text::tr("Reversed 32-bit float"), Text::tr("24-bit")},
                   bindSetting<int>(document, depth, &DepthSettings::format));
    form.addCheck({"depthRangeManual", Text::tr("Manual near and far")},
                  bindSetting<bool>(document, depth, &DepthSettings::isRangeManual));
    form.showWhen([&document] { return document.scene().settings().depth.isRangeManual; });
    form.addNumber({"nearPlane", Text::tr("Near plane")}, distance, bindPlane(document, &DepthSettings::nearPlane));
    form.addNumber({"farPlane", Text::tr("Far plane")}, distance, bindPlane(document, &DepthSettings::farPlane));
    form.showWhen({});
    form.addSlider({"nestingDepth", Text::tr("Nesting"), Text::tr("How deep mirrors and portals show in each other")},
                   {1, SceneSettings::maxNestingDepth, 1, true},
                   bindSetting<double>(document, &SceneSettings::nestingDepth));
}

} // namespace frisket
