#include "render/looks/veil_pass.h"

#include "render/passes/translucent_pass.h"

#include <algorithm>

namespace frisket {

void drawVeil(GpuScene& gpu, const Eye& whole, const SceneTarget& target, const Veil& veil, SurfacePass pass) {
    using Use = WorkTextures::Use;
    const QRect pixels = pixelsOf(gpu.list, whole, veil.items);
    if (pixels.isEmpty())
        return;
    const int reach = int(pass.style->lineWidth()) + 2;
    const Eye eye = whole.within(pixels.adjusted(-reach, -reach, reach, reach));
    {
        const GlFramebuffer layer = target.bindOverDepthCopy({Use::LayerColor, Use::VeilFacts}, eye.region);
        clear({.color = glm::vec4(0), .zeroesFacts = true}, eye.region);
        pass.record = Record::Facts;
        pass.ownDepth = OwnDepth::Offset;
        drawSurfaces(gpu, eye, veil.items, pass);
        drawCaps(gpu, eye, veil.capped, {&pass, 1});
    }
    bind(target.framebuffer);
    if (veil.opacity > 0) {
        bindTexels(0, target.work[Use::LayerColor]);
        gpu.useFill("layers", "FAINT ");
        setUniform(0, veil.opacity);
        eye.apply({.blend = Blend::Over});
        gpu.fill();
    }
    std::vector<BodyIndex> bodies;
    for (const ItemIndex index : veil.items)
        bodies.push_back(gpu.list.item(index).body);
    bodies.erase(std::unique(bodies.begin(), bodies.end()), bodies.end());
    drawFinish(gpu, eye, target, *pass.style, {Use::VeilFacts, veil.ink, bodies}, pass.state.stencil);
}

} // namespace frisket
