#include "core/geometry/effects.h"
#include "core/geometry/exploding/members.h"
#include "core/geometry/exploding/occupancy.h"
#include "core/geometry/explosion.h"
#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket {
namespace {

/// How far an object has gone, in world space.
struct Travel {
    glm::dvec3 whole{0};
    glm::dvec3 byHand{0};
};

std::vector<Travel> travelsOf(const Scene& scene) {
    std::vector<Travel> travels(scene.idLimit());
    for (const ObjectId id : scene.all()) {
        const ObjectId parent = scene.parent(id);
        const glm::dmat3 toWorld(scene.world(parent));
        Travel& travel = travels[toIndex(id)] = travels[toIndex(parent)];
        travel.whole += toWorld * scene.shift(id);
        if (const glm::dvec3& byHand = scene.object(id).explosion.byHand; byHand != glm::dvec3(0))
            travel.byHand += explosionUnder(scene, parent) * (toWorld * byHand);
    }
    return travels;
}

struct MovedPiece {
    ObjectId body = ObjectId::None; ///< Its largest that is shown.
    glm::dvec3 centre{0};
    double size = 0;
    Travel way; ///< From its host.
    Box box;    ///< In the body's space.
    ObjectId host = ObjectId::None;
};

MovedPiece extentOf(const Scene& scene, ObjectId piece) {
    ObjectIds bodies; // Of a piece that can have several.
    ObjectId largest = piece;
    if (scene.object(piece).grouping == Grouping::Piece) {
        bodies = bodiesOf(scene, piece);
        std::erase_if(bodies, [&](ObjectId id) { return !scene.isShown(id); });
        largest = exploding::largestBody(scene, bodies);
    }
    // In that body's space, so that the centre of a round piece is on its axis however it is turned.
    const glm::dmat4& world = scene.world(largest);
    Box box = scene.object(largest).mesh->bounds();
    if (bodies.size() > 1 && toSpaceOf(world) != glm::dmat3(0)) {
        const glm::dmat4 toLargest = glm::inverse(world);
        for (const ObjectId id : bodies)
            box.add(scene.object(id).mesh->bounds().transformed(toLargest * scene.world(id)));
    }
    return {largest, transformPoint(world, box.centre()), glm::length(glm::dmat3(world) * box.size()), {}, box};
}

/// Where a piece's trail ends: at its centre, unless that passes the host by, as the centre of a bent pipe does its
/// fitting. Then it is where the two met.
glm::dvec3 trailEndOf(const Scene& scene, const MovedPiece& piece) {
    const glm::dmat4& world = scene.world(piece.body);
    const glm::dvec3 axis = unitOrZero(toSpaceOf(world) * (piece.way.whole - piece.way.byHand));
    if (piece.host == ObjectId::None || axis == glm::dvec3(0))
        return piece.centre;
    const glm::dmat4 toSeated = glm::inverse(world) * translation(piece.way.whole);
    Box host;
    for (const ObjectId id : bodiesOf(scene, piece.host))
        host.add(scene.object(id).mesh->bounds().transformed(toSeated * scene.world(id)));
    if (host.isEmpty() || exploding::sweptOverlap({piece.box.centre(), piece.box.centre()}, axis, host))
        return piece.centre;
    const Box shared{glm::max(piece.box.min, host.min), glm::min(piece.box.max, host.max)};
    return transformPoint(world, glm::clamp(shared.centre(), piece.box.min, piece.box.max));
}

/// A prop can be a host in an older plan.
bool isHostShown(const Scene& scene, ObjectId host) {
    return host == ObjectId::None || isPieceShown(scene, host) || (scene.object(host).mesh && scene.isShown(host));
}

/// One that was moved aside by hand leaves its seat and arrives the way it is fitted, with a jog half way.
std::vector<glm::dvec3> cornersOf(const MovedPiece& piece, bool mayBend) {
    const glm::dvec3 seat = piece.centre - piece.way.whole;
    const glm::dvec3 planned = piece.way.whole - piece.way.byHand;
    const glm::dvec3 axis = unitOrZero(planned);
    const glm::dvec3 along = axis * glm::dot(piece.way.whole, axis);
    const double least = 1e-3 * piece.size;
    if (!mayBend || glm::length(planned) <= least || glm::distance(along, piece.way.whole) <= least)
        return {seat, piece.centre};
    return {seat, seat + 0.5 * along, piece.centre - 0.5 * along, piece.centre};
}

} // namespace

bool Trail::cutOff(const Plane& plane) {
    const double first = plane.distance(from);
    const double last = plane.distance(to);
    if ((first > 0) != (last > 0))
        (first > 0 ? from : to) = glm::mix(from, to, first / (first - last));
    return first <= 0 || last <= 0;
}

std::vector<Trail> trailsOf(const Scene& scene) {
    if (!scene.isExploded() || !scene.settings().showsTrails || !scene.explosionPlan() || scene.stepFigure())
        return {};
    const ExplosionPlan& plan = *scene.explosionPlan();
    const std::vector<Travel> travels = travelsOf(scene);
    const auto movedPiece = [&](ObjectId id, ObjectId host) {
        MovedPiece piece = extentOf(scene, id);
        piece.host = host;
        const Travel& own = travels[toIndex(id)];
        piece.way = {own.whole - travels[toIndex(host)].whole, own.byHand - travels[toIndex(host)].byHand};
        return piece;
    };
    // Little is kept of each, as few of a great many are chosen.
    struct Candidate {
        std::pair<double, ObjectId> rank;
        ObjectId id;
        ObjectId host;
    };
    std::vector<Candidate> candidates;
    for (const ObjectId id : allPieces(scene)) {
        const ObjectId host = exploding::hostOfPiece(scene, plan, id);
        if (!isPieceShown(scene, id) || !isHostShown(scene, host))
            continue;
        if (const MovedPiece piece = movedPiece(id, host); glm::length(piece.way.whole) > 1e-6 * piece.size)
            candidates.push_back({{-piece.size, piece.body}, id, host});
    }
    if (candidates.size() > maxTrails) {
        std::ranges::nth_element(candidates, candidates.begin() + maxTrails, {}, &Candidate::rank);
        candidates.resize(maxTrails);
    }

    const std::vector<Plane> sections = activeSectionPlanes(scene);
    std::vector<Trail> trails;
    for (const Candidate& chosen : candidates) {
        MovedPiece piece = movedPiece(chosen.id, chosen.host);
        if (plan.isSpacedApart)
            piece.centre = trailEndOf(scene, piece);
        const std::vector<glm::dvec3> corners = cornersOf(piece, plan.isSpacedApart);
        for (std::size_t at = 1; at < corners.size(); ++at) {
            Trail trail{piece.body, corners[at - 1], corners[at]};
            if (trail.from != trail.to &&
                (scene.isExemptFromCuts(piece.body) ||
                 std::ranges::all_of(sections, [&](const Plane& plane) { return trail.cutOff(plane); })))
                trails.push_back(trail);
        }
    }
    return trails;
}

} // namespace frisket
