#include "render/passes/light_uniforms.h"

#include "render/draft/draft.h"
#include "render/gl/functions.h"

#include <glm/trigonometric.hpp>

namespace frisket {
namespace {

// As `lights.glsl` declares and describes them, in std140 layout.

struct SourceBlock {
    glm::vec4 position;
    glm::vec3 color;
    float inverseRange;
    glm::vec3 axis;
    float radius;
    glm::vec2 cone;
    std::int32_t firstMap;
    std::int32_t mapCount;
};

struct MapBlock {
    glm::mat4 toLight;
    float texelSize;
    float halfSide;
    float layer;
    float isPerspective;
    float usedTexels;
    float nearest;
    float tolerance;
    float isCloseUp;
};

struct LightsBlock {
    std::array<glm::vec4, 3> skyColors;
    glm::mat3x4 viewToSky;
    glm::vec4 ceiling;
    std::array<glm::vec4, 2> cubeLayers;
    float skyStrength;
    float exposure;
    float draftError;
    std::int32_t sourceCount;
    std::array<SourceBlock, Lighting::maxSources> sources;
    std::array<MapBlock, Lighting::maxMaps> maps;
    MapBlock quickMap;
};
static_assert(Lighting::maxSources == 33 && Lighting::maxMaps == 50 && ShadowMap::fullSide == 1536,
              "lights.glsl has these numbers too");

SourceBlock blockOf(const PlacedLight& source, const Eye& eye) {
    const Light& light = source.light;
    const glm::dvec3 axis = glm::dmat3(eye.view) * source.direction;
    SourceBlock block{.color = light.color * light.strength, .axis = axis, .cone = {0, 1}};
    if (light.kind == LightKind::Sun) {
        block.position = glm::dvec4(-axis, 0);
        block.radius = float(std::tan(glm::radians(0.5 * light.sunAngle)));
        return block;
    }
    block.position = eye.view * glm::dvec4(source.position, 1);
    block.radius = float(0.5 * light.size);
    block.inverseRange = light.range > 0 ? float(1 / light.range) : 0;
    if (light.kind == LightKind::Spot) {
        // As KHR_lights_punctual recommends.
        const double outer = std::cos(glm::radians(light.outerAngle));
        const double scale = 1 / std::max(std::cos(glm::radians(light.innerAngle)) - outer, 0.001);
        block.cone = {scale, -outer * scale};
    }
    return block;
}

MapBlock blockOf(const ShadowMap& map, const glm::dmat4& viewToWorld, bool isCloseUp) {
    const Lens& lens = map.eye.lens;
    const double halfSide = 0.5 * lens.size.width();
    // Floats are good to 1e-7 of the farthest corner of a triangle, and several roundings add up.
    const double rounding = 2e-6 * lens.sceneDepth;
    const double draftError = map.eye.draft && lens.isOrthographic ? map.eye.draft->coarseness.levelError() : 0;
    return {map.eye.view * viewToWorld,
            float(lens.pixelSize),
            float(halfSide),
            float(map.layer),
            lens.isOrthographic ? 0.0F : 1.0F,
            float(map.usedShare * halfSide),
            float(lens.nearPlane),
            float(rounding + draftError * lens.pixelSize),
            isCloseUp ? 1.0F : 0.0F};
}

/// The halved copy of the first map, where that is as fine as the picture. Far more of it stays in the memory's cache.
MapBlock quickMapOf(MapBlock first, const Lighting& lighting, const Eye& eye) {
    if (lighting.shadows.empty() || lighting.shadows[0].wide.size() != 1)
        return first;
    const ShadowMap& map = *lighting.shadows[0].wide[0];
    const glm::dvec3 middle = lighting.shadows[0].casters.centre();
    const double texel = map.eye.lens.pixelSizeAt(-transformPoint(map.eye.view, middle).z);
    const double pixel = eye.lens.pixelSizeAt(-transformPoint(eye.view, middle).z) * eye.lens.pixelRatio;
    if (map.eye.lens.size.width() == ShadowMap::fullSide && texel < 1.2 * pixel) {
        first.texelSize *= 2;
        first.halfSide /= 2;
        first.layer = float(lighting.layerCount);
    }
    return first;
}

std::array<glm::vec4, 2> cubeLayersOf(const Lighting& lighting) {
    std::array layers{glm::vec4(-1), glm::vec4(-1)};
    for (const std::shared_ptr<ShadowMap>& face : lighting.shadows.empty() ? ShadowMaps() : lighting.shadows[0].wide)
        for (int axis = 0; axis < 3; ++axis)
            if (const double along = face->camera.forward()[axis]; std::abs(along) > 0.9)
                layers.at(along > 0 ? 1 : 0)[axis] = float(face->layer);
    return layers;
}

} // namespace

void bindLights(const SceneCache& cache, const Eye& eye) {
    const Lighting& lighting = cache.lighting;
    const Sky& sky = cache.scene->settings().sky;
    const glm::dmat4 viewToWorld = glm::inverse(eye.view);
    LightsBlock block{};
    block.skyColors = {sky.zenith.toLinear(), sky.horizon.toLinear(), sky.ground.toLinear()};
    block.viewToSky = glm::mat3x4(glm::transpose(skyToWorld(sky)) * glm::dmat3(viewToWorld));
    block.skyStrength = float(lighting.skyStrength);
    block.exposure = float(lighting.exposure);
    block.draftError = eye.draft ? float(eye.draft->coarseness.levelError() * eye.lens.pixelRatio) : 0;
    std::int32_t mapCount = 0;
    for (const PlacedLight& source : lighting.sources) {
        SourceBlock& own = block.sources.at(block.sourceCount++) = blockOf(source, eye);
        own.firstMap = std::min(mapCount, std::int32_t(Lighting::maxMaps) - 1);
        const LightShadows* shadows = lighting.shadowsOf(source, eye.windowGroup);
        if (!shadows || shadows->wide.empty())
            continue;
        // The shader takes the last that holds a point.
        for (const ShadowMaps* maps : {&shadows->wide, &shadows->closeUps})
            for (auto map = maps->rbegin(); map != maps->rend(); ++map)
                block.maps.at(mapCount++) = blockOf(**map, viewToWorld, maps == &shadows->closeUps);
        own.mapCount = mapCount - own.firstMap;
        block.ceiling = glm::dvec4(-glm::dvec3(eye.view[1]), shadows->casters.max.y - eye.position().y);
    }
    block.quickMap = quickMapOf(block.maps[0], lighting, eye);
    block.cubeLayers = cubeLayersOf(lighting);
    stream(lighting.uniforms, std::span(&block, 1));
    gl().glBindBufferBase(GL_UNIFORM_BUFFER, 1, lighting.uniforms.name());
    bindTexels(unit::shadowMaps, lighting.shadowLayers);
}

std::string litDefines(const SceneCache& cache, ShadowFilter filter) {
    const Lighting& lighting = cache.lighting;
    const Sky& sky = cache.scene->settings().sky;
    std::string defines = "LIT ";
    defines += sky.hasPictures() ? "SKY_LIT " : (sky.kind == SkyKind::None ? "STUDIO " : "GRADIENT_SKY ");
    defines += std::array{"UNFILTERED_SHADOWS ", "", "SOFT_SHADOWS "}.at(std::size_t(filter));
    // Loops that run once cost more than their work, so the usual scene has programs without them.
    if (lighting.sources.size() == 1)
        defines += std::array{"ONE_LIGHT ONE_SUN ", "ONE_LIGHT ", "ONE_LIGHT ONE_SPOT "}.at(
            std::size_t(lighting.sources[0].light.kind));
    if (lighting.shadows.size() == 1) {
        const LightShadows& shadows = lighting.shadows[0];
        const bool takesCloseUps = filter != ShadowFilter::None || shadows.reliesOnCloseUps;
        if (shadows.wide.size() == 1 && (shadows.closeUps.empty() || !takesCloseUps))
            defines += "ONE_SHADOW_MAP ";
        else if (shadows.wide.size() > 1 && filter == ShadowFilter::None &&
                 (shadows.closeUps.empty() || !takesCloseUps))
            defines += "ONE_SHADOW_MAP SHADOW_CUBE ";
    }
    return defines;
}

} // namespace frisket
