#include "render/passes/backdrop_pass.h"

namespace frisket {

void drawBlank(GpuScene& gpu, const Eye& eye, const glm::vec4& color, const StencilState& stencil) {
    gpu.useFill("backdrop");
    setUniform(0, color);
    eye.apply({.writesDepth = true, .stencil = stencil});
    gpu.fill();
}

void drawSky(GpuScene& gpu, const Eye& eye, const Sky& sky, const StencilState& stencil) {
    if (sky.kind == SkyKind::None)
        return;
    if (sky.kind == SkyKind::Panorama && sky.hasPictures()) {
        gpu.textures.bind(0, {.image = sky.panorama, .wrapV = Wrap::Clamp}, Encoding::Srgb);
        gpu.useFill("backdrop", "PANORAMA ");
    } else if (sky.hasPictures()) {
        gpu.textures.bindCube(1, sky.faces);
        gpu.useFill("backdrop", "CUBE ");
    } else {
        gpu.useFill("backdrop", "GRADIENT ");
        int location = 0;
        for (const Color& color : {sky.zenith, sky.horizon, sky.ground})
            setUniform(location++, glm::vec4(glm::vec3(color.toLinear()), 1));
    }
    eye.apply({.depthTest = Compare::LessEqual, .stencil = stencil});
    gpu.fill();
}

} // namespace frisket
