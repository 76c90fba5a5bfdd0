#include "render/looks/post_pass.h"

#include "render/gl/functions.h"
#include "render/looks/strokes.h"

namespace frisket {
namespace {

using Use = TransientTextures::Use;

/// Texture units and uniform locations in `read_gbuffer.glsl`, `occlusion.frag.glsl` and `post.frag.glsl`.
constexpr unsigned gbufferUnit = 0;
constexpr unsigned seedsUnit = 1;
constexpr unsigned occlusionUnit = 2;
constexpr unsigned nearestSeedsUnit = 3;
constexpr unsigned farGBufferUnit = 4;
constexpr unsigned slopesUnit = 10;
constexpr int regionLocation = 0;
constexpr int widthLocation = 1;
constexpr int inkLocation = 2;

std::string carvingOf(const DrawList& list) {
    return list.cutters().empty() ? "" : "CARVED ";
}

std::string cappingOf(const DrawList& list) {
    return list.cutters().empty() && list.sections().empty() ? "" : "CAPPED ";
}

class PostPass {
public:
    PostPass(SceneCache& cache, Eye eye, const SceneTarget& target, const Style& style, PostEffects postEffects)
        : m_cache(cache), m_eye(std::move(eye)), m_target(target), m_style(style), m_effects(std::move(postEffects)) {}

    bool hasWideLines() const { return m_effects.ink > 0 && m_style.lineWidth() >= 2; }

    void drawOcclusion(const Eye& slice) const {
        const GlFramebuffer occlusion = m_target.bindTransient(Use::Occlusion);
        const std::optional<FarGBuffer>& far = m_target.state.farGBuffer;
        useFullscreen("occlusion", lookDefine() + (far ? "FAR_GBUFFER " : ""));
        if (far) {
            bindTexels(farGBufferUnit, *far->gbuffer);
            setUniform(1, far->reach);
            setUniform(2, glm::vec4(far->corner, far->pixelSize, 0));
        }
        const QRect region = slice.region;
        apply({}, {QPoint(region.left() / 2, region.top() / 2), QPoint(region.right() / 2, region.bottom() / 2)});
        // In a tile at the picture's edge, the halved region lies partly outside the picture.
        gl().glViewport(0, 0, slice.lens.size.width(), slice.lens.size.height());
        m_cache.device.drawFullscreen();
        const QRect picture = slice.lens.picture;
        gl().glViewport(picture.x(), picture.y(), picture.width(), picture.height());
    }

    /// Later seeds replace earlier ones: hidden creases, then what the G-buffer shows, then the creases in sight.
    void drawSeeds(const Eye& slice) const {
        const std::vector<StrokeEnd> ends = findStrokes(m_cache, m_eye, slice.region, m_style, m_effects.lined(slice));
        const GlFramebuffer seeds = m_target.bindTransient(Use::Seeds);
        const auto drawStrokes = [&](const std::string& defines) {
            if (ends.empty())
                return;
            m_cache.device.programs.use("stroke", "stroke",
                                        defines + carvingOf(m_cache.list) + cappingOf(m_cache.list));
            bindGBuffer();
            if (!defines.empty())
                setUniform(widthLocation, m_style.lineWidth());
            m_cache.device.streamVertices(ends, {3, 2, 1}, Device::Rate::PerVertex);
            slice.apply({});
            gl().glLineWidth(1);
            gl().glDrawArrays(GL_LINES, 0, GLsizei(ends.size()));
            gl().glLineWidth(slice.lens.lineWidth());
        };
        clear({.zeroesIntegers = 0}, slice.region);
        if (m_effects.dashesHidden)
            drawStrokes("HIDDEN ");
        useFullscreen("borders", cappingOf(m_cache.list));
        slice.apply({});
        m_cache.device.drawFullscreen();
        drawStrokes("");
    }

    void findNearestSeeds(const Eye& slice) const {
        const GlFramebuffer nearest = m_target.bindTransient(Use::NearestSeeds);
        bindTexels(seedsUnit, m_target.texture(Use::Seeds));
        useFullscreen("nearest_seed");
        setUniform(widthLocation, m_style.lineWidth());
        slice.apply({});
        m_cache.device.drawFullscreen();
    }

    void composite(const Eye& slice, const StencilState& stencil) const {
        std::string defines = lookDefine() + (m_effects.hasEyeDomeLighting ? "EYE_DOME_LIGHTING " : "");
        const auto take = [&](bool isUsed, const char* define, unsigned unit, Use use) {
            if (!isUsed)
                return;
            bindTexels(unit, m_target.texture(use));
            defines += define;
        };
        take(m_effects.hasAmbientOcclusion, "AMBIENT_OCCLUSION ", occlusionUnit, Use::Occlusion);
        take(m_effects.ink > 0, "LINES ", seedsUnit, Use::Seeds);
        take(hasWideLines(), "WIDE_LINES ", nearestSeedsUnit, Use::NearestSeeds);
        bind(m_target.framebuffer);
        useFullscreen("post", defines);
        if (m_effects.ink > 0) {
            setUniform(widthLocation, m_style.lineWidth());
            setUniform(inkLocation, glm::vec4(m_style.ink(), m_effects.ink));
        }
        slice.apply({.blend = Blend::Over, .stencil = stencil});
        m_cache.device.drawFullscreen();
    }

private:
    std::string lookDefine() const { return m_style.isLit() ? "LIT " : ""; }

    void bindGBuffer() const {
        const QRect region = m_eye.region;
        bindTexels(gbufferUnit, m_target.texture(Use::GBuffer));
        bindTexels(slopesUnit, m_target.texture(Use::Slopes));
        setUniform(regionLocation, glm::vec4(region.left(), region.top(), region.right(), region.bottom()));
    }

    void useFullscreen(const std::string& fragment, const std::string& defines = {}) const {
        m_cache.device.useFullscreen(fragment, defines);
        bindGBuffer();
    }

    SceneCache& m_cache;
    Eye m_eye; ///< Its region is all that gets post effects.
    SceneTarget m_target;
    Style m_style;
    PostEffects m_effects;
};

} // namespace

QRect postRegion(const Eye& eye, QRect pixels, const Style& style) {
    return eye.around(pixels, int(style.lineWidth()) + 2);
}

void planPostEffects(Steps& steps, SceneCache& cache, const EyeRef& eye, QRect pixels, const SceneTarget& target,
                     const Style& style, const PostEffects& postEffects, const StencilState& stencil) {
    const QRect region = postRegion(*eye, pixels, style);
    const auto pass = std::make_shared<const PostPass>(cache, eye->within(region), target, style, postEffects);
    if (postEffects.hasAmbientOcclusion)
        steps.push_back(
            {StepKind::AmbientOcclusion, eye, region, [pass](const Eye& slice) { pass->drawOcclusion(slice); }});
    if (postEffects.ink > 0)
        steps.push_back({StepKind::Seeds, eye, region, [pass](const Eye& slice) { pass->drawSeeds(slice); }});
    if (pass->hasWideLines())
        steps.push_back({StepKind::Ink, eye, region, [pass](const Eye& slice) { pass->findNearestSeeds(slice); }});
    if (postEffects.ink > 0 || postEffects.hasAmbientOcclusion || postEffects.hasEyeDomeLighting)
        steps.push_back({StepKind::Ink, eye, region, [=](const Eye& slice) { pass->composite(slice, stencil); }});
}

void drawQuickLines(SceneCache& cache, const Eye& eye, const Style& style, std::span<const BodyIndex> bodies,
                    const StencilState& stencil) {
    constexpr std::size_t mostEdges = 9000;
    const std::vector<StrokeEnd> ends = findStrokes(cache, eye, eye.region, style, bodies, mostEdges);
    if (ends.empty())
        return;
    cache.device.programs.use("stroke", "stroke", "QUICK " + carvingOf(cache.list));
    setUniform(inkLocation, glm::vec4(style.ink(), 1));
    cache.device.streamVertices(ends, {3, 2, 1}, Device::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual, .clampsDepth = true, .blend = Blend::Over, .stencil = stencil});
    gl().glDrawArrays(GL_LINES, 0, GLsizei(ends.size()));
}

} // namespace frisket
