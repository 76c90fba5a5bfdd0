#include "render/annotations/annotation_pick.h"

#include "core/drawing/annotation.h"
#include "render/annotations/annotation_sprites.h"
#include "render/annotations/light_marks.h"
#include "render/cache/scene_cache.h"
#include "render/gl/functions.h"

#include <algorithm>

namespace frisket {
namespace {

/// The box of a long leader holds mostly nothing, and is not worth a texture.
bool hasInk(const QImage& image) {
    return std::any_of(image.constBits(), image.constBits() + image.sizeInBytes(),
                       [](uchar byte) { return byte != 0; });
}

/// For each pixel of the area, in rows from the top: 1 + the place of the last sprite with ink there, or 0.
std::vector<std::uint8_t> readNumbers(SceneCache& cache, std::span<const Sprite> sprites, QRect area) {
    // The target is never shown, so its rows may run as the images' do.
    const QRect whole(QPoint(), area.size());
    const GlTexture stencil = makeDepthStencil("annotation pick", DepthOrder::Standard, area.size());
    const GlFramebuffer target = makeFramebuffer(nullptr, &stencil);
    bind(target);
    gl().glViewport(0, 0, whole.width(), whole.height());
    clear({.depth = 1.0F, .zeroesStencil = true}, whole);
    std::uint8_t number = 0;
    for (const Sprite& sprite : sprites) {
        const QRect placed(sprite.topLeft - area.topLeft(), sprite.image.size());
        const GlTexture ink = makeTexture("annotation", GL_RGBA8, placed.size());
        writeTexels(ink, sprite.image.rect(), GL_RGBA, sprite.image.constBits());
        bindTexels(0, ink);
        cache.device.useFullscreen("copy", "SKIPS_CLEAR ");
        setUniform(0, glm::vec4(1, 1, -placed.left(), -placed.top()));
        apply({.stencil = {.reference = ++number, .writeMask = 0xFF, .onPass = StencilOp::Replace}}, placed);
        cache.device.drawFullscreen();
    }
    std::vector<std::uint8_t> numbers(std::size_t(whole.width()) * whole.height());
    readPixels(whole, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, numbers.data());
    return numbers;
}

} // namespace

std::vector<Hit> pickAnnotations(SceneCache& cache, std::span<const Annotation> figures, const View& view, QPoint pixel,
                                 int radius, ObjectSpan ignored) {
    constexpr std::size_t mostCandidates = 255;
    if (figures.empty())
        return {};
    const QRect area(pixel - QPoint(radius, radius), pixel + QPoint(radius, radius));
    const ObjectIds absent = cache.scene->withDescendants(ignored);
    std::vector<Sprite> sprites;
    std::vector<Hit> candidates;
    for (const Annotation& figure : figures) {
        if (figure.id == ObjectId::None)
            continue;
        Sprite sprite = spriteOf({&figure, 1}, view.pixelRatio, area);
        if (!hasInk(sprite.image) || std::ranges::count(absent, figure.id) > 0 || sprites.size() == mostCandidates)
            continue;
        sprites.push_back(std::move(sprite));
        candidates.push_back(
            {figure.id, view.camera.pointAt({pixel.x() + 0.5, pixel.y() + 0.5}, view.camera.depthOf(figure.position),
                                            {view.size.width(), view.size.height()})});
    }
    // To see through, take away what was found and look again.
    std::vector<Hit> hits;
    while (!sprites.empty()) {
        const std::vector<std::uint8_t> numbers = readNumbers(cache, sprites, area);
        std::pair<int, std::size_t> nearest(radius * radius + 1, 0);
        for (int at = 0; at < std::ssize(numbers); ++at) {
            const QPoint step(at % area.width() - radius, at / area.width() - radius);
            if (numbers[at] != 0 && numbers[at] <= sprites.size())
                nearest = std::min(nearest, {QPoint::dotProduct(step, step), numbers[at]});
        }
        if (nearest.second == 0)
            break;
        const auto found = std::ptrdiff_t(nearest.second - 1);
        hits.push_back(candidates[found]);
        candidates.erase(candidates.begin() + found);
        sprites.erase(sprites.begin() + found);
    }
    return hits;
}

std::vector<Hit> pickLightMarks(SceneCache& cache, const View& view, QRect box, const QPolygon* lasso) {
    std::vector<Sprite> sprites;
    std::vector<Hit> candidates;
    QRect area;
    for (LightMark& mark : lightMarks(*cache.scene, view)) {
        mark.beam.clear(); // It would take the clicks that are meant for what it crosses.
        Sprite sprite = spriteOf(mark, view.pixelRatio);
        if (const QRect inked = box & QRect(sprite.topLeft, sprite.image.size()); !inked.isEmpty()) {
            area |= inked;
            sprites.push_back(std::move(sprite));
            candidates.push_back(mark.place);
        }
    }
    std::vector<Hit> hits;
    for (bool hasFound = true; !sprites.empty() && std::exchange(hasFound, false);) {
        const std::vector<std::uint8_t> numbers = readNumbers(cache, sprites, area);
        std::array<bool, 256> isFound{};
        for (int at = 0; at < std::ssize(numbers); ++at) {
            const QPoint pixel = area.topLeft() + QPoint(at % area.width(), at / area.width());
            if (numbers[at] != 0 && !isFound[numbers[at]])
                isFound[numbers[at]] = !lasso || lasso->containsPoint(pixel, Qt::WindingFill);
        }
        for (std::ptrdiff_t index = std::ssize(sprites); index-- > 0;) {
            if (!isFound[index + 1])
                continue;
            hasFound = true;
            hits.push_back(candidates[index]);
            candidates.erase(candidates.begin() + index);
            sprites.erase(sprites.begin() + index);
        }
    }
    return hits;
}

} // namespace frisket
