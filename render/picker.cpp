#include "render/picker.h"

#include "render/annotations/annotation_layer.h"
#include "render/annotations/annotation_pick.h"
#include "render/frame/buffer_views.h"
#include "render/gl/flip_rows.h"
#include "render/gl/functions.h"
#include "render/passes/occlusion_culling.h"

#include <QImage>
#include <QPainter>

#include <algorithm>

namespace frisket {
namespace {

QRect squareAround(QPoint pixel, int radius) {
    return {pixel - QPoint(radius, radius), pixel + QPoint(radius, radius)};
}

void passOver(LockedObjects locked, const SceneCache& cache, std::vector<BodyIndex>& candidates) {
    if (locked == LockedObjects::PassedOver)
        std::erase_if(candidates, [&](BodyIndex index) { return cache.scene->isLocked(cache.list.body(index).id); });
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
    return flipRows(std::move(mask));
}

} // namespace

Picker::Picker(std::shared_ptr<SceneCache> cache, int tileSide, std::shared_ptr<AnnotationLayer> annotations)
    : m_cache(std::move(cache)),
      m_annotations(annotations ? std::move(annotations) : std::make_shared<AnnotationLayer>()),
      m_idBuffer(*m_cache, tileSide), m_features(*m_cache) {}

/// With the marks of lights. Like the other helpers, they take clicks only in a view that shows those.
std::vector<Hit> Picker::annotationsAt(const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
    if (!view.showsHelpers)
        return {};
    m_annotations->follow(*m_cache->scene, view);
    std::vector<Hit> hits = pickLightMarks(*m_cache, view, {pixel, pixel});
    std::erase_if(hits, [&](const Hit& hit) { return std::ranges::count(ignored, hit.id) > 0; });
    std::ranges::copy(pickAnnotations(*m_cache, m_annotations->annotations().figures, view, pixel, radius, ignored),
                      std::back_inserter(hits));
    return hits;
}

std::optional<Picker::Found> Picker::nearest(const View& view, const Eye& eye, std::span<const BodyIndex> candidates,
                                             QPoint pixel, int radius, NearMisses nearMisses) {
    const IdBuffer::Readback readback = m_idBuffer.read(eye, candidates, IdMap::Depths::Read);
    const QRect area = eye.lens.toView(eye.region);
    std::optional<Found> found;
    std::tuple<bool, int, float> best; // Lines and points first, then by distance on the screen, then by depth.
    for (std::size_t at = 0; at < readback.numbers.size(); ++at) {
        if (readback.numbers[at] == 0)
            continue;
        const QPoint place(area.left() + int(at % area.width()), area.bottom() - int(at / area.width()));
        const int squared = QPoint::dotProduct(place - pixel, place - pixel);
        const Body& body = m_cache->list.body(candidates[readback.numbers[at] - 1]);
        const bool isSurface = body.role != BodyRole::LinesOrPoints && body.role != BodyRole::Helper;
        const int reach = isSurface && nearMisses == NearMisses::OfLinesAndPoints ? 0 : radius;
        const std::tuple rank(isSurface, squared, readback.depths[at]);
        if (squared > reach * reach || (found && rank >= best))
            continue;
        best = rank;
        const glm::dvec3 position = view.camera.pointAt({place.x() + 0.5, place.y() + 0.5}, readback.depths[at],
                                                        {view.size.width(), view.size.height()});
        found = {{body.id, position}, isSurface && squared > 0};
    }
    return found;
}

std::optional<Hit> Picker::pick(const Scene& scene, const View& view, QPoint pixel, int radius, ObjectSpan ignored,
                                LockedObjects locked) {
    const GlScope scope = m_cache->enter(scene);
    const View own = atLeastOnePixel(view);
    // A label can still be moved about on a locked part.
    const auto isLocked = [&](ObjectId id) {
        return scene.object(id).as<Light>() ? scene.isLocked(id) : scene.object(id).isLocked;
    };
    for (const Hit& over : annotationsAt(own, pixel, radius, ignored))
        if (locked == LockedObjects::Taken || !isLocked(over.id))
            return over;
    const Eye eye = m_idBuffer.begin(own, squareAround(pixel, radius));
    std::vector<BodyIndex> candidates = m_idBuffer.candidatesFor(own, eye, ignored);
    passOver(locked, *m_cache, candidates);
    const std::optional<Found> found = nearest(own, eye, candidates, pixel, radius, NearMisses::OfAnything);
    return found ? std::optional(found->hit) : std::nullopt;
}

std::vector<Hit> Picker::pickAll(const Scene& scene, const View& view, QPoint pixel, int radius) {
    const GlScope scope = m_cache->enter(scene);
    const View own = atLeastOnePixel(view);
    std::vector<Hit> hits = annotationsAt(own, pixel, radius, {});
    const std::ptrdiff_t firstBehind = std::ssize(hits) + 1;
    const Eye eye = m_idBuffer.begin(own, squareAround(pixel, radius));
    std::vector<BodyIndex> candidates = m_idBuffer.candidatesFor(own, eye);
    NearMisses nearMisses = NearMisses::OfAnything;
    while (const std::optional<Found> found = nearest(own, eye, candidates, pixel, radius, nearMisses)) {
        hits.push_back(found->hit);
        std::erase_if(candidates, [&](BodyIndex index) { return m_cache->list.body(index).id == found->hit.id; });
        // Once something is really under the pixel, its neighbours on the screen are not "behind" it.
        if (!found->isNearMissOfSurface)
            nearMisses = NearMisses::OfLinesAndPoints;
    }
    if (std::ssize(hits) > firstBehind)
        std::stable_sort(hits.begin() + firstBehind, hits.end(), [&](const Hit& a, const Hit& b) {
            return view.camera.depthOf(a.position) < view.camera.depthOf(b.position);
        });
    return hits;
}

FeatureRef Picker::pickFeature(const Scene& scene, const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
    const GlScope scope = m_cache->enter(scene);
    return m_features.pick(m_idBuffer, atLeastOnePixel(view), pixel, radius, ignored);
}

ObjectIds Picker::pickBox(const Scene& scene, const View& view, QRect box, Reach reach, LockedObjects locked) {
    return pickArea(scene, view, box.normalized(), nullptr, reach, locked);
}

ObjectIds Picker::pickLasso(const Scene& scene, const View& view, const QPolygon& lasso, Reach reach,
                            LockedObjects locked) {
    return pickArea(scene, view, lasso.boundingRect(), &lasso, reach, locked);
}

ObjectIds Picker::pickArea(const Scene& scene, const View& asked, QRect box, const QPolygon* lasso, Reach reach,
                           LockedObjects locked) {
    const GlScope scope = m_cache->enter(scene);
    const View view = atLeastOnePixel(asked);
    const Eye eye = m_idBuffer.begin(view, box);
    std::vector<BodyIndex> candidates = m_idBuffer.candidatesFor(view, eye);
    passOver(locked, *m_cache, candidates);
    const QImage mask = lasso && !candidates.empty() ? lassoMask(*lasso, eye) : QImage();
    const auto isInside = [&](int column, int row) { return mask.isNull() || mask.constScanLine(row)[column] != 0; };
    ObjectIds taken;
    // To see through, take away what was found and look again, until nothing more shows.
    for (bool hasFound = !candidates.empty(); hasFound;) {
        std::vector<BodyIndex> shown = candidates;
        removeOccluded(*m_cache, eye, shown);
        const IdBuffer::Readback readback = m_idBuffer.read(eye, shown, IdMap::Depths::Skip);
        std::vector<std::uint8_t> isFound(shown.size() + 1);
        for (int row = 0, at = 0; row < eye.region.height(); ++row)
            for (int column = 0; column < eye.region.width(); ++column, ++at)
                isFound[readback.numbers[at]] |= isInside(column, row) ? 1 : 0;
        std::vector<BodyIndex> found;
        for (std::size_t index = 0; index < shown.size(); ++index) {
            if (isFound[index + 1]) {
                found.push_back(shown[index]);
                taken.push_back(m_cache->list.body(shown[index]).id);
            }
        }
        std::vector<BodyIndex> rest;
        std::ranges::set_difference(candidates, found, std::back_inserter(rest));
        hasFound = reach == Reach::Through && !found.empty();
        candidates = std::move(rest);
    }
    // What is too small to cover a pixel's centre is still in the box.
    for (const BodyIndex index : reach == Reach::Through ? candidates : std::vector<BodyIndex>()) {
        const Box& bounds = m_cache->list.boundsOf(index);
        const std::optional<glm::dvec2> centre =
            view.camera.project(bounds.centre(), {view.size.width(), view.size.height()});
        if (!centre || bounds.diagonal() > 2 * eye.lens.pixelSizeAt(view.camera.depthOf(bounds.centre())))
            continue;
        const QPoint pixel =
            eye.lens.fromView({int(std::floor(centre->x)), int(std::floor(centre->y)), 1, 1}).topLeft();
        if (eye.region.contains(pixel) && isInside(pixel.x() - eye.region.left(), pixel.y() - eye.region.top()))
            taken.push_back(m_cache->list.body(index).id);
    }
    for (const Hit& light : pickLightMarks(*m_cache, view, box, lasso))
        if (locked == LockedObjects::Taken || !scene.isLocked(light.id))
            taken.push_back(light.id);
    std::sort(taken.begin(), taken.end());
    taken.erase(std::unique(taken.begin(), taken.end()), taken.end());
    return taken;
}

Probe Picker::probe(const Scene& scene, const View& view, QPoint pixel) {
    const GlScope scope = m_cache->enter(scene);
    const IdMap map = m_idBuffer.idMap(atLeastOnePixel(view), {pixel, pixel});
    const Lens lens = m_cache->eyeFor(atLeastOnePixel(view)).lens;
    if (map.ids.empty() || map.ids[0] == ObjectId::None)
        return {.rawDepth = lens.clearDepth()};
    return {map.depths[0], lens.rawDepth(map.depths[0]), lens.depthStep(map.depths[0]), stencilValueOf(map.ids[0])};
}

} // namespace frisket
