#include "render/looks/veil_pass.h"

#include <algorithm>

namespace frisket {

void planVeil(Steps& steps, GpuScene& gpu, const EyeRef& eye, const SceneTarget& target, const Veil& veil,
              SurfacePass pass) {
    using Use = WorkTextures::Use;
    pass.record = Record::Facts;
    pass.ownDepth = OwnDepth::Offset;
    const auto drawNearest = [&gpu, target, veil, pass](const Eye& slice) {
        {
            const GlFramebuffer layer = target.bindOverDepthCopy({Use::LayerColor, Use::VeilFacts}, slice.region);
            clear({.color = glm::vec4(0), .zeroesFacts = true}, slice.region);
            const Veil::Contents contents = veil.contentsOf(slice);
            drawSurfaces(gpu, slice, contents.items, pass);
            drawCaps(gpu, slice, contents.capped, {&pass, 1});
        }
        if (veil.opacity == 0)
            return;
        bind(target.framebuffer);
        bindTexels(0, target.work[Use::LayerColor]);
        gpu.useFill("layers", "FAINT ");
        setUniform(0, veil.opacity);
        slice.apply({.blend = Blend::Over});
        gpu.fill();
    };
    const auto lined = [&gpu, veil](const Eye& slice) {
        std::vector<BodyIndex> bodies;
        for (const ItemIndex index : veil.contentsOf(slice).items)
            bodies.push_back(gpu.list.item(index).body);
        bodies.erase(std::unique(bodies.begin(), bodies.end()), bodies.end());
        return bodies;
    };
    steps.push_back({StepKind::Late, eye, finishedRegion(*eye, veil.pixels, *pass.style), drawNearest});
    planFinish(steps, gpu, eye, veil.pixels, target, *pass.style, {Use::VeilFacts, veil.ink, lined},
               pass.state.stencil);
}

} // namespace frisket
