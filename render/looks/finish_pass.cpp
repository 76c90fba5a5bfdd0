#include "render/looks/finish_pass.h"

#include "render/gl/functions.h"
#include "render/looks/strokes.h"

namespace frisket {
namespace {

using Use = WorkTextures::Use;

/// Texture units and uniform locations in `facts.glsl`, `seeds.glsl` and `finish.frag.glsl`.
constexpr unsigned factsUnit = 0;
constexpr unsigned seedsUnit = 1;
constexpr unsigned occlusionUnit = 2;
constexpr unsigned nearestSeedsUnit = 3;
constexpr int regionLocation = 0;
constexpr int widthLocation = 1;
constexpr int inkLocation = 2;

void setRegion(QRect region) {
    setUniform(regionLocation, glm::vec4(region.left(), region.top(), region.right(), region.bottom()));
}

std::string carvingOf(const DrawList& list) {
    return list.cutters().empty() ? "" : "CARVED ";
}

void drawOcclusion(GpuScene& gpu, const Eye& eye, const SceneTarget& target) {
    const GlFramebuffer occlusion = target.bindWork(Use::Occlusion);
    gpu.useFill("occlusion");
    setRegion(eye.region);
    const QRect region = eye.region;
    apply({}, {QPoint(region.left() / 2, region.top() / 2), QPoint(region.right() / 2, region.bottom() / 2)});
    gpu.fill();
}

/// Later seeds replace earlier ones: hidden creases, then what the facts show, then the creases in sight.
void drawSeeds(GpuScene& gpu, const Eye& eye, const SceneTarget& target, const Style& style, const Finish& finish) {
    const std::vector<StrokeEnd> ends = findStrokes(gpu, eye, style, finish.lined);
    const GlFramebuffer seeds = target.bindWork(Use::Seeds);
    const auto drawStrokes = [&](const std::string& defines) {
        if (ends.empty())
            return;
        gpu.programs.use("stroke", "stroke", defines + carvingOf(gpu.list));
        setRegion(eye.region);
        if (!defines.empty())
            setUniform(widthLocation, style.lineWidth());
        gpu.streamVertices(ends, {3, 2, 1}, GpuScene::Rate::PerVertex);
        eye.apply({});
        gl().glLineWidth(1);
        gl().glDrawArrays(GL_LINES, 0, GLsizei(ends.size()));
        gl().glLineWidth(eye.lens.lineWidth());
    };
    clear({.color = glm::vec4(0)}, eye.region);
    if (finish.dashesHidden)
        drawStrokes("HIDDEN ");
    gpu.useFill("borders");
    setRegion(eye.region);
    eye.apply({});
    gpu.fill();
    drawStrokes("");
}

void findNearestSeeds(GpuScene& gpu, const Eye& eye, const SceneTarget& target, const Style& style) {
    const GlFramebuffer nearest = target.bindWork(Use::NearestSeeds);
    gpu.useFill("nearest_seed");
    setRegion(eye.region);
    setUniform(widthLocation, style.lineWidth());
    eye.apply({});
    gpu.fill();
    bindTexels(nearestSeedsUnit, target.work[Use::NearestSeeds]);
}

} // namespace

void drawFinish(GpuScene& gpu, const Eye& eye, const SceneTarget& target, const Style& style, const Finish& finish,
                const StencilState& stencil) {
    std::string defines = finish.shadesPoints ? "POINTS " : "";
    bindTexels(factsUnit, target.work[finish.facts]);
    if (finish.shadesCorners) {
        drawOcclusion(gpu, eye, target);
        bindTexels(occlusionUnit, target.work[Use::Occlusion]);
        defines += "CORNERS ";
    }
    if (finish.ink > 0) {
        drawSeeds(gpu, eye, target, style, finish);
        bindTexels(seedsUnit, target.work[Use::Seeds]);
        defines += "LINES ";
        if (style.lineWidth() >= 2) {
            findNearestSeeds(gpu, eye, target, style);
            defines += "WIDE_LINES ";
        }
    }
    bind(target.framebuffer);
    if (defines.empty())
        return;
    gpu.useFill("finish", defines);
    setRegion(eye.region);
    if (finish.ink > 0) {
        setUniform(widthLocation, style.lineWidth());
        setUniform(inkLocation, glm::vec4(style.ink(), finish.ink));
    }
    eye.apply({.blend = Blend::Over, .stencil = stencil});
    gpu.fill();
}

void drawQuickLines(GpuScene& gpu, const Eye& eye, const Style& style, std::span<const BodyIndex> bodies,
                    const StencilState& stencil) {
    const std::vector<StrokeEnd> ends = findStrokes(gpu, eye, style, bodies, gpu.abilities.movingTriangleBudget / 8);
    if (ends.empty())
        return;
    gpu.programs.use("stroke", "stroke", "QUICK " + carvingOf(gpu.list));
    setUniform(inkLocation, glm::vec4(style.ink(), 1));
    gpu.streamVertices(ends, {3, 2, 1}, GpuScene::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual, .clampsDepth = true, .blend = Blend::Over, .stencil = stencil});
    gl().glDrawArrays(GL_LINES, 0, GLsizei(ends.size()));
}

} // namespace frisket
