#include "core/io/gltf/lights.h"

#include "core/scene/lights.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <numbers>

namespace frisket::gltf {
namespace {

constexpr std::array<std::string_view, 3> typeNames{"directional", "point", "spot"}; ///< By `LightKind`.
constexpr double largest = 1e30;
/// Degrees. glTF's lights have no size, so a sun gets that of the real one.
constexpr double realSunAngle = 0.53;

/// Rounded, so that an angle that was typed in degrees comes back as it was.
double toDegrees(double radians) {
    return std::round(1e10 * glm::degrees(std::clamp(radians, 0.0, std::numbers::pi / 2))) / 1e10;
}

void writeCone(JsonWriter& json, const Light& light) {
    // glTF wants the inner angle below the outer.
    constexpr double leastStep = 1e-6;
    const double outer = std::clamp(glm::radians(light.outerAngle), leastStep, std::numbers::pi / 2);
    json.field("innerConeAngle", std::clamp(glm::radians(light.innerAngle), 0.0, outer - leastStep));
    json.field("outerConeAngle", outer);
}

void writeLight(JsonWriter& json, const Light& light) {
    json.fieldUnless("name", light.name, QString());
    json.field("type", typeNames.at(std::size_t(light.kind)));
    json.fieldUnless("color", light.color, glm::dvec3(1));
    json.field("intensity", light.strength);
    if (light.kind != LightKind::Sun && light.range > 0)
        json.field("range", light.range);
    if (light.kind == LightKind::Spot)
        json.key("spot").object([&] { writeCone(json, light); });
}

} // namespace

LightReader::LightReader(Source& source)
    : m_source(source), m_lights(source.root().extension(extension::lights), "lights"), m_isUsed(m_lights.size()) {}

void LightReader::read(Json node, Object& object) {
    const Json reference = node.extension(extension::lights)["light"];
    if (!reference)
        return;
    const double index = reference.number(-1);
    const bool isListed = index >= 0 && index < double(m_lights.size());
    const Json json = isListed ? m_lights[std::size_t(index)] : Json();
    const auto* type = std::ranges::find(typeNames, json["type"].text());
    if (isListed)
        m_isUsed[std::size_t(index)] = true;
    if (type == typeNames.end()) {
        m_source.warn(Messages::tr("A light that is missing, or of an unknown type, was left out."));
        return;
    }
    if (json["extras"])
        m_source.warn(Messages::tr("The extras of lights were not kept."));

    constexpr qsizetype longestName = 200;
    Light light = object.as<Light>() ? *object.as<Light>() : Light{.sunAngle = realSunAngle};
    light.kind = LightKind(type - typeNames.begin());
    light.name = json["name"].string().left(longestName);
    light.color = glm::clamp(json["color"].vector(glm::dvec3(1)), 0.0, 1.0);
    light.strength = std::clamp(json["intensity"].number(1), 0.0, largest);
    light.range = std::clamp(json["range"].number(0), 0.0, largest);
    light.outerAngle = toDegrees(json["spot"]["outerConeAngle"].number(std::numbers::pi / 4));
    light.innerAngle = std::min(toDegrees(json["spot"]["innerConeAngle"].number(0)), light.outerAngle);
    object.kind = std::move(light);
}

void LightReader::noteUnused() const {
    if (std::ranges::count(m_isUsed, false) > 0)
        m_source.warn(Messages::tr("Lights that have no place in the scene were not kept."));
}

LightWriter::LightWriter(const Scene& scene, Output& output)
    : m_scene(scene), m_output(output), m_ids(allLights(scene)) {}

void LightWriter::writeList(JsonWriter& json) const {
    if (m_ids.empty())
        return;
    m_output.writeExtension(json, extension::lights, [&] {
        json.key("lights").array([&] {
            for (const ObjectId id : m_ids)
                json.object([&] { writeLight(json, *m_scene.object(id).as<Light>()); });
        });
    });
}

void LightWriter::writeReference(JsonWriter& json, ObjectId id) const {
    if (const auto found = std::ranges::lower_bound(m_ids, id); found != m_ids.end() && *found == id)
        m_output.writeExtension(json, extension::lights, [&] { json.field("light", found - m_ids.begin()); });
}

} // namespace frisket::gltf
