#include "render/renderer.h"

#include "render/annotations/annotation_layer.h"
#include "render/annotations/annotation_pick.h"
#include "render/frame/buffer_views.h"
#include "render/frame/kept_frame.h"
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

tl::unexpected<Error> noMemoryFor(QSize size) {
    return fail(QCoreApplication::translate("Renderer",
                                            "OpenGL could not draw a picture of %1 x %2 pixels. Try a smaller size.")
                    .arg(size.width())
                    .arg(size.height()));
}

/// A fault is the caller's to report, but for a lost context, which the context's owner must hear of too.
Result<> checkDrawn(QSize size) {
    collectGlErrors();
    const std::optional<Fault> fault = takeGlFault();
    if (!fault)
        return {};
    if (fault->kind == Fault::Kind::LostContext)
        logFault(*fault);
    // A texture that is too large is an ordinary error to OpenGL.
    return fault->kind == Fault::Kind::Error || fault->kind == Fault::Kind::OutOfMemory ? noMemoryFor(size)
                                                                                        : fail(fault->message());
}

/// All that holds OpenGL objects.
struct GlResources {
    explicit GlResources(const Abilities& abilities) : gpu(abilities) {}

    GpuScene gpu;
    Picker picker{gpu};
    KeptFrame frame{gpu, picker};
};

} // namespace

struct Renderer::Parts {
    GlFunctions functions;
    std::optional<GlResources> resources;
    bool preparesInBackground = true;
    AnnotationLayer annotations;
    AnnotationLayer pictureAnnotations;
    DriverReport driver;
    std::uint64_t frames = 0;

    GlResources& on(const Scene& scene) {
        resources->gpu.update(scene);
        if (preparesInBackground)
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

QSurfaceFormat Renderer::surfaceFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setVersion(4, 5);
    // Without it Qt asks for a forward-compatible context, which has no lines wider than a pixel.
    format.setOption(QSurfaceFormat::DeprecatedFunctions);
    // Without it a driver that drops its memory, as NVIDIA's does over a suspend, says nothing.
    format.setOption(QSurfaceFormat::ResetNotification);
    return format;
}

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
    parts->resources.emplace(findAbilities(options));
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
    const bool hasChanged = m_parts->annotations.follow(scene, bounded(view));
    if (!hasChanged && view.detail == Detail::Full)
        m_parts->annotations.refine(resources.picker, scene);
    resources.frame.update(bounded(view), highlights);
    m_parts->annotations.paint(scene, highlights);
    if (gl().glGetGraphicsResetStatus() != GL_NO_ERROR)
        logFault({Fault::Kind::LostContext, "The OpenGL context was reset"});
    ++m_parts->frames;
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

void Renderer::finish() {
    m_parts->functions.glFinish();
}

Result<QImage> Renderer::picture(const Scene& scene, const View& view, const Highlights& highlights,
                                 const Progress& progress) {
    const Result<Annotations> over = annotations(scene, view);
    if (!over)
        return fail(over.error().message);
    const GlScope scope(m_parts->functions);
    QImage image(view.size, QImage::Format_RGBA8888_Premultiplied);
    if (image.isNull())
        return noMemoryFor(view.size);
    // A frame of its own, so that the window's stays as it is and a large one is freed at once.
    GpuScene& gpu = m_parts->on(scene).gpu;
    gpu.creases.setWorksInBackground(false);
    Picker picker(gpu);
    KeptFrame frame(gpu, picker);
    int samples = 0;
    do {
        if (!progress.reach(double(samples) / view.samples))
            return cancelled();
        frame.update(view, highlights);
        // A driver is never left far behind: with dozens of frames queued, Zink in Mesa 25 can spin for ever.
        if (++samples % 4 == 0)
            gl().glFinish();
        if (const Result<> drawn = checkDrawn(view.size); !drawn)
            return fail(drawn.error().message);
    } while (!frame.isSettled());
    const GlTexture texture = makeTexture("picture", GL_RGBA8, view.size);
    const GlFramebuffer target = makeFramebuffer(&texture, nullptr);
    frame.compose(target.name(), {});
    readPixels(image.rect(), GL_RGBA, GL_UNSIGNED_BYTE, image.bits());
    if (const Result<> drawn = checkDrawn(view.size); !drawn)
        return fail(drawn.error().message);
    image.mirror();
    paintFigures(image, over->figures, view.pixelRatio, accentsOf(over->figures, scene, highlights));
    image.convertTo(view.background.a == 255 ? QImage::Format_RGB32 : QImage::Format_ARGB32);
    return image;
}

Result<Annotations> Renderer::annotations(const Scene& scene, const View& view) {
    AnnotationLayer& layer = m_parts->pictureAnnotations;
    layer.follow(scene, bounded(view));
    if (!layer.isSettled()) {
        const GlScope scope(m_parts->functions);
        Picker picker(m_parts->on(scene).gpu);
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
    if (!progress.reach(0))
        return cancelled();
    const GlScope scope(m_parts->functions);
    IdMap map = Picker(m_parts->on(scene).gpu).idMap(bounded(view), {QPoint(0, 0), view.size});
    if (const Result<> drawn = checkDrawn(view.size); !drawn)
        return fail(drawn.error().message);
    if (depths == IdMap::Depths::Skip)
        map.depths = {};
    return map;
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
    return {m_parts->frames, m_parts->resources->frame.sceneDraws(), m_parts->resources->gpu.trianglesDrawn};
}

const DriverReport& Renderer::driver() const {
    return m_parts->driver;
}

} // namespace frisket
