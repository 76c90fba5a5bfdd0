#include "render/looks/see_through_pass.h"

#include <algorithm>

namespace frisket {

void planSeeThrough(Steps& steps, SceneCache& cache, const EyeRef& eye, const SceneTarget& opaque,
                    const SeeThroughLayer& seeThrough, SurfacePass pass) {
    using Use = TransientTextures::Use;
    const SceneTarget target = opaque.forLayers(eye->level);
    pass.extraOutput = ExtraOutput::GBuffer;
    pass.objectDepth = ObjectDepth::Offset;
    const auto drawNearest = [&cache, target, seeThrough, pass](const Eye& slice) {
        {
            const GlFramebuffer layer = target.bindOverDepthCopy(
                {&target.texture(Use::SeeThroughColor), &target.texture(Use::GBuffer), &target.texture(Use::Slopes)},
                cache.device.scratch.fit(slice.lens.size, slice.lens.order), slice.region);
            clear({.color = glm::vec4(0), .zeroesIntegers = gbufferAttachment}, slice.region);
            const SeeThroughLayer::Contents contents = seeThrough.contentsOf(slice);
            drawSurfaces(cache, slice, contents.items, pass);
            drawCaps(cache, slice, contents.capped, {&pass, 1});
        }
        if (seeThrough.opacity == 0)
            return;
        bind(target.framebuffer);
        bindTexels(0, target.texture(Use::SeeThroughColor));
        cache.device.useFullscreen("layers", "WITH_OPACITY ");
        setUniform(0, seeThrough.opacity);
        slice.apply({.blend = Blend::Over});
        cache.device.drawFullscreen();
    };
    const auto lined = [&cache, seeThrough](const Eye& slice) {
        std::vector<BodyIndex> bodies;
        for (const ItemIndex index : seeThrough.contentsOf(slice).items)
            bodies.push_back(cache.list.item(index).body);
        bodies.erase(std::unique(bodies.begin(), bodies.end()), bodies.end());
        return bodies;
    };
    steps.push_back({StepKind::LateSurfaces, eye, postRegion(*eye, seeThrough.pixels, *pass.style), drawNearest});
    planPostEffects(steps, cache, eye, seeThrough.pixels, target, *pass.style, {seeThrough.ink, lined},
                    pass.state.stencil);
}

} // namespace frisket
