#include "core/io/gltf/editor_data.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

using Choices = std::initializer_list<std::string_view>; ///< By the enum's value.
constexpr double tiny = 1e-30;
constexpr double huge = 1e30;

// Each `describe` lists a type's fields once, for reading and writing alike.

void describe(auto& field, SurfaceState& surface) {
    field("depthFunction", surface.depthFunction,
          {"never", "less", "equal", "lessEqual", "greater", "notEqual", "greaterEqual", "always"});
    field("writesDepth", surface.writesDepth);
    field("culling", surface.culling, {"material", "back", "front", "none"});
    field("decalOffset", surface.decalOffset, -SurfaceState::maxDecalOffset, SurfaceState::maxDecalOffset);
}

void describe(auto& field, Section& section) {
    field("hatched", section.isHatched);
}

void describe(auto& field, Cutter& cutter) {
    field("hatched", cutter.isHatched);
}

void describe(auto& field, Mirror& mirror) {
    field("strength", mirror.strength, 0, 1);
}

void describe(auto& field, Portal& portal) {
    field("kind", portal.kind, {"linked", "window"});
    field("target", portal.target);
    field("frameWidth", portal.frameWidth, 0, huge);
    field("frameColor", portal.frameColor);
}

void describe(auto& field, OutlineSettings& outline) {
    field("enabled", outline.isEnabled);
    field("color", outline.color);
    field("activeColor", outline.activeColor);
    field("hoverColor", outline.hoverColor);
    field("width", outline.width, OutlineSettings::minWidth, OutlineSettings::maxWidth);
    field("style", outline.style, {"screen", "scaled"});
    field("scale", outline.scale, OutlineSettings::minScale, OutlineSettings::maxScale);
    field("hidden", outline.hidden, {"show", "dim", "hide"});
    field("join", outline.join, {"merged", "separate"});
}

void describe(auto& field, Sky& sky) {
    field("kind", sky.kind, {"none", "gradient", "panorama", "cube"});
    field("zenith", sky.zenith);
    field("horizon", sky.horizon);
    field("ground", sky.ground);
    field("panorama", sky.panorama);
    constexpr std::array faceNames{"+x", "-x", "+y", "-y", "+z", "-z"};
    for (std::size_t face = 0; face < faceNames.size(); ++face)
        field(faceNames[face], sky.faces[face]);
}

void describe(auto& field, DepthSettings& depth) {
    field("format", depth.format, {"reversedFloat32", "fixed24"});
    field("manualRange", depth.isRangeManual);
    field("near", depth.nearPlane, tiny, huge);
    field("far", depth.farPlane, std::nextafter(depth.nearPlane, 4 * huge), 2 * huge);
}

void describe(auto& field, NamedView& view) {
    field("name", view.name);
    field("eye", view.camera.eye);
    field("target", view.camera.target);
    field("up", view.camera.up);
    field("projection", view.camera.projection, {"perspective", "orthographic"});
    field("fov", view.camera.fovDegrees, 0.001, 179.999);
    field("orthoHeight", view.camera.orthoHeight, tiny, huge);
}

void describe(auto& field, SceneSettings& settings) {
    field.group("outline", settings.outline);
    field.group("sky", settings.sky);
    field.group("depth", settings.depth);
    field("nestingDepth", settings.nestingDepth, 1, SceneSettings::maxNestingDepth);
    field.list("views", settings.views);
}

struct FieldWriter {
    JsonWriter& json;
    const ImageWriter* writeImage = nullptr;

    void operator()(const char* name, const auto& value) const { json.field(name, value); }
    void operator()(const char* name, auto value, double /*low*/, double /*high*/) const { json.field(name, value); }
    void operator()(const char* name, auto value, Choices choices) const {
        json.field(name, choices.begin()[int(value)]);
    }
    void operator()(const char* name, const Color& color) const { json.field(name, color.toString()); }
    void operator()(const char* name, const ObjectId& id) const { json.fieldUnless(name, toIndex(id), 0U); }
    void operator()(const char* name, const ImageRef& image) const {
        if (image)
            json.field(name, (*writeImage)(image));
    }
    void group(const char* name, auto value) const {
        json.key(name).object([&] { describe(*this, value); });
    }
    void list(const char* name, auto& values) const {
        json.key(name).array([&] {
            for (auto& value : values)
                json.object([&] { describe(*this, value); });
        });
    }
};

struct FieldReader {
    Json json;
    const ImageReader* readImage = nullptr;

    void operator()(const char* name, bool& flag) const { flag = json[name].boolean(flag); }
    void operator()(const char* name, QString& text) const { text = json[name].string(); }
    void operator()(const char* name, glm::dvec3& point) const {
        point = glm::clamp(json[name].vector(point), -huge, huge);
    }
    void operator()(const char* name, Color& color) const { color = Color::parse(json[name].string()).value_or(color); }
    void operator()(const char* name, ImageRef& image) const { image = (*readImage)(json[name]); }
    void operator()(const char* name, ObjectId& id) const {
        id = ObjectId(std::uint32_t(std::clamp<double>(json[name].number(0), 0, maxObjectId)));
    }
    template <class Number>
    void operator()(const char* name, Number& value, double low, double high) const {
        value = Number(std::clamp(json[name].number(value), low, high));
    }
    template <class Enum>
    void operator()(const char* name, Enum& value, Choices choices) const {
        if (const auto* found = std::find(choices.begin(), choices.end(), json[name].text()); found != choices.end())
            value = Enum(found - choices.begin());
    }
    void group(const char* name, auto& value) const {
        if (const FieldReader inner{json[name], readImage}; inner.json)
            describe(inner, value);
    }
    void list(const char* name, auto& values) const {
        for (const Json item : json[name].items()) {
            const FieldReader inner{item, readImage};
            describe(inner, values.emplace_back());
        }
    }
};

/// Calls `visit(name, effect)` with a default of each kind.
void forEachEffectKind(const auto& visit) {
    visit("section", Section{});
    visit("cutter", Cutter{});
    visit("mirror", Mirror{});
    visit("portal", Portal{});
}

} // namespace

void writeObjectData(JsonWriter& json, const Scene& scene, const Object& object) {
    const FieldWriter field{json};
    json.fieldUnless("locked", object.isLocked, false);
    json.fieldUnless("exemptFromCuts", object.isExemptFromCuts, false);
    json.fieldUnless("ghost", object.isGhost, false);
    json.fieldUnless("keepsOutline", object.keepsOutline, false);
    if (object.outlineColor)
        field("outlineColor", *object.outlineColor);
    if (object.surface != SurfaceState{})
        field.group("surface", object.surface);

    // The id of a target that is gone could name a new object once the file is opened.
    Effect effect = object.effect;
    if (auto* portal = std::get_if<Portal>(&effect); portal && !scene.contains(portal->target))
        portal->target = ObjectId::None;
    forEachEffectKind([&]<class Kind>(const char* name, const Kind&) {
        if (const Kind* value = std::get_if<Kind>(&effect))
            field.group(name, *value);
    });
}

void readObjectData(Json json, Object& object) {
    const FieldReader field{json};
    field("locked", object.isLocked);
    field("exemptFromCuts", object.isExemptFromCuts);
    field("ghost", object.isGhost);
    field("keepsOutline", object.keepsOutline);
    if (const Json color = json["outlineColor"])
        object.outlineColor = Color::parse(color.string());
    field.group("surface", object.surface);
    forEachEffectKind([&](const char* name, auto value) {
        if (json[name]) {
            field.group(name, value);
            object.effect = value;
        }
    });
}

void writeSettings(JsonWriter& json, SceneSettings settings, const ImageWriter& writeImage) {
    const FieldWriter field{json, &writeImage};
    describe(field, settings);
}

SceneSettings readSettings(Json json, const ImageReader& readImage) {
    const FieldReader field{json, &readImage};
    SceneSettings settings;
    describe(field, settings);
    return settings;
}

} // namespace frisket::gltf
