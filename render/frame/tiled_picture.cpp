#include "render/frame/tiled_picture.h"

#include "render/frame/buffer_views.h"
#include "render/frame/kept_frame.h"
#include "render/gl/check_drawn.h"
#include "render/gl/functions.h"
#include "render/looks/style.h"
#include "render/passes/scene_pass.h"
#include "render/tiling.h"

#include <QImage>

namespace frisket {
namespace {

/// Lends the tiles the G-buffer of the whole view for as long as it lives.
class Surroundings {
public:
    Surroundings(GpuScene& gpu, const View& view, Eye eye, int reach) : m_gpu(gpu), m_targets(gpu) {
        constexpr int longestSide = 1024;
        const int scale = (std::max(view.size.width(), view.size.height()) - 1) / longestSide + 1;
        Lens& lens = eye.lens;
        lens.size = {(view.size.width() - 1) / scale + 1, (view.size.height() - 1) / scale + 1};
        lens.pixelSize *= scale;
        lens.pixelRatio /= scale;
        eye.region = lens.picture = lens.viewport();
        m_targets.fit(lens);
        FrameBudget frameBudget(gpu.abilities);
        drawInTurn(gpu, frameBudget, planScene(gpu, eye, view, m_targets.shown(), Quality::Full));
        const QSize spare = view.size - scale * lens.size;
        m_gbuffer = {&m_targets.shown().work[WorkTextures::Use::GBuffer], float(reach),
                     0.5F * glm::vec2(spare.width(), spare.height()), float(scale)};
        gpu.farGBuffer = &m_gbuffer;
    }
    ~Surroundings() { m_gpu.farGBuffer = nullptr; }
    Surroundings(const Surroundings&) = delete;
    Surroundings& operator=(const Surroundings&) = delete;

private:
    GpuScene& m_gpu;
    FrameTargets m_targets;
    FarGBuffer m_gbuffer;
};

void readTile(KeptFrame& frame, const Lens& lens, QRect tile, QImage& image) {
    const GlTexture texture = makeTexture("picture", GL_RGBA8, lens.size);
    const GlFramebuffer target = makeFramebuffer(&texture, nullptr);
    frame.compose(target.name(), {});
    std::vector<std::uint32_t> pixels(std::size_t(tile.width()) * tile.height());
    readPixels(lens.fromView(tile), GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    for (int row = 0; row < tile.height(); ++row)
        std::copy_n(&pixels[std::size_t(row) * tile.width()], tile.width(),
                    reinterpret_cast<std::uint32_t*>(image.scanLine(tile.bottom() - row)) + tile.left());
}

template <class Value>
void placeTile(const std::vector<Value>& values, QRect tile, std::vector<Value>& all, int width) {
    for (int row = 0; row < tile.height() && !values.empty(); ++row)
        std::copy_n(&values[std::size_t(row) * tile.width()], tile.width(),
                    &all[std::size_t(tile.top() + row) * width + tile.left()]);
}

} // namespace

Result<QImage> drawPicture(GpuScene& gpu, const View& view, const Highlights& highlights, int tileSide,
                           const Progress& progress) {
    constexpr int reachOfBlur = 8; ///< Pixels over which the shade is averaged.
    QImage image(view.size, QImage::Format_RGBA8888_Premultiplied);
    if (image.isNull())
        return noMemoryFor(view.size);
    // False colours are scaled to what the whole view holds.
    const Tiling tiling(view, isFalseColor(view.buffer) ? 0 : tileSide);
    // Without its clusters, each slice would draw all of a large mesh.
    if (gpu.abilities.giveWay)
        gpu.meshes.updateDetails(MeshStore::Wait::Yes, Levels::Skip);
    const Eye whole = gpu.eyeFor(view);
    const bool isShaded = Style(gpu.scene->settings(), view, gpu.partStyles).isInStudio();
    std::optional<Surroundings> surroundings;
    if (isShaded && tiling.isDivided())
        surroundings.emplace(gpu, view, whole, tiling.margin() - reachOfBlur);

    Picker picker(gpu, 0);
    KeptFrame frame(gpu, picker, KeptFrame::Refining::BySamples);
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
        readTile(frame, eye.lens, tiles[index], image);
    }
    if (const Result<> drawn = checkDrawn(view.size); !drawn)
        return fail(drawn.error().message);
    return image;
}

Result<IdMap> drawIdMap(GpuScene& gpu, const View& view, IdMap::Depths depths, int tileSide, const Progress& progress) {
    const std::size_t pixels = std::size_t(view.size.width()) * view.size.height();
    IdMap map{view.size, ObjectIds(pixels), std::vector<float>(depths == IdMap::Depths::Read ? pixels : 0)};
    Picker picker(gpu, tileSide);
    const std::vector<QRect> tiles = Tiling(view, tileSide).tiles();
    for (std::size_t index = 0; index < tiles.size(); ++index) {
        if (!progress.reach(double(index) / double(tiles.size())))
            return cancelled();
        const IdMap part = picker.idMap(view, tiles[index], Picker::Among::All, depths);
        if (const Result<> drawn = checkDrawn(view.size); !drawn)
            return fail(drawn.error().message);
        placeTile(part.ids, tiles[index], map.ids, view.size.width());
        placeTile(part.depths, tiles[index], map.depths, view.size.width());
    }
    return map;
}

} // namespace frisket
