#include "render/picking/id_buffer.h"

#include "render/camera/tiling.h"
#include "render/gl/functions.h"
#include "render/passes/cap_pass.h"
#include "render/passes/cutter_pass.h"
#include "render/passes/occlusion_culling.h"
#include "render/picking/shared_values.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {
namespace {

/// What a pick draws of its candidates.
struct Pickable {
    Pickable(SceneCache& cache, const Eye& eye, std::span<const BodyIndex> candidates)
        : items(cache.list.itemsOf(candidates)) {
        const auto [solid, ghosts] = cache.list.solidAndGhosts(candidates);
        capped = findCapped(cache, eye, solid);
        cappedGhosts = findCapped(cache, eye, ghosts);
    }

    bool hasCaps() const { return !capped.isEmpty() || !cappedGhosts.isEmpty(); }

    std::vector<ItemIndex> items;
    CappedSolids capped;
    CappedSolids cappedGhosts;
};

/// Draws in the picture's order, so that the last surface to pass the depth test is the one that the picture shows.
/// Translucent surfaces write depth here, so that the nearest takes the click.
void drawInOrder(SceneCache& cache, const Eye& eye, const Pickable& pickable, const SurfacePass& pass) {
    const auto draw = [&](Phase phase) {
        drawSurfaces(cache, eye, itemsInPhase(cache.list, pickable.items, phase), pass);
    };
    // Ghosts come first and leave no depth, so they keep only the pixels where there is nothing else.
    if (!itemsInPhase(cache.list, pickable.items, Phase::Ghost).empty()) {
        draw(Phase::Ghost);
        drawCaps(cache, eye, pickable.cappedGhosts.opaque, {&pass, 1});
        clear({.depth = eye.lens.clearDepth()}, eye.region);
    }
    draw(Phase::Opaque);
    drawCaps(cache, eye, pickable.capped.opaque, {&pass, 1});
    for (const Phase phase : {Phase::Opening, Phase::CustomDepth, Phase::Translucent})
        draw(phase);
    drawCaps(cache, eye, pickable.capped.translucent, {&pass, 1});
    draw(Phase::Helper);
}

} // namespace

Eye IdBuffer::begin(const View& view, QRect area) {
    Eye eye = Tiling(view, m_tileSide).eyeFor(m_cache.eyeFor(view), area);
    // As large as the picture's target, so that every vertex lands exactly where it does in the picture.
    const ScratchTarget& scratch = m_cache.device.scratch.fit(eye.lens.size, eye.lens.order);
    beginEye(m_cache, eye);
    bind(scratch.withFloats);
    return eye;
}

std::vector<BodyIndex> IdBuffer::candidatesFor(const View& view, const Eye& eye, ObjectSpan ignored) const {
    if (eye.region.isEmpty())
        return {};
    std::vector<BodyIndex> candidates = m_cache.list.bodiesInView(eye, view.showsHelpers, m_cache.options.culls);
    if (!ignored.empty()) {
        ObjectIds absent = m_cache.scene->withDescendants(ignored);
        std::sort(absent.begin(), absent.end());
        std::erase_if(candidates, [&](BodyIndex index) {
            return std::binary_search(absent.begin(), absent.end(), m_cache.list.body(index).id);
        });
    }
    return candidates;
}

IdBuffer::Readback IdBuffer::read(const Eye& eye, std::span<const BodyIndex> candidates, Depths depths) {
    const std::size_t pixels = eye.region.isEmpty() ? 0 : std::size_t(eye.region.width()) * eye.region.height();
    Readback readback{std::vector<std::uint32_t>(pixels), std::vector<float>(depths == Depths::Read ? pixels : 0)};
    const Pickable pickable(m_cache, eye, candidates);
    const int shift = stencil::digitShift(pickable.hasCaps());
    m_references.resize(m_cache.list.bodyCount());
    SurfacePass pass{.state = {.depthTest = Compare::Less,
                               .writesDepth = true,
                               .stencil = {.writeMask = std::uint8_t(0xFF << shift), .onPass = StencilOp::Replace}},
                     .references = m_references};
    std::vector<std::uint8_t> digits(pixels);
    const auto drawAndRead = [&](bool readsDepths) {
        pass.output = readsDepths ? Output::Distance : Output::Nothing;
        bind(readsDepths ? m_cache.device.scratch.withFloats : stencilTarget());
        clear({glm::vec4(0), eye.lens.clearDepth(), true}, eye.region);
        drawInOrder(m_cache, eye, pickable, pass);

        readPixels(eye.region, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, digits.data());
        if (readsDepths)
            readPixels(eye.region, GL_RED, GL_FLOAT, readback.depths.data());
    };

    if (const auto shared = !pickable.hasCaps() ? shareValues(m_cache, eye, candidates) : std::vector<SharedValue>();
        !shared.empty()) {
        for (std::size_t index = 0; index < candidates.size(); ++index)
            m_references[candidates[index]] = shared[index].value;
        drawAndRead(depths == Depths::Read);
        numberPixels(shared, eye.region.width(), digits, readback.numbers);
        return readback;
    }
    for (int place = 0; (candidates.size() >> place) != 0; place += 8 - shift) {
        for (std::size_t index = 0; index < candidates.size(); ++index)
            m_references[candidates[index]] = std::uint8_t((index + 1) >> place << shift);
        drawAndRead(place == 0 && depths == Depths::Read);
        for (std::size_t pixel = 0; pixel < pixels; ++pixel)
            readback.numbers[pixel] |= std::uint32_t(digits[pixel] >> shift) << place;
    }
    // A driver that has lost its memory can answer anything.
    std::replace_if(
        readback.numbers.begin(), readback.numbers.end(),
        [&](std::uint32_t number) { return number > candidates.size(); }, 0);
    return readback;
}

IdMap IdBuffer::idMap(const View& view, QRect area, Among among, Depths depths) {
    const Eye eye = begin(view, area);
    std::vector<BodyIndex> candidates = candidatesFor(view, eye);
    if (among == Among::Ghosts)
        candidates = m_cache.list.solidAndGhosts(candidates)[1];
    removeOccluded(m_cache, eye, candidates);
    const Readback readback = read(eye, candidates, depths);
    IdMap map{eye.region.size(), ObjectIds(readback.numbers.size()), std::vector<float>(readback.depths.size())};
    const std::size_t width = map.size.width();
    for (std::size_t at = 0; at < readback.numbers.size(); ++at) {
        if (readback.numbers[at] == 0)
            continue;
        const std::size_t fromTop = (map.size.height() - 1 - at / width) * width + at % width;
        map.ids[fromTop] = m_cache.list.body(candidates[readback.numbers[at] - 1]).id;
        if (depths == Depths::Read)
            map.depths[fromTop] = readback.depths[at];
    }
    return map;
}

std::vector<float> IdBuffer::overdraw(const View& view) {
    const Eye eye = begin(view, {QPoint(0, 0), view.size});
    const std::vector<BodyIndex> candidates = candidatesFor(view, eye);
    clear({glm::vec4(0), eye.lens.clearDepth(), true}, eye.region);
    drawInOrder(m_cache, eye, {m_cache, eye, candidates},
                {.output = Output::Solid, .state = {.blend = Blend::Add}, .objectDepth = ObjectDepth::None});
    std::vector<float> counts(std::size_t(view.size.width()) * view.size.height());
    readPixels(eye.region, GL_RED, GL_FLOAT, counts.data());
    return counts;
}

} // namespace frisket
