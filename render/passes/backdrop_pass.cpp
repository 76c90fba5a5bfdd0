#include "render/passes/backdrop_pass.h"

namespace frisket {

void drawBlank(SceneCache& cache, const Eye& eye, const glm::vec4& color, const StencilState& stencil) {
    cache.device.useFullscreen("backdrop");
    setUniform(0, color);
    eye.apply({.writesDepth = true, .stencil = stencil});
    cache.device.drawFullscreen();
}

void drawSky(SceneCache& cache, const Eye& eye, const Sky& sky, const StencilState& stencil) {
    if (sky.kind == SkyKind::None)
        return;
    const std::string lit = cache.lighting.isOn ? "LIT " : "";
    if (sky.kind == SkyKind::Panorama && sky.hasPictures()) {
        cache.textures.bind(0, {.image = sky.panorama, .wrapV = Wrap::Clamp}, Encoding::Srgb);
        cache.device.useFullscreen("backdrop", lit + "PANORAMA ");
    } else if (sky.hasPictures()) {
        cache.textures.bindCube(1, sky.faces);
        cache.device.useFullscreen("backdrop", lit + "CUBE ");
    } else {
        cache.device.useFullscreen("backdrop", lit + "GRADIENT ");
        int location = 0;
        for (const Color& color : {sky.zenith, sky.horizon, sky.ground})
            setUniform(location++, glm::vec4(glm::vec3(color.toLinear()), 1));
    }
    if (cache.lighting.isOn)
        setUniform(3, float(sky.strength * cache.lighting.exposure));
    eye.apply({.depthTest = Compare::LessEqual, .stencil = stencil});
    cache.device.drawFullscreen();
}

} // namespace frisket
