#include "render/looks/see_through_pass.h"

#include <algorithm>

namespace frisket {

void planSeeThrough(Steps& steps, GpuScene& gpu, const EyeRef& eye, const SceneTarget& target,
                    const SeeThroughLayer& seeThrough, SurfacePass pass) {
    using Use = WorkTextures::Use;
    pass.record = Record::GBuffer;
    pass.ownDepth = OwnDepth::Offset;
    const auto drawNearest = [&gpu, target, seeThrough, pass](const Eye& slice) {
        {
            const GlFramebuffer layer =
                target.bindOverDepthCopy({Use::LayerColor, Use::SeeThroughGBuffer}, slice.region);
            clear({.color = glm::vec4(0), .zeroesGBuffer = true}, slice.region);
            const SeeThroughLayer::Contents contents = seeThrough.contentsOf(slice);
            drawSurfaces(gpu, slice, contents.items, pass);
            drawCaps(gpu, slice, contents.capped, {&pass, 1});
        }
        if (seeThrough.opacity == 0)
            return;
        bind(target.framebuffer);
        bindTexels(0, target.work[Use::LayerColor]);
        gpu.useFill("layers", "FAINT ");
        setUniform(0, seeThrough.opacity);
        slice.apply({.blend = Blend::Over});
        gpu.fill();
    };
    const auto lined = [&gpu, seeThrough](const Eye& slice) {
        std::vector<BodyIndex> bodies;
        for (const ItemIndex index : seeThrough.contentsOf(slice).items)
            bodies.push_back(gpu.list.item(index).body);
        bodies.erase(std::unique(bodies.begin(), bodies.end()), bodies.end());
        return bodies;
    };
    steps.push_back({StepKind::Late, eye, postRegion(*eye, seeThrough.pixels, *pass.style), drawNearest});
    planPostEffects(steps, gpu, eye, seeThrough.pixels, target, *pass.style,
                    {Use::SeeThroughGBuffer, seeThrough.ink, lined}, pass.state.stencil);
}

} // namespace frisket
