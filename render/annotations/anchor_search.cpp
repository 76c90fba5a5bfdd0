#include "render/annotations/anchor_search.h"

#include "core/drawing/label_anchors.h"
#include "core/scene/pieces.h"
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

/// What a label on this object may point at: the object, or if it is a group or a piece, its members.
ObjectIds targetsOf(const Scene& scene, ObjectId part) {
    if (part == ObjectId::None)
        return {};
    const Object& object = scene.object(part);
    return object.mesh && object.grouping != Grouping::Piece ? ObjectIds{part} : scene.withDescendants({&part, 1});
}

WantedObjects targetsOfAll(const Scene& scene, std::span<const AnchoredLabel> labels) {
    WantedObjects targets(scene.idLimit());
    for (const AnchoredLabel& label : labels)
        for (const ObjectId id : targetsOf(scene, scene.parent(label.id)))
            targets[toIndex(id)] = true;
    return targets;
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
        labels.push_back({.id = id});

    // A leader that ends on a ghost with a part behind it could mean either, so that is the last resort.
    for (const IdMap* map : {&m_map, &m_ghosts}) {
        if (map->ids.empty())
            continue;
        if (scene.settings().labels.placement == LabelPlacement::Near)
            addRims(scene, *map, coveredPixels, labels);
        else
            addSpots(scene, *map, coveredPixels, labels);
    }
    return labels;
}

LabelAnchor AnchorSearch::anchorAt(const IdMap& map, ObjectId seen, const Spot& spot) const {
    const glm::dvec2 centre(spot.pixel.x() + 0.5, spot.pixel.y() + 0.5);
    const double depth = map.depths[std::size_t(spot.pixel.y()) * map.size.width() + spot.pixel.x()];
    return {.pixel = m_toView.map(QPointF(centre.x, centre.y)),
            .position = m_view.camera.pointAt(centre, depth, {map.size.width(), map.size.height()}),
            .seen = seen,
            .clearance = spot.clearance};
}

void AnchorSearch::addSpots(const Scene& scene, const IdMap& map, std::span<const QRect> covered,
                            std::vector<AnchoredLabel>& labels) const {
    const std::unordered_map<ObjectId, Spot> spots =
        findSpots({map.size, map.ids}, covered, targetsOfAll(scene, labels));
    for (AnchoredLabel& label : labels) {
        for (const ObjectId target : label.anchor ? ObjectIds() : targetsOf(scene, scene.parent(label.id))) {
            const auto found = spots.find(target);
            if (found != spots.end() && (!label.anchor || label.anchor->clearance < found->second.clearance))
                label.anchor = anchorAt(map, target, found->second);
        }
    }
}

void AnchorSearch::addRims(const Scene& scene, const IdMap& map, std::span<const QRect> covered,
                           std::vector<AnchoredLabel>& labels) const {
    // Of a group's members, only the few that show best are pointed at.
    constexpr std::size_t mostMembers = 3;
    constexpr double leastShare = 0.5;
    const std::unordered_map<ObjectId, Region> regions =
        findRegions({map.size, map.ids}, covered, dotRadiusFor(scene.settings().labels) / m_toView.m11(),
                    targetsOfAll(scene, labels));
    for (AnchoredLabel& label : labels) {
        ObjectIds seen = label.anchor ? ObjectIds() : targetsOf(scene, scene.parent(label.id));
        std::erase_if(seen, [&](ObjectId id) { return !regions.contains(id); });
        std::ranges::stable_sort(seen, std::greater(), [&](ObjectId id) { return regions.at(id).area; });
        for (std::size_t rank = 0; rank < seen.size(); ++rank) {
            const Region& region = regions.at(seen[rank]);
            label.area += region.area;
            if (rank >= mostMembers || region.area < leastShare * regions.at(seen[0]).area)
                continue;
            if (rank == 0) {
                label.anchor = anchorAt(map, seen[rank], region.deepest);
                label.anchor->isSmall = region.isSmall;
            }
            for (const Region::Rim& rim : region.rims) {
                LabelAnchor& choice = label.choices.emplace_back(anchorAt(map, seen[rank], {rim.pixel}));
                choice.outward = rim.outward;
                choice.isSmall = region.isSmall;
            }
        }
    }
}

ClutterMap AnchorSearch::clutter(const Scene& scene, std::span<const QLineF> lines) const {
    return {{m_map.size, m_map.ids}, m_toView, [&](ObjectId id) { return pieceOf(scene, id); }, lines};
}

std::vector<QPointF> AnchorSearch::outline() const {
    std::vector<QPointF> points = outlineOf({m_map.size, m_map.ids});
    for (QPointF& point : points)
        point = m_toView.map(point);
    return points;
}

} // namespace frisket
