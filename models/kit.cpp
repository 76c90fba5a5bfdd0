#include "models/kit.h"

#include "core/scene/image.h"

#include <QImage>
#include <glm/gtc/matrix_transform.hpp>

namespace frisket::kit {

Material paint(Color color, float roughness) {
    return {.baseColor = color.toLinear(),
            .roughness = roughness,
            .alphaMode = color.a < 255 ? AlphaMode::Blend : AlphaMode::Opaque};
}

Material metal(Color color, float roughness) {
    return {.baseColor = color.toLinear(), .metallic = 0.8F, .roughness = roughness};
}

Material tiles(Color light, Color dark, float count) {
    constexpr int side = 128;
    QImage pixels(side, side, QImage::Format_RGB32);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const Color color = (2 * x / side == 2 * y / side) ? light : dark;
            pixels.setPixel(x, y, qRgb(color.r, color.g, color.b));
        }
    }
    Material material = paint({255, 255, 255}, 0.8F);
    material.texture(TextureSlot::BaseColor) = {.image = makeImage(pixels, "tiles.png"), .scale = glm::vec2(count / 2)};
    return material;
}

glm::dmat4 place(const glm::dvec3& position, const glm::dvec3& size, const glm::dvec3& degrees) {
    glm::dmat4 transform = translation(position);
    for (const int axis : {1, 2, 0})
        transform = glm::rotate(transform, glm::radians(degrees[axis]), glm::dmat3(1)[axis]);
    return glm::scale(transform, size);
}

Object shape(const QString& name, Primitive primitive, const Material& material, const glm::dmat4& transform) {
    return makeObject(name, primitiveMesh(primitive), material, transform);
}

Object with(Object object, ObjectKind kind) {
    object.kind = std::move(kind);
    return object;
}

Object floorOf(const QString& name, const Material& material, const glm::dvec2& size, const glm::dvec3& centre) {
    return shape(name, Primitive::Plane, material, place(centre, {size, 1}, {-90, 0, 0}));
}

MeshRef turned(std::initializer_list<glm::dvec2> corners, int segments) {
    std::vector<glm::dvec2> profile;
    for (const glm::dvec2& corner : corners)
        profile.insert(profile.end(), 2, corner);
    profile.push_back(profile.front());
    profile.push_back(profile.front());
    return makeMesh(makeLathe(profile, segments));
}

MeshRef vase() {
    static const MeshRef mesh = [] {
        constexpr int steps = 28;
        const auto radiusAt = [](double y) { return 0.24 + 0.13 * std::sin(6.2 * y - 0.35) - 0.05 * y; };
        std::vector<glm::dvec2> profile{{0, 0}, {radiusAt(0), 0}};
        for (int step = 0; step <= steps; ++step)
            profile.emplace_back(radiusAt(double(step) / steps), double(step) / steps);
        for (int step = steps; step >= 2; --step)
            profile.emplace_back(radiusAt(double(step) / steps) - 0.035, double(step) / steps);
        profile.insert(profile.end(), {profile.back(), {0, profile.back().y}});
        return makeMesh(makeLathe(profile, 48));
    }();
    return mesh;
}

void addView(Scene& scene, const QString& name, const glm::dvec3& eye, const glm::dvec3& target) {
    SceneSettings settings = scene.settings();
    settings.views.push_back({name, {eye, target}});
    scene.setSettings(settings);
}

void setGradientSky(Scene& scene) {
    SceneSettings settings = scene.settings();
    settings.sky = {.kind = SkyKind::Gradient, .ground = {138, 146, 156}};
    scene.setSettings(settings);
}

} // namespace frisket::kit
