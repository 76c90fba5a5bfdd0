#include "render/gl/functions.h"
#include "render/outline/outline_overlay.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {

void OutlineOverlay::drawFeature(SceneCache& cache, const Eye& eye, const Feature& feature) {
    const bool isFace = !feature.triangles.empty();
    const bool isPoint = !isFace && feature.segments.empty();
    const std::span<const glm::dvec3> points =
        isPoint ? std::span(&feature.picked, 1) : std::span(isFace ? feature.triangles : feature.segments);
    std::vector<glm::vec3> seen;
    Box bounds;
    for (const glm::dvec3& point : points)
        bounds.add(seen.emplace_back(transformPoint(eye.view, point)));
    const double width = (isFace || isPoint ? 2.5 : 1.25) * eye.lens.pixelRatio;
    const QRect pixels = eye.pixelsOf(bounds, glm::inverse(eye.view));
    if (pixels.isEmpty())
        return;
    const int reach = reachOf(width);
    ByteMap coverage(pixels.adjusted(-reach, -reach, reach, reach) & eye.region);

    cache.device.setStencilBits(stencil::hovered, 0, coverage.rect);
    const bool isCut = cache.scene->contains(feature.id) && !cache.scene->isExemptFromCuts(feature.id);
    cache.device.programs.use("immediate", "feature",
                              !isCut ? "" : (cache.list.cutters().empty() ? "CUT " : "CUT CARVED "));
    setUniform(0, isFace ? 0.1F : 4.0F * float(eye.lens.pixelRatio));
    cache.device.streamVertices(seen, {3}, Device::Rate::PerVertex);
    eye.within(pixels).apply(
        {.depthTest = isPoint ? Compare::Always : Compare::LessEqual,
         .channels = Channels::None,
         .stencil = {.reference = stencil::hovered, .writeMask = stencil::hovered, .onPass = StencilOp::Replace}});
    gl().glDrawArrays(isFace ? GL_TRIANGLES : (isPoint ? GL_POINTS : GL_LINES), 0, GLsizei(seen.size()));

    const Color color = cache.scene->settings().outline.color;
    dilateMark(readStencil(pixels), {stencil::hovered, stencil::hovered}, width, 255, coverage);
    paint(cache, coverage, nullptr, color, {Compare::Equal, 0, stencil::hovered});
    // A face is tinted too, which tells it from the edges round it.
    std::ranges::fill(coverage.bytes, isFace ? 60 : 255);
    paint(cache, coverage, nullptr, color, {Compare::Equal, stencil::hovered, stencil::hovered});
}

} // namespace frisket
