#include "render/looks/post_pass.h"

#include "render/gl/functions.h"
#include "render/looks/strokes.h"

namespace frisket {
namespace {

using Use = WorkTextures::Use;

/// Texture units and uniform locations in `gbuffer.glsl`, `seeds.glsl` and `post.frag.glsl`.
constexpr unsigned gbufferUnit = 0;
constexpr unsigned seedsUnit = 1;
constexpr unsigned occlusionUnit = 2;
constexpr unsigned nearestSeedsUnit = 3;
constexpr unsigned farGBufferUnit = 4;
constexpr int regionLocation = 0;
constexpr int widthLocation = 1;
constexpr int inkLocation = 2;

std::string carvingOf(const DrawList& list) {
    return list.cutters().empty() ? "" : "CARVED ";
}

class PostPass {
public:
    PostPass(GpuScene& gpu, Eye eye, const SceneTarget& target, const Style& style, PostEffects postEffects)
        : m_gpu(gpu), m_eye(std::move(eye)), m_target(target), m_style(style), m_effects(std::move(postEffects)) {}

    bool hasWideLines() const { return m_effects.ink > 0 && m_style.lineWidth() >= 2; }

    void drawOcclusion(const Eye& slice) const {
        const GlFramebuffer occlusion = m_target.bindWork(Use::Occlusion);
        const FarGBuffer* far = m_gpu.farGBuffer;
        useFill("occlusion", far ? "FAR_GBUFFER " : "");
        if (far) {
            bindTexels(farGBufferUnit, *far->gbuffer);
            setUniform(1, far->reach);
            setUniform(2, glm::vec4(far->corner, far->pixelSize, 0));
        }
        const QRect region = slice.region;
        apply({}, {QPoint(region.left() / 2, region.top() / 2), QPoint(region.right() / 2, region.bottom() / 2)});
        // In a tile at the picture's edge, the halved region lies partly outside the picture.
        gl().glViewport(0, 0, slice.lens.size.width(), slice.lens.size.height());
        m_gpu.fill();
        const QRect picture = slice.lens.picture;
        gl().glViewport(picture.x(), picture.y(), picture.width(), picture.height());
    }

    /// Later seeds replace earlier ones: hidden creases, then what the G-buffer show, then the creases in sight.
    void drawSeeds(const Eye& slice) const {
        const std::vector<StrokeEnd> ends = findStrokes(m_gpu, m_eye, slice.region, m_style, m_effects.lined(slice));
        const GlFramebuffer seeds = m_target.bindWork(Use::Seeds);
        const auto drawStrokes = [&](const std::string& defines) {
            if (ends.empty())
                return;
            m_gpu.programs.use("stroke", "stroke", defines + carvingOf(m_gpu.list));
            bindGBuffer();
            if (!defines.empty())
                setUniform(widthLocation, m_style.lineWidth());
            m_gpu.streamVertices(ends, {3, 2, 1}, GpuScene::Rate::PerVertex);
            slice.apply({});
            gl().glLineWidth(1);
            gl().glDrawArrays(GL_LINES, 0, GLsizei(ends.size()));
            gl().glLineWidth(slice.lens.lineWidth());
        };
        clear({.color = glm::vec4(0)}, slice.region);
        if (m_effects.dashesHidden)
            drawStrokes("HIDDEN ");
        useFill("borders");
        slice.apply({});
        m_gpu.fill();
        drawStrokes("");
    }

    void findNearestSeeds(const Eye& slice) const {
        const GlFramebuffer nearest = m_target.bindWork(Use::NearestSeeds);
        bindTexels(seedsUnit, m_target.work[Use::Seeds]);
        useFill("nearest_seed");
        setUniform(widthLocation, m_style.lineWidth());
        slice.apply({});
        m_gpu.fill();
    }

    void layOver(const Eye& slice, const StencilState& stencil) const {
        std::string defines = m_effects.shadesPoints ? "POINTS " : "";
        const auto take = [&](bool isUsed, const char* define, unsigned unit, Use use) {
            if (!isUsed)
                return;
            bindTexels(unit, m_target.work[use]);
            defines += define;
        };
        take(m_effects.shadesCorners, "CORNERS ", occlusionUnit, Use::Occlusion);
        take(m_effects.ink > 0, "LINES ", seedsUnit, Use::Seeds);
        take(hasWideLines(), "WIDE_LINES ", nearestSeedsUnit, Use::NearestSeeds);
        bind(m_target.framebuffer);
        useFill("post", defines);
        if (m_effects.ink > 0) {
            setUniform(widthLocation, m_style.lineWidth());
            setUniform(inkLocation, glm::vec4(m_style.ink(), m_effects.ink));
        }
        slice.apply({.blend = Blend::Over, .stencil = stencil});
        m_gpu.fill();
    }

private:
    void bindGBuffer() const {
        const QRect region = m_eye.region;
        bindTexels(gbufferUnit, m_target.work[m_effects.gbuffer]);
        setUniform(regionLocation, glm::vec4(region.left(), region.top(), region.right(), region.bottom()));
    }

    void useFill(const std::string& fragment, const std::string& defines = {}) const {
        m_gpu.useFill(fragment, defines);
        bindGBuffer();
    }

    GpuScene& m_gpu;
    Eye m_eye; ///< Its region is all that is finished.
    SceneTarget m_target;
    Style m_style;
    PostEffects m_effects;
};

} // namespace

QRect postRegion(const Eye& eye, QRect pixels, const Style& style) {
    return eye.around(pixels, int(style.lineWidth()) + 2);
}

void planPostEffects(Steps& steps, GpuScene& gpu, const EyeRef& eye, QRect pixels, const SceneTarget& target,
                     const Style& style, const PostEffects& postEffects, const StencilState& stencil) {
    const QRect region = postRegion(*eye, pixels, style);
    const auto pass = std::make_shared<const PostPass>(gpu, eye->within(region), target, style, postEffects);
    if (postEffects.shadesCorners)
        steps.push_back({StepKind::Shade, eye, region, [pass](const Eye& slice) { pass->drawOcclusion(slice); }});
    if (postEffects.ink > 0)
        steps.push_back({StepKind::Seeds, eye, region, [pass](const Eye& slice) { pass->drawSeeds(slice); }});
    if (pass->hasWideLines())
        steps.push_back({StepKind::Ink, eye, region, [pass](const Eye& slice) { pass->findNearestSeeds(slice); }});
    if (postEffects.ink > 0 || postEffects.shadesCorners || postEffects.shadesPoints)
        steps.push_back({StepKind::Ink, eye, region, [=](const Eye& slice) { pass->layOver(slice, stencil); }});
}

void drawQuickLines(GpuScene& gpu, const Eye& eye, const Style& style, std::span<const BodyIndex> bodies,
                    const StencilState& stencil) {
    constexpr std::size_t mostEdges = 9000;
    const std::vector<StrokeEnd> ends = findStrokes(gpu, eye, eye.region, style, bodies, mostEdges);
    if (ends.empty())
        return;
    gpu.programs.use("stroke", "stroke", "QUICK " + carvingOf(gpu.list));
    setUniform(inkLocation, glm::vec4(style.ink(), 1));
    gpu.streamVertices(ends, {3, 2, 1}, GpuScene::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual, .clampsDepth = true, .blend = Blend::Over, .stencil = stencil});
    gl().glDrawArrays(GL_LINES, 0, GLsizei(ends.size()));
}

} // namespace frisket
