#include "core/geometry/surface_difference.h"

#include "core/geometry/facet_surface.h"
#include "core/geometry/tolerances.h"

#include <QHashFunctions>

#include <algorithm>

namespace frisket {
namespace {

struct GeometryHash {
    explicit GeometryHash(const Mesh& mesh) {
        for (const MeshPart& part : mesh.parts()) {
            value = qHashMulti(value, qHashBits(part.positions.data(), part.positions.size() * sizeof(glm::vec3), 1),
                               qHashBits(part.indices.data(), part.indices.size() * sizeof(std::uint32_t), 1),
                               int(part.topology));
        }
    }

    std::size_t value = 0;
};

Box placedBounds(const PlacedMesh& placed) {
    return placed.mesh->bounds().transformed(placed.transform);
}

/// Half of its diagonal, however it is turned.
double reachOf(const PlacedMesh& placed) {
    return glm::length(glm::dmat3(placed.transform) * placed.mesh->bounds().size()) / 2;
}

double marginBetween(const PlacedMesh& first, const PlacedMesh& second) {
    const auto roundingOf = [](const PlacedMesh& placed) {
        return glm::length(glm::dmat3(placed.transform) * glm::dvec3(roundingWithin(placed.mesh->bounds())));
    };
    return 2 * tolerance::sameShape * reachOf(first) + 2 * (roundingOf(first) + roundingOf(second));
}

bool agreeCornerForCorner(const PlacedMesh& first, const PlacedMesh& second, double margin) {
    const auto isNear = [&](const glm::dvec3& a, const glm::dvec3& b) {
        return glm::distance(transformPoint(first.transform, a), transformPoint(second.transform, b)) <= margin;
    };
    if (geometryHash(*first.mesh) == geometryHash(*second.mesh)) {
        int corner = 0;
        while (corner < 8 && isNear(first.mesh->bounds().corner(corner), second.mesh->bounds().corner(corner)))
            ++corner;
        return corner == 8;
    }
    return std::ranges::equal(first.mesh->parts(), second.mesh->parts(), [&](const MeshPart& a, const MeshPart& b) {
        return std::ranges::equal(a.indices, b.indices, [&](std::uint32_t inA, std::uint32_t inB) {
            return isNear(a.positions[inA], b.positions[inB]);
        });
    });
}

/// With as many triangles as the other it is meshed as finely, and needs no allowance for curves that it does not
/// state. The exception is a round one that may only have spun, and so has the other's area and centre.
FacetSurface surfaceOf(const PlacedMesh& placed, const PlacedMesh& other, const glm::dvec3& origin) {
    const bool isAsFine = placed.mesh->count(Topology::Triangles) == other.mesh->count(Topology::Triangles);
    const SurfaceSpread own = spreadOf({placed});
    const SurfaceSpread others = spreadOf({other});
    const bool mayHaveSpun = std::abs(own.area - others.area) <= tolerance::sameShape * own.area &&
                             glm::distance(own.centre, others.centre) <= marginBetween(placed, other);
    return {FacetSoup({{isAsFine && !mayHaveSpun ? placed.mesh : &withCurves(*placed.mesh), placed.transform}}, origin),
            reachOf(placed)};
}

/// Normals tell of most gaps between facets and the true surface, but not of those at small blends and along rims.
/// Where there is reason to think that two were meshed differently, a little of each may be this far off the other.
double meshingSlack(const PlacedMesh& first, const FacetSurface& one, const PlacedMesh& second,
                    const FacetSurface& other) {
    const auto [fewer, more] = std::minmax({one.size(), other.size()});
    const bool isRemeshed = first.mesh->exact() && second.mesh->exact()
                                ? more > fewer && std::abs(spreadOf({first}).area / spreadOf({second}).area - 1) < 2e-5
                                : 10 * more > 11 * fewer;
    if (isRemeshed)
        return std::min(1.5 * std::max(one.largestSagitta(), other.largestSagitta()), 0.012 * reachOf(first));
    // An export that closes a solid drops a few slivers, and welds their corners.
    return more > fewer ? 4 * tolerance::sameShape * reachOf(first) : 0;
}

/// The corners alone would miss a hole through a plate, whose corners all lie in the plate's faces.
bool liesWithin(const FacetSurface& surface, const FacetSurface& other, double margin, double slack) {
    double area = 0;
    double areaInSlack = 0;
    for (std::uint32_t index = 0; index < surface.size(); ++index) {
        const Facet facet = surface.facet(index);
        const double weight = glm::length(areaNormalOf(facet.corners));
        area += weight;
        if (other.holds(centreOf(facet.corners), margin + facet.sagitta))
            continue;
        if (!other.holds(centreOf(facet.corners), margin + facet.sagitta + slack))
            return false;
        areaInSlack += weight;
    }
    return areaInSlack <= 0.08 * area && std::ranges::all_of(surface.vertices(), [&](const glm::dvec3& point) {
               return other.holds(point, margin + slack);
           });
}

/// Halves the triangle until each bit is on the other surface or off it. True if all of it is off.
bool appendBeyond(const Triangle& corners, const FacetSurface& other, double margin, double grain,
                  std::vector<Triangle>& beyond) {
    if (other.holds(corners, margin))
        return false;
    const auto sideAfter = [&](std::size_t at) { return glm::distance(corners[at], corners[(at + 1) % 3]); };
    const std::size_t from =
        std::max({0U, 1U, 2U}, [&](unsigned a, unsigned b) { return sideAfter(a) < sideAfter(b); });
    const double length = sideAfter(from);
    const glm::dvec3& to = corners[(from + 1) % 3];
    const glm::dvec3& apex = corners[(from + 2) % 3];
    const bool isHeld = other.holds(centreOf(corners), margin);
    const auto isAlike = [&](const glm::dvec3& point) { return other.holds(point, margin) == isHeld; };
    // Where the two are cut into triangles differently, no one facet holds a bit however often it is halved. A narrow
    // bit is judged by points along it.
    const auto isUniform = [&] {
        if (glm::length(areaNormalOf(corners)) > 4 * grain * length || !std::ranges::all_of(corners, isAlike))
            return false;
        const int steps = int(length / (4 * grain)) + 1;
        for (int step = 1; step < steps; ++step)
            if (!isAlike(glm::mix(corners[from], to, double(step) / steps)))
                return false;
        return true;
    };
    if (!(length > grain) || isUniform() || (!isHeld && !other.holds(centreOf(corners), margin + 2 * length / 3))) {
        if (!isHeld)
            beyond.push_back(corners);
        return !isHeld;
    }
    const glm::dvec3 middle = (corners[from] + to) / 2.0;
    const bool isFirstOff = appendBeyond({corners[from], middle, apex}, other, margin, grain, beyond);
    if (!appendBeyond({middle, to, apex}, other, margin, grain, beyond) || !isFirstOff)
        return false;
    beyond.pop_back();
    beyond.back() = corners;
    return true;
}

} // namespace

std::size_t geometryHash(const Mesh& mesh) {
    return mesh.derived<GeometryHash>().value;
}

bool surfacesCoincide(const PlacedMesh& first, const PlacedMesh& second) {
    const double margin = marginBetween(first, second);
    if (agreeCornerForCorner(first, second, margin))
        return true;
    if (first.mesh->count(Topology::Triangles) == 0 || second.mesh->count(Topology::Triangles) == 0)
        return false;
    const SurfaceSpread ofFirst = spreadOf({first});
    if (!(glm::distance(ofFirst.centre, spreadOf({second}).centre) <= margin + 0.05 * reachOf(first)))
        return false;
    const glm::dvec3 origin = placedBounds(first).centre();
    const FacetSurface one = surfaceOf(first, second, origin);
    const FacetSurface other = surfaceOf(second, first, origin);
    const double slack = meshingSlack(first, one, second, other);
    return liesWithin(one, other, margin, slack) && liesWithin(other, one, margin, slack);
}

MeshPart surfaceBeyond(const PlacedMesh& surface, const PlacedMesh& other, const glm::dvec3& origin, double grain) {
    MeshPart part;
    if (surface.mesh->count(Topology::Triangles) == 0 || other.mesh->count(Topology::Triangles) == 0)
        return part;
    const FacetSurface own = surfaceOf(surface, other, origin);
    const FacetSurface others = surfaceOf(other, surface, origin);
    const double margin = marginBetween(surface, other) + meshingSlack(surface, own, other, others) / 3;
    std::vector<Triangle> beyond;
    for (std::uint32_t index = 0; index < own.size(); ++index) {
        const Facet facet = own.facet(index);
        // The corners of a facet are on the true surface, so they show a smaller change than its middle can.
        const bool isLifted =
            std::ranges::none_of(facet.corners, [&](const glm::dvec3& corner) { return others.holds(corner, margin); });
        appendBeyond(facet.corners, others, isLifted ? margin : margin + facet.sagitta, grain, beyond);
    }
    for (const Triangle& corners : beyond) {
        for (const glm::dvec3& corner : corners) {
            part.indices.push_back(std::uint32_t(part.positions.size()));
            part.positions.emplace_back(corner);
        }
    }
    return part;
}

} // namespace frisket
