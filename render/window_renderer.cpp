#include "render/window_renderer.h"

#include "render/annotations/annotation_layer.h"
#include "render/annotations/light_marks.h"
#include "render/frame/cached_frame.h"
#include "render/frame/shader_warm_up.h"
#include "render/gl/functions.h"

namespace frisket {

struct WindowRenderer::Parts {
    Parts(std::shared_ptr<SceneCache> shared, Refining how, BudgetOptions budget)
        : cache(std::move(shared)), refining(how), frame(*cache, refining, std::move(budget)), idBuffer(*cache) {}

    GlScope enter(const Scene& scene) {
        warmUp.reset();
        cache->setWorksInBackground(cache->options.preparesInBackground);
        return cache->enter(scene);
    }

    std::shared_ptr<SceneCache> cache;
    Refining refining;
    CachedFrame frame;
    IdBuffer idBuffer; ///< For placing labels.
    std::shared_ptr<AnnotationLayer> annotations = std::make_shared<AnnotationLayer>();
    std::optional<ShaderWarmUp> warmUp;
    std::vector<LightMark> marks;
    std::vector<Sprite> markSprites;
    View lastView;
    std::uint64_t frames = 0;
};

WindowRenderer::WindowRenderer(std::shared_ptr<SceneCache> cache, Refining refining, BudgetOptions budget)
    : m_parts(std::make_unique<Parts>(std::move(cache), refining, std::move(budget))) {
    m_parts->cache->defersBackgroundWork = refining == Refining::InSlices;
}

WindowRenderer::~WindowRenderer() = default;

void WindowRenderer::draw(const Scene& scene, const View& view, const Highlights& highlights) {
    const GlScope scope = m_parts->enter(scene);
    AnnotationLayer& annotations = *m_parts->annotations;
    const View& own = m_parts->lastView = atLeastOnePixel(view);
    const bool hasChanged = annotations.follow(scene, own);
    if (!hasChanged && view.detail == Detail::Full && m_parts->refining == Refining::BySamples &&
        !m_parts->cache->list.awaitsSolids())
        annotations.refine(m_parts->idBuffer, scene);
    m_parts->frame.update(own, m_parts->cache->eyeFor(own), highlights);
    annotations.paint(scene, highlights);
    if (std::vector<LightMark> marks = lightMarks(scene, own, highlights); marks != m_parts->marks) {
        m_parts->marks = std::move(marks);
        m_parts->markSprites.clear();
        for (const LightMark& mark : m_parts->marks)
            m_parts->markSprites.push_back(spriteOf(mark, own.pixelRatio));
    }
    if (gl().glGetGraphicsResetStatus() != GL_NO_ERROR)
        logFault({Fault::Kind::LostContext, "The OpenGL context was reset"});
    ++m_parts->frames;
    m_parts->cache->defersBackgroundWork = false;
}

Refined WindowRenderer::refine(const Scene& scene) {
    const GlScope scope = m_parts->enter(scene);
    AnnotationLayer& annotations = *m_parts->annotations;
    if (annotations.follow(scene, m_parts->lastView))
        return Refined::ToBeShown;
    if (annotations.isSettled() || m_parts->cache->meshes.isBuilding() || m_parts->cache->list.awaitsSolids())
        return m_parts->frame.refine();
    annotations.refine(m_parts->idBuffer, scene);
    return annotations.isSettled() ? Refined::ToBeShown : Refined::Further;
}

bool WindowRenderer::isSettled() const {
    return m_parts->frame.isSettled() && m_parts->annotations->isSettled();
}

void WindowRenderer::present(unsigned framebuffer, std::span<const Sprite> sprites) {
    const GlScope scope = m_parts->cache->device.enter();
    std::vector layers{m_parts->annotations->sprite()};
    layers.insert(layers.end(), m_parts->markSprites.begin(), m_parts->markSprites.end());
    layers.insert(layers.end(), sprites.begin(), sprites.end());
    m_parts->frame.compose(framebuffer, layers);
    // Alpha below one would make the window see-through on some desktops.
    m_parts->frame.makeOpaque();
    // Qt draws next, and expects OpenGL's defaults.
    apply({.encodesSrgb = false}, {});
    gl().glDisable(GL_SCISSOR_TEST);
}

void WindowRenderer::presentBlank(unsigned framebuffer, Color color) {
    const GlScope scope = m_parts->cache->device.enter();
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    apply({.encodesSrgb = false}, {});
    gl().glDisable(GL_SCISSOR_TEST);
    const glm::vec4 encoded(glm::vec3(color.r, color.g, color.b) / 255.0F, 1);
    gl().glClearBufferfv(GL_COLOR, 0, &encoded.x);
}

void WindowRenderer::freeDepthOf(unsigned framebuffer) {
    const GlScope scope = m_parts->cache->device.enter();
    const auto ask = [&](GLenum name) {
        GLint value = 0;
        gl().glGetNamedFramebufferAttachmentParameteriv(framebuffer, GL_DEPTH_ATTACHMENT, name, &value);
        return GLuint(value);
    };
    if (framebuffer == 0 || ask(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) != GL_RENDERBUFFER)
        return;
    // Its name is still Qt's to delete.
    const GLuint renderbuffer = ask(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    gl().glNamedFramebufferRenderbuffer(framebuffer, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, 0);
    gl().glNamedRenderbufferStorage(renderbuffer, GL_DEPTH24_STENCIL8, 1, 1);
}

std::optional<std::chrono::milliseconds> WindowRenderer::warmUpShaders() {
    const GlScope scope = m_parts->cache->device.enter();
    if (!m_parts->warmUp)
        m_parts->warmUp.emplace(*m_parts->cache);
    return m_parts->warmUp->advance();
}

void WindowRenderer::forgetScene() {
    m_parts->cache->ground = {};
    m_parts->cache->partStyles.forget();
    m_parts->cache->lighting.dropCloseUps();
}

const Annotations& WindowRenderer::shownAnnotations() const {
    return m_parts->annotations->annotations();
}

std::shared_ptr<AnnotationLayer> WindowRenderer::annotationLayer() const {
    return m_parts->annotations;
}

DepthRange WindowRenderer::depthRange() const {
    return m_parts->frame.depthRange();
}

double WindowRenderer::gridSpacing() const {
    return m_parts->frame.state().gridSpacing;
}

RenderCounts WindowRenderer::counts() const {
    const Device& device = m_parts->cache->device;
    return {m_parts->frames, m_parts->frame.sceneDraws(), device.trianglesDrawn, device.pointsDrawn};
}

const DriverReport& WindowRenderer::driver() const {
    return m_parts->cache->device.driver;
}

} // namespace frisket
