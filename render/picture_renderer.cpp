#include "render/picture_renderer.h"

#include "render/camera/tiling.h"
#include "render/frame/cached_frame.h"
#include "render/frame/scene_pass.h"
#include "render/gl/functions.h"
#include "render/passes/style.h"

#include <QCoreApplication>
#include <QImage>

namespace frisket {
namespace {

tl::unexpected<Error> noMemoryFor(QSize size) {
    return fail(QCoreApplication::translate("Renderer",
                                            "OpenGL could not draw a picture of %1 x %2 pixels. Try a smaller size.")
                    .arg(size.width())
                    .arg(size.height()));
}

/// Fails if OpenGL had a fault while drawing a picture of this size.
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

/// A window may share the cache, and leave work to other threads.
GlScope enterExactly(SceneCache& cache, const Scene& scene) {
    cache.setWorksInBackground(false);
    return cache.enter(scene);
}

/// Draws the whole view at a small size into `targets`, which must outlive the result.
FarGBuffer drawFarGBuffer(SceneCache& cache, FrameTargets& targets, FrameBudget budget, const View& view, Eye eye,
                          int reach) {
    constexpr int longestSide = 1024;
    const int scale = (std::max(view.size.width(), view.size.height()) - 1) / longestSide + 1;
    Lens& lens = eye.lens;
    lens.size = {(view.size.width() - 1) / scale + 1, (view.size.height() - 1) / scale + 1};
    lens.pixelSize *= scale;
    lens.pixelRatio /= scale;
    eye.region = lens.picture = lens.viewport();
    targets.fit(lens);
    targets.state.keepsGBuffer = true;
    drawYielding(cache, budget, planScene(cache, eye, view, targets.front(), Quality::Full));
    const QSize leftOver = view.size - scale * lens.size;
    return {&targets.front().texture(TransientTextures::Use::GBuffer), float(reach),
            0.5F * glm::vec2(leftOver.width(), leftOver.height()), float(scale)};
}

void readTile(const Device& device, CachedFrame& frame, const Lens& lens, QRect tile, QImage& image) {
    constexpr int bandRows = 128;
    const bool hasScratch = device.scratch.size == lens.size;
    const GlTexture own = hasScratch ? GlTexture() : makeTexture("picture", GL_RGBA8, lens.size);
    const GlFramebuffer target = makeFramebuffer(hasScratch ? &device.scratch.bytes : &own, nullptr);
    frame.compose(target.name(), {});
    std::vector<std::uint32_t> pixels(std::size_t(tile.width()) * bandRows);
    for (int top = tile.top(); top <= tile.bottom(); top += bandRows) {
        const QRect band = QRect(tile.left(), top, tile.width(), bandRows) & tile;
        readPixels(lens.fromView(band), GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        for (int row = 0; row < band.height(); ++row)
            std::copy_n(&pixels[std::size_t(row) * band.width()], band.width(),
                        reinterpret_cast<std::uint32_t*>(image.scanLine(band.bottom() - row)) + band.left());
    }
}

template <class Value>
void placeTile(const std::vector<Value>& values, QRect tile, std::vector<Value>& all, int width) {
    for (int row = 0; row < tile.height() && !values.empty(); ++row)
        std::copy_n(&values[std::size_t(row) * tile.width()], tile.width(),
                    &all[std::size_t(tile.top() + row) * width + tile.left()]);
}

} // namespace

Result<QImage> PictureRenderer::picture(const Scene& scene, const View& view, const Highlights& highlights,
                                        const Progress& progress) {
    const Result<Annotations> over = annotations(scene, view);
    if (!over)
        return fail(over.error().message);
    const GlScope scope = enterExactly(*m_cache, scene);
    Result<QImage> image = drawTiles(view, highlights, progress);
    if (!image)
        return image;
    paintFigures(*image, over->figures, view.pixelRatio, accentsOf(over->figures, scene, highlights));
    image->convertTo(view.background.a == 255 ? QImage::Format_RGB32 : QImage::Format_ARGB32);
    return image;
}

Result<Annotations> PictureRenderer::annotations(const Scene& scene, const View& view) {
    m_annotations.follow(scene, atLeastOnePixel(view));
    if (!m_annotations.isSettled()) {
        const GlScope scope = enterExactly(*m_cache, scene);
        IdBuffer idBuffer(*m_cache);
        m_annotations.settle(idBuffer, scene);
        if (const Result<> drawn = checkDrawn(view.size); !drawn) {
            m_annotations = {};
            return fail(drawn.error().message);
        }
    }
    return m_annotations.annotations();
}

Result<QImage> PictureRenderer::drawTiles(const View& view, const Highlights& highlights, const Progress& progress) {
    SceneCache& cache = *m_cache;
    constexpr int reachOfBlur = 8; ///< Pixels over which ambient occlusion is averaged.
    QImage image(view.size, QImage::Format_RGBA8888_Premultiplied);
    if (image.isNull())
        return noMemoryFor(view.size);
    // False colours are scaled to what the whole view holds.
    const Tiling tiling(view, isFalseColor(view.buffer) ? 0 : m_tileSide);
    // Without its clusters, each slice would draw all of a large mesh.
    if (m_budget.yield)
        cache.meshes.updateDetails(MeshStore::Wait::Yes, Levels::Skip);
    cache.lighting.dropCloseUps();
    const Eye whole = cache.eyeFor(view);
    const bool isShaded = Style(cache.scene->settings(), view, cache.partStyles).hasStudioLighting();
    CachedFrame frame(cache, Refining::BySamples, m_budget);
    FrameTargets farTargets(cache.device);
    if (isShaded && tiling.isDivided())
        frame.state().farGBuffer =
            drawFarGBuffer(cache, farTargets, FrameBudget(m_budget), view, whole, tiling.margin() - reachOfBlur);

    const std::vector<QRect> tiles = tiling.tiles();
    for (std::size_t index = 0; index < tiles.size(); ++index) {
        const Eye eye = tiling.eyeAround(whole, tiles[index], isShaded ? tiling.margin() : tiling.marginForLines());
        int samples = 0;
        do {
            if (!progress.reach((double(index) + double(samples) / view.samples) / double(tiles.size())))
                return cancelled();
            frame.update(view, eye, highlights);
            // A driver is never left far behind: with dozens of frames queued, Zink in Mesa 25 can spin for ever.
            if (++samples % 4 == 0)
                gl().glFinish();
            if (const Result<> drawn = checkDrawn(view.size); !drawn)
                return fail(drawn.error().message);
        } while (!frame.isSettled());
        readTile(cache.device, frame, eye.lens, tiles[index], image);
    }
    if (const Result<> drawn = checkDrawn(view.size); !drawn)
        return fail(drawn.error().message);
    return image;
}

Result<IdMap> PictureRenderer::idMap(const Scene& scene, const View& view, const Progress& progress,
                                     IdMap::Depths depths) {
    const GlScope scope = enterExactly(*m_cache, scene);
    const View own = atLeastOnePixel(view);
    const std::size_t pixels = std::size_t(own.size.width()) * own.size.height();
    IdMap map{own.size, ObjectIds(pixels), std::vector<float>(depths == IdMap::Depths::Read ? pixels : 0)};
    IdBuffer idBuffer(*m_cache, m_tileSide);
    const std::vector<QRect> tiles = Tiling(own, m_tileSide).tiles();
    for (std::size_t index = 0; index < tiles.size(); ++index) {
        if (!progress.reach(double(index) / double(tiles.size())))
            return cancelled();
        const IdMap part = idBuffer.idMap(own, tiles[index], IdBuffer::Among::All, depths);
        if (const Result<> drawn = checkDrawn(own.size); !drawn)
            return fail(drawn.error().message);
        placeTile(part.ids, tiles[index], map.ids, own.size.width());
        placeTile(part.depths, tiles[index], map.depths, own.size.width());
    }
    return map;
}

} // namespace frisket
