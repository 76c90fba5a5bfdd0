#include "core/geometry/features/refinding.h"

#include "core/geometry/features/placed_features.h"
#include "core/geometry/features/spheres.h"
#include "core/geometry/triangle_tree.h"

#include <algorithm>

namespace frisket {
namespace {

/// Shares of the mesh's diagonal: what is still the same place, and how far a feature may have gone.
constexpr double samePlaceShare = 1e-4;
constexpr double farthestShare = 0.3;
constexpr double neverFound = std::numeric_limits<double>::infinity();
/// The nearest features that are looked at before giving up.
constexpr std::size_t mostCandidates = 500;

bool isRoundKind(DimensionKind kind) {
    return kind == DimensionKind::Diameter || kind == DimensionKind::Radius;
}

bool runAlike(const glm::dvec3& a, const glm::dvec3& b) {
    return glm::length(glm::cross(a, b)) <= tolerance::parallelRadians;
}

bool areOfAKind(const Feature& a, const Feature& b) {
    return runAlike(a.direction, b.direction) && a.isWhole == b.isWhole && a.isHollow == b.isHollow &&
           (a.kind != FeatureKind::Plane || glm::dot(a.direction, b.direction) > 0);
}

double distanceToFace(const Feature& face, const glm::dvec3& point) {
    double nearest = neverFound;
    for (std::size_t at = 0; at + 2 < face.triangles.size(); at += 3)
        nearest = std::min(
            nearest,
            glm::distance(point,
                          nearestOn({face.triangles[at], face.triangles[at + 1], face.triangles[at + 2]}, point)));
    return nearest;
}

double distanceToMesh(const Mesh& mesh, const glm::dmat4& transform, const glm::dvec3& point) {
    double nearest = neverFound;
    mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        nearest = std::min(nearest, glm::distance(point, nearestOn(transformed({a, b, c}, transform), point)));
    });
    return nearest;
}

/// From the feature's point, line or plane.
double distanceAcross(const Feature& feature, const glm::dvec3& point) {
    return glm::distance(footOn(anchorOf(feature), point), point);
}

/// From the stretch of an edge or an axis.
double distanceAlong(const Feature& feature, const glm::dvec3& point) {
    return std::max(0.0, std::abs(glm::dot(feature.direction, point - feature.point)) - 0.5 * feature.length);
}

Box boxOfFace(const Feature& face) {
    Box box;
    for (const glm::dvec3& corner : face.triangles)
        box.add(corner);
    return box;
}

std::vector<Feature> cornersOf(const MeshFeatures& mesh, const glm::dmat4& transform) {
    std::vector<glm::dvec3> points;
    for (const std::uint32_t vertex : mesh.creases.corners)
        points.push_back(mesh.facets.vertex(vertex));
    // An edge's length is measured to its ends, even where it runs smoothly into an arc.
    for (const Chains::Piece& piece : mesh.creases.pieces)
        if (!piece.isArc())
            points.insert(points.end(), piece.points.begin(), piece.points.end());
    std::ranges::sort(points, {}, [](const glm::dvec3& point) { return std::array{point.x, point.y, point.z}; });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    std::vector<Feature> corners;
    corners.reserve(points.size());
    for (const glm::dvec3& point : points)
        corners.push_back({.kind = FeatureKind::Corner, .point = transformPoint(transform, point)});
    return corners;
}

std::vector<Feature> facesOf(const Facets& facets, const glm::dmat4& transform, FeatureKind kind) {
    std::vector<Feature> faces;
    std::vector<bool> isTaken(facets.size());
    for (std::uint32_t facet = 0; facet < facets.size(); ++facet) {
        if (isTaken[facet] || facets[facet].isFace != (kind == FeatureKind::Plane))
            continue;
        if (kind != FeatureKind::Plane) {
            const std::optional<FacetedRound> round =
                kind == FeatureKind::Cylinder ? findCylinder(facets, facet) : findSphere(facets, facet);
            if (!round)
                continue;
            for (const std::uint32_t member : round->facets)
                isTaken[member] = true;
        }
        const glm::dvec3 outwards = glm::dmat3(transform) * glm::dvec3(facets[facet].normal);
        if (std::optional<Feature> face = placeFace(facets, facet, transform, outwards); face && face->kind == kind)
            faces.push_back(std::move(*face));
    }
    return faces;
}

} // namespace

const std::vector<Feature>& Refinder::Side::all(FeatureKind kind) {
    const auto [known, isNew] = features.try_emplace(kind);
    if (!isNew || mesh.count(Topology::Triangles) == 0)
        return known->second;
    const auto& found = mesh.derived<MeshFeatures>();
    if (kind == FeatureKind::Corner)
        return known->second = cornersOf(found, transform);
    if (kind != FeatureKind::Edge && kind != FeatureKind::Circle)
        return known->second = facesOf(found.facets, transform, kind);
    for (const Chains::Piece& piece : found.creases.pieces)
        if (piece.isArc() == (kind == FeatureKind::Circle))
            if (std::optional<Feature> feature = placePiece(piece, transform, found.facets.tolerance()))
                known->second.push_back(std::move(*feature));
    return known->second;
}

Refinder::Refinder(const Mesh& old, const glm::dmat4& motion, const Mesh& fresh)
    : m_old{old, motion}, m_fresh{fresh, glm::dmat4(1)}, m_oldBounds(old.bounds().transformed(motion)),
      m_tolerance(samePlaceShare * m_oldBounds.diagonal()) {}

const Feature* Refinder::holderOf(Side& side, const Dimension& dimension, std::size_t end) const {
    using enum FeatureKind;
    const bool isRound = isRoundKind(dimension.kind);
    const Anchor& anchor = dimension.anchors[isRound ? 0 : end];
    const double radius = glm::distance(anchor.point, dimension.anchors[1].point);
    std::vector<FeatureKind> kinds{Corner, Circle, Edge, Plane, Cylinder, Sphere};
    if (isRound)
        kinds = anchor.direction == glm::dvec3(0) ? std::vector{Sphere} : std::vector{Circle, Cylinder};
    else if (anchor.shape != AnchorShape::Point)
        kinds = anchor.shape == AnchorShape::Line ? std::vector{Edge, Cylinder} : std::vector{Plane};
    for (const FeatureKind kind : kinds) {
        const Feature* best = nullptr;
        // The end of a distance can have slid along its line or plane, and off the face.
        double nearest = isRound || anchor.shape == AnchorShape::Point ? m_tolerance : neverFound;
        for (const Feature& feature : side.all(kind)) {
            if (!runAlike(feature.direction, anchor.direction) || distanceAcross(feature, anchor.point) > m_tolerance ||
                (isRound && std::abs(feature.radius - radius) > m_tolerance))
                continue;
            const double beside = kind == Plane                      ? distanceToFace(feature, anchor.point)
                                  : kind == Edge || kind == Cylinder ? distanceAlong(feature, anchor.point)
                                                                     : 0;
            if (beside <= nearest) {
                nearest = beside;
                best = &feature;
            }
        }
        if (best)
            return best;
    }
    return nullptr;
}

const Feature* Refinder::unchangedIn(Side& side, const Feature& feature) const {
    const Feature* best = nullptr;
    for (const Feature& other : side.all(feature.kind)) {
        if (distanceAcross(other, feature.point) > m_tolerance || !areOfAKind(feature, other) ||
            std::abs(other.radius - feature.radius) > m_tolerance)
            continue;
        const bool overlaps = feature.kind == FeatureKind::Plane
                                  ? boxOfFace(feature).grown(m_tolerance).overlaps(boxOfFace(other))
                                  : distanceAlong(other, feature.point) <= 0.5 * feature.length + m_tolerance;
        const auto misfit = [&](const Feature& each) {
            return glm::distance(each.point, feature.point) + std::abs(std::sqrt(each.area) - std::sqrt(feature.area));
        };
        if (overlaps && (!best || misfit(other) < misfit(*best)))
            best = &other;
    }
    return best;
}

double Refinder::costOf(const Feature& old, const Feature& fresh) const {
    if (!areOfAKind(old, fresh))
        return neverFound;
    // The far end of a piece that was made longer has not gone far, for that piece.
    const Box& to = m_fresh.mesh.bounds();
    const glm::dvec3 stretched =
        to.min + (old.point - m_oldBounds.min) / glm::max(m_oldBounds.size(), m_tolerance) * to.size();
    const double way = std::min(glm::distance(old.point, fresh.point), glm::distance(stretched, fresh.point));
    const double growth = std::abs(fresh.radius - old.radius);
    // A hole of another size in another place is another hole.
    if (growth > m_tolerance && way > 2 * std::max(old.radius, fresh.radius) + 0.5 * old.length)
        return neverFound;
    // The rims of a countersunk hole are close together, and each is more likely to stay in its plane.
    const auto heightOver = [&](const glm::dvec3& point) {
        return std::abs(glm::dot(fresh.point - point, old.direction));
    };
    const double rise = old.kind == FeatureKind::Circle ? std::min(heightOver(old.point), heightOver(stretched)) : 0;
    return way + rise + (old.radius > 0 ? growth : 0.25 * std::abs(std::sqrt(fresh.area) - std::sqrt(old.area)));
}

const Feature* Refinder::counterpartOf(const Feature& feature) {
    if (const Feature* same = unchangedIn(m_fresh, feature))
        return same;
    // The nearest feature of one side that the other lacks. Null if two are as near.
    const auto nearestChanged = [&](Side& side, Side& other, const auto& cost) -> const Feature* {
        std::vector<std::pair<double, const Feature*>> near;
        for (const Feature& each : side.all(feature.kind))
            if (const double value = cost(each); value <= farthestShare * m_oldBounds.diagonal())
                near.emplace_back(value, &each);
        std::ranges::sort(near);
        near.resize(std::min(near.size(), mostCandidates));
        const auto hasChanged = [&](const auto& each) { return !unchangedIn(other, *each.second); };
        const auto first = std::ranges::find_if(near, hasChanged);
        if (first == near.end())
            return nullptr;
        const auto beyond =
            std::find_if(first, near.end(), [&](const auto& each) { return each.first > first->first + m_tolerance; });
        return std::any_of(first + 1, beyond, hasChanged) ? nullptr : first->second;
    };
    const Feature* found = nearestChanged(m_fresh, m_old, [&](const Feature& each) { return costOf(feature, each); });
    const auto costBack = [&](const Feature& each) { return costOf(each, *found); };
    return found && nearestChanged(m_old, m_fresh, costBack) == &feature ? found : nullptr;
}

bool Refinder::follow(Dimension& dimension, std::size_t end) {
    const bool isRound = isRoundKind(dimension.kind);
    Anchor& anchor = dimension.anchors[isRound ? 0 : end];
    const Feature* old = holderOf(m_old, dimension, end);
    if (!old) {
        // A free point, or one on a cut, stays if the surface round it has.
        const auto stays = [this](const Anchor& each) {
            return std::abs(distanceToMesh(m_old.mesh, m_old.transform, each.point) -
                            distanceToMesh(m_fresh.mesh, m_fresh.transform, each.point)) <= m_tolerance;
        };
        return dimension.kind != DimensionKind::Area && stays(anchor) && (!isRound || stays(dimension.anchors[1]));
    }
    const Feature* fresh = counterpartOf(*old);
    if (!fresh)
        return false;
    glm::dvec3 point = footOn(anchorOf(*fresh), anchor.point);
    const bool isOff = fresh->kind == FeatureKind::Plane ? distanceToFace(*fresh, point) > m_tolerance
                                                         : distanceAlong(*fresh, point) > m_tolerance;
    if (isOff && anchor.shape == AnchorShape::Point && !isRound)
        return false;
    if (isOff && (isRound || dimension.kind == DimensionKind::Area))
        point = fresh->point;
    if (isRound) {
        glm::dvec3& rim = dimension.anchors[1].point;
        const double radius = std::abs(fresh->radius - old->radius) <= 1e-3 * m_tolerance
                                  ? glm::distance(rim, anchor.point)
                                  : fresh->radius;
        rim = point + radius * unitOrZero(rim - anchor.point);
    }
    anchor.point = point;
    if (dimension.kind == DimensionKind::Area)
        dimension.area = fresh->area;
    return true;
}

bool Refinder::holds(Dimension& dimension, std::size_t end) {
    const Feature* holder = holderOf(m_fresh, dimension, end);
    if (holder && dimension.kind == DimensionKind::Area)
        dimension.area = holder->area;
    return holder != nullptr;
}

} // namespace frisket
