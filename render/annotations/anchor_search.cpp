#include "render/annotations/anchor_search.h"

#include "core/drawing/label_anchors.h"
#include "render/picking/id_buffer.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

constexpr double mostPixels = 2560 * 1600;

/// Odd, so that a square has a middle pixel.
int coarsenessFor(QSize size) {
    int side = 1;
    while (double(size.width()) * size.height() > mostPixels * side * side)
        side += 2;
    return side;
}

/// An equal number of pixels is left over at each end, so that both views have the same centre.
int coarseLength(int length, int coarseness) {
    const int fitting = length / coarseness;
    return fitting - (length - fitting) % 2;
}

/// What a label on this object may point at: the object, or if it is a group, its members.
ObjectIds targetsOf(const Scene& scene, ObjectId part) {
    if (part == ObjectId::None)
        return {};
    return scene.object(part).mesh ? ObjectIds{part} : scene.withDescendants({&part, 1});
}

void append(IdMap& map, const IdMap& band) {
    map.ids.insert(map.ids.end(), band.ids.begin(), band.ids.end());
    map.depths.insert(map.depths.end(), band.depths.begin(), band.depths.end());
}

} // namespace

AnchorSearch::AnchorSearch(const Scene& scene, ObjectIds labels, const View& view)
    : m_labels(std::move(labels)), m_view(view) {
    const int coarseness = coarsenessFor(view.size);
    m_view.size = {coarseLength(view.size.width(), coarseness), coarseLength(view.size.height(), coarseness)};
    if (coarseness > 1) {
        const double share = double(m_view.size.height()) * coarseness / view.size.height();
        Camera& camera = m_view.camera;
        camera.orthoHeight *= share;
        camera.fovDegrees = glm::degrees(2 * std::atan(share * std::tan(glm::radians(camera.fovDegrees) / 2)));
        m_view.pixelRatio = std::max(1.0, view.pixelRatio / coarseness);
    }
    const QSizeF leftOver = QSizeF(view.size - m_view.size * coarseness) / 2;
    m_toView.scale(1 / view.pixelRatio, 1 / view.pixelRatio)
        .translate(leftOver.width(), leftOver.height())
        .scale(coarseness, coarseness);
    m_map.size = m_view.size;
    const auto isOnGhost = [&](ObjectId label) {
        return std::ranges::any_of(targetsOf(scene, scene.parent(label)),
                                   [&](ObjectId id) { return scene.object(id).isGhost; });
    };
    if (std::ranges::any_of(m_labels, isOnGhost))
        m_ghosts.size = m_view.size;
}

void AnchorSearch::read(IdBuffer& idBuffer, int rows) {
    const QRect band(0, m_nextRow, m_view.size.width(), std::min(rows, m_view.size.height() - m_nextRow));
    m_nextRow += band.height();
    const IdMap all = idBuffer.idMap(m_view, band);
    append(m_map, all);
    if (m_ghosts.size.isEmpty())
        return;
    IdMap ghosts = idBuffer.idMap(m_view, band, IdBuffer::Among::Ghosts);
    for (std::size_t at = 0; at < ghosts.ids.size(); ++at)
        if (all.ids[at] != ObjectId::None && all.ids[at] != ghosts.ids[at] && all.depths[at] <= ghosts.depths[at])
            ghosts.ids[at] = ObjectId::None;
    append(m_ghosts, ghosts);
}

std::vector<AnchoredLabel> AnchorSearch::anchors(const Scene& scene, std::span<const QRectF> covered) const {
    std::vector<QRect> coveredPixels;
    for (const QRectF& box : covered)
        coveredPixels.push_back(m_toView.inverted().mapRect(box).toAlignedRect());
    std::vector<AnchoredLabel> labels;
    for (const ObjectId id : m_labels)
        labels.push_back({id, std::nullopt});

    // A leader that ends on a ghost with a part behind it could mean either, so that is the last resort.
    for (const IdMap* map : {&m_map, &m_ghosts}) {
        if (map->ids.empty())
            continue;
        const std::unordered_map<ObjectId, Spot> spots = findSpots({map->size, map->ids}, coveredPixels);
        for (auto& [id, anchor] : labels) {
            for (const ObjectId target : anchor ? ObjectIds() : targetsOf(scene, scene.parent(id))) {
                const auto found = spots.find(target);
                if (found == spots.end() || (anchor && anchor->clearance >= found->second.clearance))
                    continue;
                const QPoint pixel = found->second.pixel;
                const glm::dvec2 centre(pixel.x() + 0.5, pixel.y() + 0.5);
                const double depth = map->depths[std::size_t(pixel.y()) * map->size.width() + pixel.x()];
                anchor = {m_toView.map(QPointF(centre.x, centre.y)),
                          m_view.camera.pointAt(centre, depth, {map->size.width(), map->size.height()}), target,
                          found->second.clearance};
            }
        }
    }
    return labels;
}

std::vector<QPointF> AnchorSearch::outline() const {
    std::vector<QPointF> points = outlineOf({m_map.size, m_map.ids});
    for (QPointF& point : points)
        point = m_toView.map(point);
    return points;
}

} // namespace frisket
