#include "render/renderer.h"

#include "render/annotations/annotation_layer.h"
#include "render/annotations/annotation_pick.h"
#include "render/frame/buffer_views.h"
#include "render/frame/kept_frame.h"
#include "render/frame/shader_warm_up.h"
#include "render/frame/tiled_picture.h"
#include "render/gl/check_drawn.h"
#include "render/gl/functions.h"

#include <QCoreApplication>
#include <QOpenGLContext>
#include <QPolygon>

namespace frisket {
namespace {

View bounded(View view) {
    view.size = view.size.expandedTo({1, 1});
    return view;
}

/// All that holds OpenGL objects.
struct GlResources {
    explicit GlResources(const RendererOptions& options)
        : gpu(findAbilities(options)), picker(gpu, options.refinesInSlices ? 0 : options.tileSide),
          frame(gpu, picker, options.refinesInSlices ? KeptFrame::Refining::InSlices : KeptFrame::Refining::BySamples) {
    }

    GpuScene gpu;
    Picker picker; ///< A window's frame is never in tiles.
    KeptFrame frame;
    std::optional<ShaderWarmUp> warmUp;
};

} // namespace

struct Renderer::Parts {
    GlFunctions functions;
    std::optional<GlResources> resources;
    bool preparesInBackground = true;
    bool refinesInSlices = false;
    int tileSide = 0;
    View lastView;
    AnnotationLayer annotations;
    AnnotationLayer pictureAnnotations;
    DriverReport driver;
    std::uint64_t frames = 0;

    GlResources& on(const Scene& scene) {
        resources->warmUp.reset();
        resources->gpu.update(scene);
        // Nothing competes with a window's first frame.
        if (preparesInBackground && !(refinesInSlices && frames == 0))
            resources->gpu.meshes.updateDetails(MeshStore::Wait::No);
        return *resources;
    }

    /// Like the other helpers, they take clicks only in a view that shows those.
    std::vector<Hit> annotationsAt(const Scene& scene, const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
        if (!view.showsHelpers)
            return {};
        annotations.follow(scene, view);
        return pickAnnotations(resources->gpu, annotations.annotations().figures, view, pixel, radius, ignored);
    }
};

Result<std::unique_ptr<Renderer>> Renderer::create(const RendererOptions& options) {
    QOpenGLContext* context = QOpenGLContext::currentContext();
    if (!context)
        return fail(QCoreApplication::translate("Renderer", "Frisket needs OpenGL 4.5, but no OpenGL was found."));
    auto parts = std::make_unique<Parts>();
    // The version decides, as OpenGL ES has no 4.5. Qt's own label for a context that it adopted can be wrong.
    if (!parts->functions.initializeOpenGLFunctions()) {
        const auto getString = reinterpret_cast<const char* (*)(GLenum)>(context->getProcAddress("glGetString"));
        return fail(QCoreApplication::translate("Renderer", "Frisket needs OpenGL 4.5, but found OpenGL %1 on %2.")
                        .arg(QString::fromUtf8(getString(GL_VERSION)), QString::fromUtf8(getString(GL_RENDERER))));
    }
    const GlScope scope(parts->functions);
    parts->resources.emplace(options);
    parts->refinesInSlices = options.refinesInSlices;
    parts->tileSide = options.tileSide;
    parts->preparesInBackground = options.preparesInBackground;
    parts->driver = reportOn(parts->resources->gpu.abilities);
    return std::unique_ptr<Renderer>(new Renderer(std::move(parts)));
}

QStringList Renderer::takeErrors() {
    return takeGlErrors();
}

std::optional<Fault> Renderer::takeFault() {
    return takeGlFault();
}

Renderer::Renderer(std::unique_ptr<Parts> parts) : m_parts(std::move(parts)) {}

Renderer::~Renderer() {
    const GlScope scope(m_parts->functions);
    m_parts->resources.reset();
}

void Renderer::draw(const Scene& scene, const View& view, const Highlights& highlights) {
    const GlScope scope(m_parts->functions);
    m_parts->resources->gpu.creases.setWorksInBackground(m_parts->preparesInBackground);
    GlResources& resources = m_parts->on(scene);
    const View& own = m_parts->lastView = bounded(view);
    const bool hasChanged = m_parts->annotations.follow(scene, own);
    if (!hasChanged && view.detail == Detail::Full && !m_parts->refinesInSlices)
        m_parts->annotations.refine(resources.picker, scene);
    resources.frame.update(own, resources.gpu.eyeFor(own), highlights);
    m_parts->annotations.paint(scene, highlights);
    if (gl().glGetGraphicsResetStatus() != GL_NO_ERROR)
        logFault({Fault::Kind::LostContext, "The OpenGL context was reset"});
    ++m_parts->frames;
}

Refined Renderer::refine(const Scene& scene) {
    const GlScope scope(m_parts->functions);
    m_parts->resources->gpu.creases.setWorksInBackground(m_parts->preparesInBackground);
    GlResources& resources = m_parts->on(scene);
    AnnotationLayer& annotations = m_parts->annotations;
    if (annotations.follow(scene, m_parts->lastView))
        return Refined::ToBeShown;
    if (annotations.isSettled() || resources.gpu.meshes.isBuilding())
        return resources.frame.refine();
    annotations.refine(resources.picker, scene);
    return annotations.isSettled() ? Refined::ToBeShown : Refined::Further;
}

bool Renderer::isSettled() const {
    return m_parts->resources->frame.isSettled() && m_parts->annotations.isSettled();
}

void Renderer::present(unsigned framebuffer, std::span<const Sprite> sprites) {
    const GlScope scope(m_parts->functions);
    std::vector layers{m_parts->annotations.sprite()};
    layers.insert(layers.end(), sprites.begin(), sprites.end());
    m_parts->resources->frame.compose(framebuffer, layers);
    // Alpha below one would make the window see-through on some desktops.
    m_parts->resources->frame.makeOpaque();
    // Qt draws next, and expects OpenGL's defaults.
    apply({.encodesSrgb = false}, {});
    gl().glDisable(GL_SCISSOR_TEST);
}

void Renderer::presentBlank(unsigned framebuffer, Color color) {
    const GlScope scope(m_parts->functions);
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    apply({.encodesSrgb = false}, {});
    gl().glDisable(GL_SCISSOR_TEST);
    const glm::vec4 encoded(glm::vec3(color.r, color.g, color.b) / 255.0F, 1);
    gl().glClearBufferfv(GL_COLOR, 0, &encoded.x);
}

bool Renderer::warmUpShaders() {
    const GlScope scope(m_parts->functions);
    GlResources& resources = *m_parts->resources;
    if (!resources.warmUp)
        resources.warmUp.emplace(resources.gpu, resources.picker);
    return resources.warmUp->advance();
}

void Renderer::forgetScene() {
    const GlScope scope(m_parts->functions);
    m_parts->resources->gpu.ground = {};
}

void Renderer::finish() {
    m_parts->functions.glFinish();
}

Result<QImage> Renderer::picture(const Scene& scene, const View& view, const Highlights& highlights,
                                 const Progress& progress) {
    const Result<Annotations> over = annotations(scene, view);
    if (!over)
        return fail(over.error().message);
    const GlScope scope(m_parts->functions);
    GpuScene& gpu = m_parts->on(scene).gpu;
    gpu.creases.setWorksInBackground(false);
    Result<QImage> image = drawPicture(gpu, view, highlights, m_parts->tileSide, progress);
    if (!image)
        return image;
    paintFigures(*image, over->figures, view.pixelRatio, accentsOf(over->figures, scene, highlights));
    image->convertTo(view.background.a == 255 ? QImage::Format_RGB32 : QImage::Format_ARGB32);
    return image;
}

Result<Annotations> Renderer::annotations(const Scene& scene, const View& view) {
    AnnotationLayer& layer = m_parts->pictureAnnotations;
    layer.follow(scene, bounded(view));
    if (!layer.isSettled()) {
        const GlScope scope(m_parts->functions);
        Picker picker(m_parts->on(scene).gpu, 0);
        layer.settle(picker, scene);
        if (const Result<> drawn = checkDrawn(view.size); !drawn) {
            layer = {};
            return fail(drawn.error().message);
        }
    }
    return layer.annotations();
}

const Annotations& Renderer::shownAnnotations() const {
    return m_parts->annotations.annotations();
}

std::optional<Hit> Renderer::pick(const Scene& scene, const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
    const GlScope scope(m_parts->functions);
    GlResources& resources = m_parts->on(scene);
    if (const std::vector<Hit> over = m_parts->annotationsAt(scene, bounded(view), pixel, radius, ignored);
        !over.empty())
        return over.front();
    return resources.picker.pick(bounded(view), pixel, radius, ignored);
}

std::vector<Hit> Renderer::pickAll(const Scene& scene, const View& view, QPoint pixel, int radius) {
    const GlScope scope(m_parts->functions);
    GlResources& resources = m_parts->on(scene);
    std::vector<Hit> hits = m_parts->annotationsAt(scene, bounded(view), pixel, radius, {});
    std::ranges::copy(resources.picker.pickAll(bounded(view), pixel, radius), std::back_inserter(hits));
    return hits;
}

FeatureRef Renderer::pickFeature(const Scene& scene, const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
    const GlScope scope(m_parts->functions);
    return m_parts->on(scene).picker.pickFeature(bounded(view), pixel, radius, ignored, !m_parts->preparesInBackground);
}

ObjectIds Renderer::pickBox(const Scene& scene, const View& view, QRect box, Reach reach) {
    const GlScope scope(m_parts->functions);
    return m_parts->on(scene).picker.pickArea(bounded(view), box.normalized(), nullptr, reach);
}

ObjectIds Renderer::pickLasso(const Scene& scene, const View& view, const QPolygon& lasso, Reach reach) {
    const GlScope scope(m_parts->functions);
    return m_parts->on(scene).picker.pickArea(bounded(view), lasso.boundingRect(), &lasso, reach);
}

Result<IdMap> Renderer::idMap(const Scene& scene, const View& view, const Progress& progress, IdMap::Depths depths) {
    const GlScope scope(m_parts->functions);
    return drawIdMap(m_parts->on(scene).gpu, bounded(view), depths, m_parts->tileSide, progress);
}

Probe Renderer::probe(const Scene& scene, const View& view, QPoint pixel) {
    const GlScope scope(m_parts->functions);
    GlResources& resources = m_parts->on(scene);
    const IdMap map = resources.picker.idMap(bounded(view), {pixel, pixel});
    const Lens lens = resources.gpu.eyeFor(bounded(view)).lens;
    if (map.ids.empty() || map.ids[0] == ObjectId::None)
        return {.rawDepth = lens.clearDepth()};
    return {map.depths[0], lens.rawDepth(map.depths[0]), lens.depthStep(map.depths[0]), stencilValueOf(map.ids[0])};
}

void Renderer::prepare(const Scene& scene) {
    const GlScope scope(m_parts->functions);
    m_parts->on(scene).gpu.meshes.updateDetails(MeshStore::Wait::Yes);
}

DepthRange Renderer::depthRange() const {
    return m_parts->resources->frame.depthRange();
}

double Renderer::gridSpacing() const {
    return m_parts->resources->gpu.gridSpacing;
}

RenderCounts Renderer::counts() const {
    return {m_parts->frames, m_parts->resources->frame.sceneDraws(), m_parts->resources->gpu.trianglesDrawn,
            m_parts->resources->gpu.pointsDrawn};
}

const DriverReport& Renderer::driver() const {
    return m_parts->driver;
}

} // namespace frisket
