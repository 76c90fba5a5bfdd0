#include "render/picking/picker.h"

#include "render/gl/functions.h"
#include "render/passes/cap_pass.h"
#include "render/passes/cutter_pass.h"
#include "render/passes/hidden_bodies.h"
#include "render/picking/shared_values.h"
#include "render/stencil_bits.h"
#include "render/tiling.h"

#include <QImage>
#include <QPainter>

#include <algorithm>

namespace frisket {
namespace {

QRect squareAround(QPoint pixel, int radius) {
    return {pixel - QPoint(radius, radius), pixel + QPoint(radius, radius)};
}

/// What a pick draws of its candidates.
struct Pickable {
    Pickable(GpuScene& gpu, const Eye& eye, std::span<const BodyIndex> candidates)
        : items(gpu.list.itemsOf(candidates)) {
        const auto [solid, ghosts] = gpu.list.solidAndGhosts(candidates);
        capped = findCapped(gpu, eye, solid);
        cappedGhosts = findCapped(gpu, eye, ghosts);
    }

    bool hasCaps() const { return !capped.isEmpty() || !cappedGhosts.isEmpty(); }

    std::vector<ItemIndex> items;
    CappedSolids capped;
    CappedSolids cappedGhosts;
};

/// Draws in the picture's order, so that the last surface to pass the depth test is the one that the picture shows.
/// Translucent surfaces write depth here, so that the nearest takes the click.
void drawInOrder(GpuScene& gpu, const Eye& eye, const Pickable& pickable, const SurfacePass& pass) {
    const auto draw = [&](Phase phase) { drawSurfaces(gpu, eye, itemsInPhase(gpu.list, pickable.items, phase), pass); };
    // Ghosts come first and leave no depth, so they keep only the pixels where there is nothing else.
    if (!itemsInPhase(gpu.list, pickable.items, Phase::Ghost).empty()) {
        draw(Phase::Ghost);
        drawCaps(gpu, eye, pickable.cappedGhosts.opaque, {&pass, 1});
        clear({.depth = eye.lens.clearDepth()}, eye.region);
    }
    draw(Phase::Opaque);
    drawCaps(gpu, eye, pickable.capped.opaque, {&pass, 1});
    for (const Phase phase : {Phase::Opening, Phase::Late, Phase::Translucent})
        draw(phase);
    drawCaps(gpu, eye, pickable.capped.translucent, {&pass, 1});
    draw(Phase::Helper);
}

/// Non-zero inside the lasso, with the region's rows from the bottom.
QImage lassoMask(const QPolygon& lasso, const Eye& eye) {
    QImage mask(eye.region.size(), QImage::Format_Grayscale8);
    mask.fill(0);
    QPainter painter(&mask);
    painter.setPen(Qt::white);
    painter.setBrush(Qt::white);
    painter.drawPolygon(lasso.translated(-eye.lens.toView(eye.region).topLeft()), Qt::WindingFill);
    painter.end();
    return mask.mirrored();
}

} // namespace

Eye Picker::begin(const View& view, QRect area) {
    Eye eye = Tiling(view, m_tileSide).eyeFor(m_gpu.eyeFor(view), area);
    // As large as the picture's target, so that every vertex lands exactly where it does in the picture.
    if (m_size != eye.lens.size || m_order != eye.lens.order) {
        m_size = eye.lens.size;
        m_order = eye.lens.order;
        m_distance = makeTexture("pick distance", GL_R32F, m_size);
        m_depthStencil = makeDepthStencil("pick depth and stencil", m_order, m_size);
        m_target = makeFramebuffer(&m_distance, &m_depthStencil);
        m_stencilTarget = makeFramebuffer(nullptr, &m_depthStencil);
    }
    beginEye(m_gpu, eye);
    bind(m_target);
    return eye;
}

std::vector<BodyIndex> Picker::candidatesFor(const View& view, const Eye& eye, ObjectSpan ignored) const {
    if (eye.region.isEmpty())
        return {};
    std::vector<BodyIndex> candidates = m_gpu.list.bodiesInView(eye, view.showsHelpers, m_gpu.abilities.culls);
    if (!ignored.empty()) {
        ObjectIds absent = m_gpu.scene->withDescendants(ignored);
        std::sort(absent.begin(), absent.end());
        std::erase_if(candidates, [&](BodyIndex index) {
            return std::binary_search(absent.begin(), absent.end(), m_gpu.list.body(index).id);
        });
    }
    return candidates;
}

Picker::Reading Picker::read(const Eye& eye, std::span<const BodyIndex> candidates, Depths depths) {
    const std::size_t pixels = eye.region.isEmpty() ? 0 : std::size_t(eye.region.width()) * eye.region.height();
    Reading reading{std::vector<std::uint32_t>(pixels), std::vector<float>(depths == Depths::Read ? pixels : 0)};
    const Pickable pickable(m_gpu, eye, candidates);
    const int shift = stencil::digitShift(pickable.hasCaps());
    m_references.resize(m_gpu.list.bodyCount());
    SurfacePass pass{.state = {.depthTest = Compare::Less,
                               .writesDepth = true,
                               .stencil = {.writeMask = std::uint8_t(0xFF << shift), .onPass = StencilOp::Replace}},
                     .references = m_references};
    std::vector<std::uint8_t> digits(pixels);
    const auto drawAndRead = [&](bool readsDepths) {
        pass.output = readsDepths ? Output::Distance : Output::Nothing;
        bind(readsDepths ? m_target : m_stencilTarget);
        clear({glm::vec4(0), eye.lens.clearDepth(), true}, eye.region);
        drawInOrder(m_gpu, eye, pickable, pass);

        readPixels(eye.region, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, digits.data());
        if (readsDepths)
            readPixels(eye.region, GL_RED, GL_FLOAT, reading.depths.data());
    };

    if (const auto shared = !pickable.hasCaps() ? shareValues(m_gpu, eye, candidates) : std::vector<SharedValue>();
        !shared.empty()) {
        for (std::size_t index = 0; index < candidates.size(); ++index)
            m_references[candidates[index]] = shared[index].value;
        drawAndRead(depths == Depths::Read);
        numberPixels(shared, eye.region.width(), digits, reading.numbers);
        return reading;
    }
    for (int place = 0; (candidates.size() >> place) != 0; place += 8 - shift) {
        for (std::size_t index = 0; index < candidates.size(); ++index)
            m_references[candidates[index]] = std::uint8_t((index + 1) >> place << shift);
        drawAndRead(place == 0 && depths == Depths::Read);
        for (std::size_t pixel = 0; pixel < pixels; ++pixel)
            reading.numbers[pixel] |= std::uint32_t(digits[pixel] >> shift) << place;
    }
    // A driver that has lost its memory can answer anything.
    std::replace_if(
        reading.numbers.begin(), reading.numbers.end(),
        [&](std::uint32_t number) { return number > candidates.size(); }, 0);
    return reading;
}

std::optional<Picker::Found> Picker::nearest(const View& view, const Eye& eye, std::span<const BodyIndex> candidates,
                                             QPoint pixel, int radius, NearMisses nearMisses) {
    const Reading reading = read(eye, candidates, Depths::Read);
    const QRect area = eye.lens.toView(eye.region);
    std::optional<Found> found;
    std::tuple<bool, int, float> best; // Lines and points first, then by distance on the screen, then by depth.
    for (std::size_t at = 0; at < reading.numbers.size(); ++at) {
        if (reading.numbers[at] == 0)
            continue;
        const QPoint place(area.left() + int(at % area.width()), area.bottom() - int(at / area.width()));
        const int squared = QPoint::dotProduct(place - pixel, place - pixel);
        const Body& body = m_gpu.list.body(candidates[reading.numbers[at] - 1]);
        const bool isSurface = body.role != BodyRole::Thin && body.role != BodyRole::Helper;
        const int reach = isSurface && nearMisses == NearMisses::OfLinesAndPoints ? 0 : radius;
        const std::tuple rank(isSurface, squared, reading.depths[at]);
        if (squared > reach * reach || (found && rank >= best))
            continue;
        best = rank;
        const glm::dvec3 position = view.camera.pointAt({place.x() + 0.5, place.y() + 0.5}, reading.depths[at],
                                                        {view.size.width(), view.size.height()});
        found = {{body.id, position}, isSurface && squared > 0};
    }
    return found;
}

std::optional<Hit> Picker::pick(const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
    const Eye eye = begin(view, squareAround(pixel, radius));
    const std::vector<BodyIndex> candidates = candidatesFor(view, eye, ignored);
    const std::optional<Found> found = nearest(view, eye, candidates, pixel, radius, NearMisses::OfAnything);
    return found ? std::optional(found->hit) : std::nullopt;
}

std::vector<Hit> Picker::pickAll(const View& view, QPoint pixel, int radius) {
    const Eye eye = begin(view, squareAround(pixel, radius));
    std::vector<BodyIndex> candidates = candidatesFor(view, eye);
    std::vector<Hit> hits;
    NearMisses nearMisses = NearMisses::OfAnything;
    while (const std::optional<Found> found = nearest(view, eye, candidates, pixel, radius, nearMisses)) {
        hits.push_back(found->hit);
        std::erase_if(candidates, [&](BodyIndex index) { return m_gpu.list.body(index).id == found->hit.id; });
        // Once something is really under the pixel, its neighbours on the screen are not "behind" it.
        if (!found->isNearMissOfSurface)
            nearMisses = NearMisses::OfLinesAndPoints;
    }
    if (!hits.empty())
        std::stable_sort(hits.begin() + 1, hits.end(), [&](const Hit& a, const Hit& b) {
            return view.camera.depthOf(a.position) < view.camera.depthOf(b.position);
        });
    return hits;
}

ObjectIds Picker::pickArea(const View& view, QRect box, const QPolygon* lasso, Reach reach) {
    const Eye eye = begin(view, box);
    std::vector<BodyIndex> candidates = candidatesFor(view, eye);
    const QImage mask = lasso && !candidates.empty() ? lassoMask(*lasso, eye) : QImage();
    const auto isInside = [&](int column, int row) { return mask.isNull() || mask.constScanLine(row)[column] != 0; };
    ObjectIds taken;
    // To see through, take away what was found and look again, until nothing more shows.
    for (bool hasFound = !candidates.empty(); hasFound;) {
        std::vector<BodyIndex> shown = candidates;
        dropHidden(m_gpu, eye, shown);
        const Reading reading = read(eye, shown, Depths::Skip);
        std::vector<std::uint8_t> isFound(shown.size() + 1);
        for (int row = 0, at = 0; row < eye.region.height(); ++row)
            for (int column = 0; column < eye.region.width(); ++column, ++at)
                isFound[reading.numbers[at]] |= isInside(column, row) ? 1 : 0;
        std::vector<BodyIndex> found;
        for (std::size_t index = 0; index < shown.size(); ++index) {
            if (isFound[index + 1]) {
                found.push_back(shown[index]);
                taken.push_back(m_gpu.list.body(shown[index]).id);
            }
        }
        std::vector<BodyIndex> rest;
        std::ranges::set_difference(candidates, found, std::back_inserter(rest));
        hasFound = reach == Reach::Through && !found.empty();
        candidates = std::move(rest);
    }
    // What is too small to cover a pixel's centre is still in the box.
    for (const BodyIndex index : reach == Reach::Through ? candidates : std::vector<BodyIndex>()) {
        const Box& bounds = m_gpu.list.boundsOf(index);
        const std::optional<glm::dvec2> centre =
            view.camera.project(bounds.centre(), {view.size.width(), view.size.height()});
        if (!centre || bounds.diagonal() > 2 * eye.lens.pixelSizeAt(view.camera.depthOf(bounds.centre())))
            continue;
        const QPoint pixel =
            eye.lens.fromView({int(std::floor(centre->x)), int(std::floor(centre->y)), 1, 1}).topLeft();
        if (eye.region.contains(pixel) && isInside(pixel.x() - eye.region.left(), pixel.y() - eye.region.top()))
            taken.push_back(m_gpu.list.body(index).id);
    }
    std::sort(taken.begin(), taken.end());
    taken.erase(std::unique(taken.begin(), taken.end()), taken.end());
    return taken;
}

IdMap Picker::idMap(const View& view, QRect area, Among among, Depths depths) {
    const Eye eye = begin(view, area);
    std::vector<BodyIndex> candidates = candidatesFor(view, eye);
    if (among == Among::Ghosts)
        candidates = m_gpu.list.solidAndGhosts(candidates)[1];
    dropHidden(m_gpu, eye, candidates);
    const Reading reading = read(eye, candidates, depths);
    IdMap map{eye.region.size(), ObjectIds(reading.numbers.size()), std::vector<float>(reading.depths.size())};
    const std::size_t width = map.size.width();
    for (std::size_t at = 0; at < reading.numbers.size(); ++at) {
        if (reading.numbers[at] == 0)
            continue;
        const std::size_t fromTop = (map.size.height() - 1 - at / width) * width + at % width;
        map.ids[fromTop] = m_gpu.list.body(candidates[reading.numbers[at] - 1]).id;
        if (depths == Depths::Read)
            map.depths[fromTop] = reading.depths[at];
    }
    return map;
}

std::vector<float> Picker::overdraw(const View& view) {
    const Eye eye = begin(view, {QPoint(0, 0), view.size});
    const std::vector<BodyIndex> candidates = candidatesFor(view, eye);
    clear({glm::vec4(0), eye.lens.clearDepth(), true}, eye.region);
    drawInOrder(m_gpu, eye, {m_gpu, eye, candidates},
                {.output = Output::Solid, .state = {.blend = Blend::Add}, .ownDepth = OwnDepth::None});
    std::vector<float> counts(std::size_t(view.size.width()) * view.size.height());
    readPixels(eye.region, GL_RED, GL_FLOAT, counts.data());
    return counts;
}

} // namespace frisket
