#include "core/io/gltf/editor_data.h"

#include "core/io/linked_sources.h"
#include "core/scene/object_flags.h"
#include "core/scene/setting.h"
#include "core/scene/step.h"
#include "core/scene/view_snapshot.h"
#include "core/scene/workspace.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

using Choices = std::initializer_list<std::string_view>; ///< By the enum's value.
constexpr double tiny = 1e-30;
constexpr double huge = 1e30;

// Each `describe` lists a type's fields once, for reading and writing alike.

template <class Value, class Field>
requires requires(Value& value, Field& field) {
    value.describe(field);
}
void describe(Field& field, Value& value) {
    value.describe(field);
}

void describe(auto& field, ViewSnapshot::Cut& cut) {
    field("object", cut.object);
    for (int column = 0; const char* name : {"x", "y", "z", "origin"}) {
        glm::dvec3 vector = cut.world[column];
        field(name, vector);
        cut.world[column] = {vector, cut.world[column].w};
        ++column;
    }
    field("hatched", cut.isHatched);
}

void describe(auto& field, ViewSnapshot::Note& note) {
    field("object", note.object);
    field("place", note.place);
}

void describe(auto& field, ViewSnapshot::Exploded& exploded) {
    field("object", exploded.object);
    describe(field, exploded.explosion);
}

void describe(auto& field, ViewSnapshot& snapshot) {
    field("hidden", snapshot.hidden);
    field("ghosts", snapshot.ghosts);
    field.list("cuts", snapshot.cuts);
    field.list("notes", snapshot.notes);
    field.list("exploded", snapshot.exploded);
    field("explode", snapshot.explode, 0, 1);
    field("trails", snapshot.showsTrails);
    field("look", snapshot.look, {"plain", "studio", "technical", "lines", "lit"});
    field("colorBy", snapshot.colorBy, {"material", "part"});
    field("hiddenLines", snapshot.hiddenLines, {"hide", "dashed"});
}

void describe(auto& field, Camera& camera) {
    field("eye", camera.eye);
    field("target", camera.target);
    field("up", camera.up);
    field("projection", camera.projection, {"perspective", "orthographic"});
    field("fov", camera.fovDegrees, 0.001, 179.999);
    field("orthoHeight", camera.orthoHeight, tiny, huge);
}

void describe(auto& field, Step::Arrival& arrival) {
    field("object", arrival.object);
    field("from", arrival.from);
}

void describe(auto& field, Step::Notice& notice) {
    field("kind", notice.kind, {"tip", "warning"});
    field("text", notice.text);
}

void describe(auto& field, Step::Inset& inset) {
    field("object", inset.object);
    field("point", inset.point);
    field("radius", inset.radius, 0, huge);
}

void describe(auto& field, Step& step) {
    field.list("adds", step.adds);
    field.list("joins", step.joins);
    field("text", step.text);
    field.list("notices", step.notices);
    field.list("insets", step.insets);
    field("changed", step.hasChanged);
    field("automaticTitle", step.isTitleAutomatic);
    field("automaticText", step.isTextAutomatic);
}

void describe(auto& field, ManualSettings& manual) {
    field("title", manual.title);
    field("revision", manual.revision);
    field("paper", manual.paper, {"a4", "letter"});
    field("screwsAtFullSize", manual.showsScrewsAtFullSize);
}

void describe(auto& field, NamedView& view) {
    field("name", view.name);
    describe(field, view.camera);
    field.shared("staging", view.snapshot);
    field("cameraObject", view.cameraObject);
    field.shared("step", view.step);
}

void describe(auto& field, PictureOptions& picture) {
    constexpr int largestSide = 8192;
    field("format", picture.format, {"png", "svg", "pdf"});
    field("width", picture.size.rwidth(), -1, largestSide);
    field("height", picture.size.rheight(), -1, largestSide);
    field("keepsShape", picture.keepsShape);
    field("transparent", picture.isTransparent);
    field("outlines", picture.showsOutlines);
    field("scalesLines", picture.scalesLines);
    field("grid", picture.showsGrid);
    field("ids", picture.writesIds);
    field("depth", picture.writesDepth);
    field("allViews", picture.takesAllViews);
    field("fills", picture.hasFills);
    field("scale", picture.scale, tiny, huge);
}

void describe(auto& field, Workspace& workspace) {
    field.group("camera", workspace.camera);
    field("view", workspace.shownView, 0, maxObjectId);
    field.group("picture", workspace.picture);
    field("showsPictureFrame", workspace.showsPictureFrame);
}

struct FieldWriter {
    static constexpr double largest = huge;
    JsonWriter& json;

    void operator()(const char* name, const auto& value) const { json.field(name, value); }
    void operator()(const char* name, auto value, double /*low*/, double /*high*/) const { json.field(name, value); }
    void operator()(const char* name, auto value, Choices choices) const {
        json.field(name, choices.begin()[int(value)]);
    }
    void operator()(const char* name, const Color& color) const { json.field(name, color.toString()); }
    void operator()(const char* name, const std::optional<glm::dvec2>& point) const {
        if (point)
            json.field(name, *point);
    }
    void operator()(const char* name, const ObjectId& id) const { json.fieldUnless(name, toIndex(id), 0U); }
    void operator()(const char* name, const ObjectIds& ids) const {
        json.key(name).array([&] {
            for (const ObjectId id : ids)
                json.value(toIndex(id));
        });
    }
    template <class Number>
    void operator()(const char* name, std::optional<Number> value, double /*low*/, double /*high*/) const {
        if (value)
            json.field(name, *value);
    }
    void shared(const char* name, const auto& pointer) const {
        if (pointer)
            group(name, *pointer);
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

ObjectId idIn(Json json) {
    return ObjectId(std::uint32_t(std::clamp<double>(json.number(0), 0, maxObjectId)));
}

struct FieldReader {
    static constexpr double largest = huge;
    Json json;

    void operator()(const char* name, bool& flag) const { flag = json[name].boolean(flag); }
    void operator()(const char* name, QString& text) const { text = json[name].string(); }
    void operator()(const char* name, glm::dvec3& point) const {
        point = glm::clamp(json[name].vector(point), -huge, huge);
    }
    void operator()(const char* name, std::optional<glm::dvec2>& point) const {
        if (json[name])
            point = glm::clamp(json[name].vector(glm::dvec2(0)), -huge, huge);
    }
    void operator()(const char* name, Color& color) const { color = Color::parse(json[name].string()).value_or(color); }
    void operator()(const char* name, ObjectId& id) const { id = idIn(json[name]); }
    void operator()(const char* name, ObjectIds& ids) const {
        std::ranges::transform(json[name].items(), std::back_inserter(ids), idIn);
    }
    template <class Number>
    void operator()(const char* name, std::optional<Number>& value, double low, double high) const {
        if (json[name])
            (*this)(name, value.emplace(Number(low)), low, high);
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
    template <class Value>
    void shared(const char* name, std::shared_ptr<const Value>& pointer) const {
        if (Value value; json[name].isObject()) {
            group(name, value);
            pointer = std::make_shared<const Value>(std::move(value));
        }
    }
    void group(const char* name, auto& value) const {
        if (const FieldReader inner{json[name]}; inner.json)
            describe(inner, value);
    }
    void list(const char* name, auto& values) const {
        for (const Json item : json[name].items()) {
            const FieldReader inner{item};
            describe(inner, values.emplace_back());
        }
    }
};

void writeValue(JsonWriter& json, const std::string& name, const Setting& setting, const SettingValue& value,
                const ImageWriter& writeImage) {
    if (const auto* flag = std::get_if<bool>(&value))
        json.field(name, *flag);
    else if (const auto* number = std::get_if<double>(&value))
        json.field(name, *number);
    else if (const auto* image = std::get_if<ImageRef>(&value); !image)
        json.field(name, setting.toText(value));
    else if (*image)
        json.field(name, writeImage(*image));
}

/// Writes the settings whose keys start with `prefix`, with an object for each further dot.
void writeGroup(JsonWriter& json, const QString& prefix, const SceneSettings& settings, const ImageWriter& writeImage) {
    QStringList written;
    for (const Setting& setting : allSettings()) {
        const QString name = setting.key.mid(prefix.size()).section(u'.', 0, 0);
        if (!setting.key.startsWith(prefix) || written.contains(name))
            continue;
        written << name;
        if (prefix + name == setting.key)
            writeValue(json, name.toStdString(), setting, setting.member.get(settings), writeImage);
        else
            json.key(name.toStdString()).object([&] { writeGroup(json, prefix + name + u'.', settings, writeImage); });
    }
}

SettingValue readValue(Json json, const Setting& setting, const SettingValue& current, const ImageReader& readImage) {
    if (const auto* flag = std::get_if<bool>(&current))
        return json.boolean(*flag);
    if (const auto* number = std::get_if<double>(&current))
        return std::clamp(json.number(*number), setting.range.least, setting.range.most);
    if (const std::optional<Color> color = Color::parse(json.string()); color && setting.type() == SettingType::Color)
        return color;
    return setting.type() == SettingType::Image ? readImage(json) : setting.parse(json.string()).value_or(current);
}

} // namespace

void writeObjectData(JsonWriter& json, const Scene& scene, const Object& object) {
    const FieldWriter field{json};
    for (const ObjectFlag& flag : objectFlags())
        if (flag.key)
            json.fieldUnless(flag.key, object.*flag.member, flag.defaultValue());
    json.fieldUnless("whole", object.grouping == Grouping::Whole, false);
    if (object.outlineColor)
        field("outlineColor", *object.outlineColor);
    if (object.surface != SurfaceState{})
        field.group("surface", object.surface);
    if (object.explosion != Explosion{})
        field.group("explosion", object.explosion);

    // The id of a target that is gone could name a new object once the file is opened.
    ObjectKind kind = object.kind;
    forEachLink(kind, [&](ObjectId& link) { link = isRemembered(scene, link) ? link : ObjectId::None; });
    if (const char* key = traitsOf(kind).key)
        std::visit([&](const auto& value) { field.group(key, value); }, kind);
}

void readObjectData(Json json, Object& object) {
    const FieldReader field{json};
    for (const ObjectFlag& flag : objectFlags())
        if (flag.key)
            field(flag.key, object.*flag.member);
    if (json["whole"].boolean(false))
        object.grouping = Grouping::Whole;
    if (const Json color = json["outlineColor"])
        object.outlineColor = Color::parse(color.string());
    field.group("surface", object.surface);
    field.group("explosion", object.explosion);
    for (const ObjectKind& kind : allKinds()) {
        if (const char* key = traitsOf(kind).key; key && json[key]) {
            object.kind = kind;
            std::visit([&](auto& value) { field.group(key, value); }, object.kind);
        }
    }
}

void writeSettings(JsonWriter& json, SceneSettings settings, const ImageWriter& writeImage) {
    writeGroup(json, {}, settings, writeImage);
    FieldWriter{json}.list("views", settings.views);
    if (settings.manual != ManualSettings())
        FieldWriter{json}.group("manual", settings.manual);
}

SceneSettings readSettings(Json json, const ImageReader& readImage) {
    SceneSettings settings;
    for (const Setting& setting : allSettings()) {
        Json stored = json;
        for (const QString& name : setting.key.split(u'.'))
            stored = stored[name.toStdString()];
        if (stored)
            setting.member.set(settings, readValue(stored, setting, setting.member.get(settings), readImage));
    }
    FieldReader{json}.list("views", settings.views);
    FieldReader{json}.group("manual", settings.manual);
    return settings;
}

void writeWorkspace(JsonWriter& json, const Scene& scene) {
    FieldWriter{json}.shared("workspace", scene.workspace());
}

std::shared_ptr<const Workspace> readWorkspace(Json json) {
    std::shared_ptr<const Workspace> workspace;
    FieldReader{json}.shared("workspace", workspace);
    return workspace;
}

void writeExplosionPlan(JsonWriter& json, const Scene& scene) {
    // The id of an object that is gone could name a new one once the file is opened.
    ExplosionPlan plan;
    plan.append(*scene.explosionPlan(), [&](ObjectId id) { return isRemembered(scene, id) ? id : ObjectId::None; });
    json.fieldUnless("closesGroups", plan.closesGroups, false);
    json.fieldUnless("spacedApart", plan.isSpacedApart, false);
    json.key("moves").array([&] {
        for (const ExplosionPlan::Move& move : std::span(plan.moves).subspan(1))
            json.object([&] {
                json.fieldUnless("within", move.within, 0U);
                FieldWriter{json}("owner", move.owner);
                json.fieldUnless("separates", move.isAmongOthers, false);
                json.fieldUnless("offset", move.offset, glm::dvec3(0));
            });
    });
    json.key("members").array([&] {
        for (std::uint32_t id = 1; id < plan.members.size(); ++id)
            if (const ExplosionPlan::Member& member = plan.members[id]; member.move != 0)
                json.value(glm::uvec3(id, member.move, toIndex(member.host)));
    });
}

ExplosionPlan readExplosionPlan(Json json, const std::function<ObjectId(ObjectId)>& counterpart) {
    ExplosionPlan plan{.closesGroups = json["closesGroups"].boolean(false),
                       .isSpacedApart = json["spacedApart"].boolean(false)};
    for (const Json item : json["moves"].items()) {
        ExplosionPlan::Move move{.owner = counterpart(idIn(item["owner"]))};
        const FieldReader field{item};
        field("within", move.within, 0, double(plan.moves.size() - 1));
        field("separates", move.isAmongOthers);
        field("offset", move.offset);
        plan.moves.push_back(move);
    }
    for (const Json item : json["members"].items()) {
        const glm::uvec3 numbers(glm::clamp(item.vector(glm::dvec3(0)), 0.0, double(maxObjectId)));
        if (const ObjectId id = counterpart(ObjectId(numbers.x)); id != ObjectId::None && numbers.y < plan.moves.size())
            plan.setMember(id, {numbers.y, counterpart(ObjectId(numbers.z))});
    }
    return plan;
}

} // namespace frisket::gltf
