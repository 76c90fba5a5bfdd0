#include "core/scene/lights.h"

#include <QCoreApplication>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <numbers>

namespace frisket {
namespace {

/// An overcast day, or a bright shop: what the first light of a scene is made for.
constexpr double luxWithoutLights = 1000;

double peakOf(const Light& light) {
    return light.strength * std::max({light.color.r, light.color.g, light.color.b});
}

struct SortedLights {
    std::vector<PlacedLight> active;
    ObjectIds leftOut;
    ObjectIds withoutShadow;
};

SortedLights sortLights(const Scene& scene) {
    SortedLights sorted;
    std::size_t shadows = 0;
    for (const ObjectId id : allLights(scene)) {
        if (!scene.isShown(id) || !(peakOf(*scene.object(id).as<Light>()) > 0))
            continue;
        if (sorted.active.size() == maxLights) {
            sorted.leftOut.push_back(id);
            continue;
        }
        Light& light = sorted.active.emplace_back(placedLight(scene, id)).light;
        if (light.castsShadow && ++shadows > maxShadowingLights) {
            light.castsShadow = false;
            sorted.withoutShadow.push_back(id);
        }
    }
    return sorted;
}

QString namesOf(const Scene& scene, ObjectSpan ids) {
    constexpr std::size_t mostNamed = 40;
    QStringList names;
    for (const ObjectId id : ids.first(std::min(ids.size(), mostNamed)))
        names << u'"' + scene.object(id).name + u'"';
    if (ids.size() > mostNamed)
        names << QCoreApplication::translate("Lights", "and %1 more").arg(ids.size() - mostNamed);
    return names.join(u", ");
}

/// On the side of a box that is nearest to the light, were nothing in the way.
double luxOn(const Box& box, const PlacedLight& placed) {
    const Light& light = placed.light;
    if (light.kind == LightKind::Sun)
        return peakOf(light);
    const glm::dvec3 toCentre = box.centre() - placed.position;
    if (const double away = glm::length(toCentre); light.kind == LightKind::Spot && away > 0.5 * box.diagonal()) {
        const double offAxis = std::acos(std::clamp(glm::dot(toCentre, placed.direction) / away, -1.0, 1.0));
        if (offAxis - std::asin(0.5 * box.diagonal() / away) > glm::radians(light.outerAngle))
            return 0;
    }
    // A lamp within a room, or right beside a model, is measured some way off.
    const double least = std::max(0.5 * std::min({box.size().x, box.size().y, box.size().z}), 0.002 * box.diagonal());
    const double distance = glm::distance(placed.position, glm::clamp(placed.position, box.min, box.max));
    if (!(least > 0) || (light.range > 0 && distance > light.range))
        return 0;
    return peakOf(light) / std::pow(std::max(distance, least), 2);
}

/// The median over the objects that get any light, of which a large scene has only some asked. 0 if none does.
double typicalLux(const Scene& scene, std::span<const PlacedLight> lights) {
    constexpr std::uint32_t mostAsked = 512;
    const std::uint32_t step = scene.idLimit() / mostAsked + 1;
    std::vector<double> values;
    for (std::uint32_t index = 1; index < scene.idLimit(); ++index) {
        const auto id = ObjectId(index);
        if (!scene.contains(id) || !scene.isShown(id) || !scene.object(id).hasSurface())
            continue;
        const Box box = scene.object(id).mesh->bounds().transformed(scene.world(id));
        double lux = 0;
        for (const PlacedLight& light : lights)
            lux += light.id == id || box.isEmpty() ? 0 : luxOn(box, light);
        if (std::isnormal(lux))
            values.push_back(lux);
        index += step - 1;
    }
    std::ranges::sort(values);
    return values.empty() ? 0 : values[values.size() / 2];
}

} // namespace

const char* keyOf(LightKind kind) {
    return std::array{"sun", "point", "spot"}.at(std::size_t(kind));
}

ObjectIds allLights(const Scene& scene) {
    ObjectIds ids;
    std::ranges::copy_if(scene.specialObjects(), std::back_inserter(ids),
                         [&](ObjectId id) { return scene.object(id).as<Light>() != nullptr; });
    return ids;
}

PlacedLight placedLight(const Scene& scene, ObjectId id) {
    const glm::dmat4& world = scene.world(id);
    const glm::dvec3 direction = unitOrZero(-glm::dvec3(world[2]));
    return {id, *scene.object(id).as<Light>(), world[3], direction == glm::dvec3(0) ? glm::dvec3(0, -1, 0) : direction};
}

std::vector<PlacedLight> activeLights(const Scene& scene) {
    return sortLights(scene).active;
}

QStringList inactiveLightWarnings(const Scene& scene) {
    const SortedLights sorted = sortLights(scene);
    QStringList warnings;
    if (!sorted.leftOut.empty())
        warnings << QCoreApplication::translate("Lights", "Only %1 lights can shine at once. These are left out: %2.")
                        .arg(QString::number(maxLights), namesOf(scene, sorted.leftOut));
    if (!sorted.withoutShadow.empty())
        warnings << QCoreApplication::translate(
                        "Lights", "Only %1 lights can cast shadows. The shadows of these are left out: %2.")
                        .arg(QString::number(maxShadowingLights), namesOf(scene, sorted.withoutShadow));
    return warnings;
}

double exposedLux(const Scene& scene) {
    if (scene.settings().exposedFor > 0)
        return scene.settings().exposedFor;
    const std::vector<PlacedLight> lights = activeLights(scene);
    const double lux = lights.empty() ? 0 : typicalLux(scene, lights);
    if (lux == 0)
        return luxWithoutLights;
    // A viewer without an exposure shows a surface's own colour at pi lux, and many files are made for that. They keep
    // their brightness, unless they would be too dark.
    return lux > std::numbers::pi ? lux : std::min(std::numbers::pi, 2 * lux);
}

} // namespace frisket
