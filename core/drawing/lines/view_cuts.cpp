#include "core/drawing/lines/view_cuts.h"

#include "core/geometry/effects.h"
#include "core/geometry/mesh_shape.h"
#include "core/geometry/volume.h"
#include "core/geometry/welded_surface.h"

namespace frisket {
namespace {

Cut cutterOf(const MeshRef& mesh, const glm::dmat4& toView, double margin) {
    constexpr double smoothCosine = 0.85;
    const Box& bounds = mesh->bounds();
    glm::dmat4 growth(1);
    for (int axis = 0; axis < 3; ++axis)
        growth[axis][axis] += 2 * margin / (bounds.size()[axis] * glm::length(toView[axis]));
    Cut cut{
        Cut::Kind::Cutter, {}, mesh, toView * translation(bounds.centre()) * growth * translation(-bounds.centre())};

    const auto& surface = mesh->derived<WeldedSurface>();
    const bool isOutwards = facesOutwards(*mesh, toView);
    const auto cornerOf = [&](std::size_t wall, std::size_t corner) {
        return 3 * wall + (isOutwards ? corner : 2 - corner);
    };
    std::vector<glm::dvec3> normals;
    for (std::size_t wall = 0; wall < surface.triangleCount(); ++wall) {
        Triangle& corners = cut.walls.emplace_back().corners;
        for (std::size_t corner = 0; corner < 3; ++corner)
            cut.bounds.add(corners[corner] = transformPoint(cut.toView, surface.corner(cornerOf(wall, corner))));
        const glm::dvec3 normal = areaNormalOf(corners);
        const bool hasArea = glm::length(normal) > 1e-7 * std::pow(boxOf(corners).diagonal(), 2);
        normals.push_back(hasArea ? glm::normalize(normal) : glm::dvec3(0));
        if (hasArea && (cut.planes.empty() || glm::dot(cut.planes.back().normal, -normals.back()) < 1 - 1e-14))
            cut.planes.push_back(Plane::through(corners[0], -normal));
    }
    surface.forEachEdge([&](std::span<const WeldedSurface::EdgeUse> uses) {
        const glm::dvec3& first = normals[uses.front().triangle];
        const glm::dvec3& second = normals[uses.back().triangle];
        if (first == glm::dvec3(0) || second == glm::dvec3(0) || glm::dot(first, second) >= smoothCosine)
            return;
        for (const WeldedSurface::EdgeUse& use : uses)
            for (std::size_t corner = 0; corner < 3; ++corner)
                if (const auto index = surface.indices[cornerOf(use.triangle, corner)];
                    index != use.low && index != use.high)
                    cut.walls[use.triangle].isSharp[(corner + 1) % 3] = true;
    });
    std::erase_if(cut.walls, [&](const Cut::Wall& wall) { return normals[&wall - cut.walls.data()] == glm::dvec3(0); });
    return cut;
}

/// The same point from either end, so that neighbours meet.
glm::dvec3 crossing(const glm::dvec3& a, double atA, const glm::dvec3& b, double atB) {
    return atA > 0 ? glm::mix(a, b, atA / (atA - atB)) : glm::mix(b, a, atB / (atB - atA));
}

/// What lies on the positive side (Sutherland and Hodgman 1974). `origins`, if given, follows along: the plane that
/// made each side, or null.
Polygon clip(const Polygon& polygon, const Plane& plane, std::vector<const Plane*>* origins = nullptr) {
    Polygon kept;
    std::vector<const Plane*> keptOrigins;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const glm::dvec3& next = polygon[(at + 1) % polygon.size()];
        const double here = plane.distance(polygon[at]);
        const double there = plane.distance(next);
        if (here > 0)
            kept.push_back(polygon[at]);
        if ((here > 0) != (there > 0))
            kept.push_back(crossing(polygon[at], here, next, there));
        if (origins && (here > 0 || there > 0))
            keptOrigins.push_back((*origins)[at]);
        if (origins && here > 0 && !(there > 0))
            keptOrigins.push_back(&plane);
    }
    if (origins)
        *origins = std::move(keptOrigins);
    return kept;
}

bool misses(const Cut& cut, std::span<const glm::dvec3> points) {
    if (cut.kind == Cut::Kind::Cutter) {
        Box box;
        for (const glm::dvec3& point : points)
            box.add(point);
        if (!box.overlaps(cut.bounds))
            return true;
    }
    return std::ranges::any_of(cut.planes, [&](const Plane& plane) {
        return std::ranges::none_of(points, [&](const glm::dvec3& point) { return plane.distance(point) > 0; });
    });
}

/// What the cut removes of a polygon, with the origins of its sides.
std::pair<Polygon, std::vector<const Plane*>> removedOf(Polygon polygon, const Cut& cut) {
    if (misses(cut, polygon))
        return {};
    std::vector<const Plane*> origins(polygon.size());
    for (const Plane& plane : cut.planes)
        if (std::ranges::any_of(polygon, [&](const glm::dvec3& point) { return plane.distance(point) <= 0; }))
            polygon = clip(polygon, plane, &origins);
    return {std::move(polygon), std::move(origins)};
}

} // namespace

std::vector<Cut> findCuts(const Scene& scene, const Projector& projector) {
    const double margin = 1e-6 * projector.sceneDepth();
    std::vector<Cut> cuts;
    for (const Plane& section : activeSectionPlanes(scene)) {
        const Plane plane = section.transformed(projector.view());
        cuts.push_back({Cut::Kind::Section, {{plane.normal, plane.offset + margin}}});
    }
    for (const ObjectId id : activeCutters(scene))
        if (Cut cut = cutterOf(scene.object(id).mesh, projector.view() * scene.world(id), 2 * margin);
            !cut.planes.empty())
            cuts.push_back(std::move(cut));
    for (const Plane& plane : projector.frame())
        cuts.push_back({Cut::Kind::Frame, {plane}});
    return cuts;
}

CutClipper::CutClipper(std::span<const Cut> cuts, const Box& box, const glm::dmat4& toView, bool isExempt) {
    std::array<glm::dvec3, 8> corners;
    for (int corner = 0; corner < 8; ++corner)
        corners[corner] = transformPoint(toView, box.corner(corner));
    const auto holdsAll = [&](const Plane& plane) {
        return std::ranges::all_of(corners, [&](const glm::dvec3& corner) { return plane.distance(corner) > 0; });
    };
    for (const Cut& cut : cuts) {
        if ((isExempt && cut.kind != Cut::Kind::Frame) || misses(cut, corners))
            continue;
        m_removesAll = m_removesAll || std::ranges::all_of(cut.planes, holdsAll);
        m_cuts.push_back(&cut);
        m_cutCount += cut.kind == Cut::Kind::Frame ? 0 : 1;
    }
}

bool CutClipper::touches(const Triangle& triangle) const {
    return std::ranges::any_of(m_cuts, [&](const Cut* cut) { return !misses(*cut, triangle); });
}

std::vector<Polygon> CutClipper::keep(Polygon polygon) const {
    std::vector<Polygon> pieces;
    pieces.push_back(std::move(polygon));
    for (const Cut* cut : m_cuts) {
        for (Polygon& piece : std::exchange(pieces, {})) {
            const auto [removed, origins] = removedOf(piece, *cut);
            // Only the planes that bound the hole divide what is round it.
            for (const Plane* plane : origins) {
                if (!plane)
                    continue;
                if (Polygon outside = clip(piece, plane->flipped()); !outside.empty())
                    pieces.push_back(std::move(outside));
                piece = clip(piece, *plane);
            }
            if (removed.empty())
                pieces.push_back(std::move(piece));
        }
    }
    return pieces;
}

std::vector<Line> CutClipper::keep(const Line& line, const Cut* ignored) const {
    std::vector<Line> pieces{line};
    for (const Cut* cut : m_cuts) {
        if (cut == ignored || misses(*cut, line))
            continue;
        for (const auto& [from, to] : std::exchange(pieces, {})) {
            double enters = 0;
            double leaves = 1;
            for (auto plane = cut->planes.begin(); plane != cut->planes.end() && enters < leaves; ++plane) {
                const double atFrom = plane->distance(from);
                const double atTo = plane->distance(to);
                if (atFrom <= 0)
                    enters = std::max(enters, atTo <= 0 ? 1 : atFrom / (atFrom - atTo));
                else if (atTo <= 0)
                    leaves = std::min(leaves, atFrom / (atFrom - atTo));
            }
            if (enters > 0)
                pieces.push_back({from, enters < leaves ? glm::mix(from, to, enters) : to});
            if (enters < leaves && leaves < 1)
                pieces.push_back({glm::mix(from, to, leaves), to});
        }
    }
    return pieces;
}

std::vector<Line> CutClipper::rimsOf(const Triangle& triangle) const {
    std::vector<Line> rims;
    for (const Cut* cut : cuts()) {
        const auto [removed, origins] = removedOf({triangle.begin(), triangle.end()}, *cut);
        for (std::size_t at = 0; at < removed.size(); ++at)
            if (origins[at])
                std::ranges::copy(keep(Line{removed[at], removed[(at + 1) % removed.size()]}, cut),
                                  std::back_inserter(rims));
    }
    return rims;
}

} // namespace frisket
