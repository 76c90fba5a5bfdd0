#include "core/assembly/planning/ways_out.h"

#include "core/geometry/exploding/blocking.h"

#include <algorithm>

namespace frisket::planning {
namespace {

constexpr std::size_t mostAxes = 11;
constexpr std::size_t mostBoreAxes = 4;
constexpr std::size_t mostSeatAxes = 3;
/// Of the best seat. A way with less behind it slides the piece off sideways.
constexpr double leastSeat = 0.5;

// In a way's merit.
constexpr double jointMerit = 4;
constexpr double seatMerit = 3;
constexpr double squareMerit = 1.5;
constexpr double shortnessMerit = 1.5;
constexpr double upwardMerit = 0.3;

Indices withoutRepeats(const Indices& pieces) {
    Indices unique;
    for (const Index piece : pieces)
        if (std::ranges::count(unique, piece) == 0)
            unique.push_back(piece);
    return unique;
}

} // namespace

Path::Path(mating::Mates& mates, const Unit& unit, const mating::Slide& slide)
    : m_mates(&mates), m_slide(slide), m_bends(unit.isBelt) {
    std::vector<std::tuple<double, Index, Index>> ahead;
    for (const Index own : unit.pieces)
        for (const auto& [distance, other] : mates.piecesAhead(own, slide))
            if (!std::ranges::binary_search(unit.pieces, other) && !(unit.isBelt && mates.areTouching(own, other)))
                ahead.emplace_back(distance, other, own);
    std::ranges::sort(ahead);
    m_meetings.reserve(ahead.size());
    for (const auto& [distance, other, own] : ahead)
        m_meetings.push_back({own, other});
}

Hindrance Path::hindranceAt(Meeting& meeting) {
    if (!meeting.hindrance)
        meeting.hindrance = m_mates->hindrance(meeting.own, meeting.other, m_slide);
    return *meeting.hindrance;
}

int Path::costOf(Meeting& meeting) {
    const Hindrance hindrance = hindranceAt(meeting);
    if (hindrance == Hindrance::None)
        return 0;
    if (m_bends)
        return cost::bending;
    const Hindrance least = m_mates->leastHindrance(meeting.own, meeting.other);
    if (hindrance == Hindrance::Tight)
        return hindrance > least ? cost::forcing : 0;
    // Of the ways through an interlocked piece, the shallowest is a little better.
    return least < Hindrance::Blocked ? cost::blocked : cost::interlocked + int(hindrance > least);
}

int Path::costAmong(const Presence& present) {
    if (m_cost && (m_worst == noIndex || present[m_worst]))
        return *m_cost;
    int worst = 0;
    m_worst = noIndex;
    for (Meeting& meeting : m_meetings) {
        if (const int own = present[meeting.other] ? costOf(meeting) : 0; own > worst) {
            worst = own;
            m_worst = meeting.other;
        }
        if (worst == cost::blocked)
            break;
    }
    m_cost = worst;
    return worst;
}

bool Path::isPassable(const Presence& present) {
    return m_bends || std::ranges::none_of(m_meetings, [&](Meeting& meeting) {
               return present[meeting.other] && hindranceAt(meeting) >= Hindrance::Blocked;
           });
}

Indices Path::obstacles(const Presence& present, Hindrance least) {
    Indices pieces;
    for (const Hindrance level : {Hindrance::Deep, Hindrance::Blocked, Hindrance::Tight})
        for (Meeting& meeting : m_meetings)
            if (level >= least && present[meeting.other] && hindranceAt(meeting) == level)
                pieces.push_back(meeting.other);
    return withoutRepeats(pieces);
}

Indices Path::avoidable(const Presence& present) {
    Indices pieces;
    for (Meeting& meeting : m_meetings)
        if (present[meeting.other] && costOf(meeting) >= cost::forcing)
            pieces.push_back(meeting.other);
    return withoutRepeats(pieces);
}

double roomFor(mating::Mates& mates, const Unit& unit, const glm::dvec3& direction, double most,
               const Presence& present) {
    constexpr int halvings = 6;
    const auto isFree = [&](double length) {
        return Path(mates, unit, {.direction = direction, .length = length}).isPassable(present);
    };
    double free = most / (1 << halvings);
    if (!isFree(free))
        return 0;
    if (isFree(most))
        return most;
    for (int count = 1; count <= halvings; ++count)
        if (const double farther = free + most / (1 << count); isFree(farther))
            free = farther;
    return free;
}

WaysOut::WaysOut(BuildModel& model, const Unit& unit, const Presence& present) : m_model(model), m_unit(unit) {
    mating::Mates& mates = model.mates();
    std::vector<glm::dvec3> axes = boreAxes(present);
    axes.resize(std::min(axes.size(), mostBoreAxes));
    for (const glm::dvec3& axis : mates.shape(model.largestOf(unit.pieces)).axes())
        mating::addAxis(axes, axis);

    std::vector<mating::Touch::Face> faces;
    Indices neighbours;
    glm::dvec3 sum(0);
    for (const Index piece : unit.pieces) {
        for (const mating::Touch& touch : mates.touches(piece)) {
            if (!present[touch.other] || holds(touch.other))
                continue;
            neighbours.push_back(touch.other);
            // Of the many small faces of a bore or a ball, none shows a way.
            for (const mating::Touch::Face& face : touch.faces) {
                sum += face.area * face.normal;
                if (face.area > 0.25 * touch.area)
                    faces.push_back(face);
            }
        }
    }
    if (!neighbours.empty())
        for (const glm::dvec3& axis : mates.shape(model.largestOf(neighbours)).axes())
            mating::addAxis(axes, axis);
    const std::size_t squareAxes = axes.size();
    std::ranges::stable_sort(faces, std::greater(), &mating::Touch::Face::area);
    for (const mating::Touch::Face& face : std::span(faces).first(std::min(faces.size(), mostSeatAxes)))
        mating::addAxis(axes, face.normal);

    for (const int axis : {1, 0, 2})
        mating::addAxis(axes, glm::dmat3(1)[axis]);
    // Out of a cradle, whose sides slope against each other.
    const glm::dvec3 mean = unitOrZero(sum);
    if (std::ranges::none_of(axes, [&](const glm::dvec3& axis) { return std::abs(glm::dot(axis, mean)) > 0.9; }))
        mating::addAxis(axes, mean);
    for (std::size_t at = 0; at < std::min(axes.size(), mostAxes); ++at)
        for (const double side : {1.0, -1.0})
            m_ways.push_back({side * axes[at] + 0.0, at < squareAxes || axes[at] == glm::round(axes[at])});
}

std::vector<glm::dvec3> WaysOut::boreAxes(const Presence& present) {
    mating::Mates& mates = m_model.mates();
    const auto isOutside = [&](Index piece) { return present[piece] && !holds(piece); };
    std::vector<glm::dvec3> axes;
    const auto addAxisOf = [&](Index rod) {
        if (const std::optional<mating::Rod>& outline = mates.shape(rod).rod())
            mating::addAxis(axes, outline->axis.direction);
    };
    if (const Index screw = m_model.screwOf(m_unit); screw != noIndex) {
        addAxisOf(screw);
        return axes;
    }
    for (const Index piece : m_unit.pieces) {
        for (const mating::Bore& bore : mates.boresAlong(piece))
            if (bore.isClosed && isOutside(bore.piece))
                addAxisOf(piece);
        for (const mating::Bore& bore : mates.boresIn(piece)) {
            const Joint* joint = m_model.jointOf(bore.rod);
            const auto tiesIt = [&](const mating::Bore& other) {
                return other.isClosed && isOutside(other.piece) && mates.areTouching(piece, other.piece);
            };
            // A screw or a dowel shows the way even before it is there.
            if (joint
                    ? std::ranges::any_of(joint->clamped, isOutside)
                    : bore.isClosed && (isOutside(bore.rod) || std::ranges::any_of(mates.boresAlong(bore.rod), tiesIt)))
                addAxisOf(bore.rod);
        }
    }
    return axes;
}

glm::dvec3 WaysOut::offJoint() {
    const Index screw = m_model.screwOf(m_unit);
    if (screw == noIndex)
        return glm::dvec3(0);
    const std::optional<mating::Rod>& rod = m_model.mates().shape(screw).rod();
    if (!rod || (screw == m_unit.pieces[0] && !rod->hasHead()))
        return glm::dvec3(0);
    const bool isAtTip = std::ranges::count(m_model.jointOf(screw)->atTip, m_unit.pieces[0]) > 0;
    return isAtTip ? -rod->axis.direction : rod->axis.direction;
}

double WaysOut::seatBehind(const glm::dvec3& direction, const Presence& present) {
    mating::Mates& mates = m_model.mates();
    double seat = 0;
    for (const Index piece : m_unit.pieces) {
        for (const mating::Touch& touch : mates.touches(piece)) {
            if (!present[touch.other] || holds(touch.other))
                continue;
            double area = 0;
            for (const mating::Touch::Face& face : touch.faces)
                if (const double facing = -glm::dot(face.normal, direction); facing > 0.1)
                    area += face.area * facing * facing;
            // The floor of a slot is no seat to lift a piece off.
            if (area > 0 && (mates.hindrance(piece, touch.other, {direction}) < Hindrance::Blocked ||
                             mates.leastHindrance(piece, touch.other) >= Hindrance::Blocked))
                seat += area;
        }
    }
    return seat;
}

void WaysOut::rate(const Presence& present) {
    const std::vector<glm::dvec3> bores = boreAxes(present);
    const glm::dvec3 off = offJoint();
    const auto isAlongBore = [&](const Way& way) {
        return std::ranges::any_of(bores,
                                   [&](const glm::dvec3& axis) { return exploding::areParallel(axis, way.direction); });
    };
    Unit neighbours;
    for (const Index piece : m_unit.pieces) {
        for (const mating::Touch& touch : m_model.mates().touches(piece))
            neighbours.pieces.push_back(touch.other);
        for (const mating::Bore& bore : m_model.mates().boresAlong(piece))
            neighbours.pieces.push_back(bore.piece);
    }
    std::erase_if(neighbours.pieces, [&](Index piece) { return !present[piece] || holds(piece); });
    if (neighbours.pieces.empty())
        for (Index piece = 0; piece < m_model.size(); ++piece)
            if (present[piece] && !holds(piece))
                neighbours.pieces.push_back(piece);

    constexpr double tiny = 1e-300;
    std::vector<double> seats;
    std::vector<double> travels;
    for (const Way& way : m_ways) {
        seats.push_back(bores.empty() || isAlongBore(way) ? seatBehind(way.direction, present) : 0);
        const double end = neighbours.pieces.empty() ? 0 : m_model.extentOf(neighbours, way.direction).to;
        travels.push_back(
            neighbours.pieces.empty() ? 0 : std::max(0.0, end - m_model.extentOf(m_unit, way.direction).from));
    }
    const double bestSeat = std::ranges::max(seats);
    const double longest = std::ranges::max(travels);
    const double length = m_model.boxOf(m_unit).diagonal();
    const double whole = m_model.mates().bounds().diagonal();
    for (std::size_t at = 0; at < m_ways.size(); ++at) {
        Way& way = m_ways[at];
        const bool isTrue = bores.empty() ? seats[at] >= leastSeat * bestSeat : isAlongBore(way);
        way.cost = isTrue ? 0 : m_model.screwOf(m_unit) != noIndex ? cost::rodSideways : cost::sideways;
        if (travels[at] > 4 * length && travels[at] > 0.5 * whole)
            way.cost += cost::longWay;
        way.merit = (way.isSquare ? squareMerit : 0) + jointMerit * glm::dot(off, way.direction) +
                    seatMerit * seats[at] / (bestSeat + tiny) - shortnessMerit * travels[at] / (longest + tiny) +
                    upwardMerit * way.direction.y;
        // So that rounding does not send equal pieces different ways.
        way.merit = std::isfinite(way.merit) ? std::round(1000 * way.merit) : 0;
        way.detourRound = noIndex;
    }
    std::ranges::stable_sort(m_ways, {}, [](const Way& way) { return std::pair(way.cost, -way.merit); });
    m_isRated = true;
}

std::vector<double> WaysOut::cornersAlong(const glm::dvec3& direction, const Presence& present) {
    mating::Mates& mates = m_model.mates();
    const double girth = m_model.girthOf(m_unit);
    const mating::Interval extent = m_model.extentOf(m_unit, direction);
    // Beside a wall it is never clear, but is out of its seat after its own length.
    const double own = extent.to - extent.from + std::max(girth, 0.5 * m_model.boxOf(m_unit).diagonal());
    const double room = roomFor(mates, m_unit, direction, own, present);
    if (room == 0)
        return {};
    std::vector<double> corners{room, 0.6 * room, 0.3 * room};
    Presence others = present;
    for (const Index piece : m_unit.pieces)
        others[piece] = false;
    if (const double clear = room == own ? mates.distanceToClear(m_unit.pieces, direction, others) : 0; clear > own)
        corners.push_back(clear + 0.05 * girth);
    return corners;
}

std::vector<Path> WaysOut::detourAt(const glm::dvec3& direction, double distance) {
    mating::Mates& mates = m_model.mates();
    std::vector<Path> paths{Path(mates, m_unit, {.direction = direction, .length = distance})};
    std::vector<glm::dvec3> axes;
    for (const int axis : {1, 0, 2})
        if (std::abs(direction[axis]) < 0.5)
            mating::addAxis(axes, glm::dmat3(1)[axis]);
    for (const glm::dvec3& axis : mating::directionsAcross(direction, mates.shape(m_model.largestOf(m_unit.pieces))))
        mating::addAxis(axes, axis);
    for (const glm::dvec3& axis : axes)
        for (const double side : {1.0, -1.0})
            paths.emplace_back(mates, m_unit, mating::Slide{side * axis, distance * direction});
    return paths;
}

std::optional<WaysOut::Choice> WaysOut::best(const Presence& present, int bound, Passing passing) {
    if (!m_isRated)
        rate(present);
    std::optional<Choice> choice;
    const auto offer = [&](const Way& way, int total, std::vector<Path*> paths, double corner = 0) {
        if (total < bound)
            choice = {way.direction, bound = total, std::move(paths), corner};
    };
    for (Way& way : m_ways) {
        if (way.cost >= bound)
            break;
        if (!way.straight)
            way.straight = std::make_unique<Path>(m_model.mates(), m_unit, mating::Slide{way.direction});
        Path& straight = *way.straight;
        int hindering = straight.costAmong(present);
        // Where nothing is free, what goes through the fewest pieces is least wrong.
        if (hindering == cost::blocked && hindering < bound)
            hindering += cost::forcing * int(straight.avoidable(present).size() - 1);
        if (passing == Passing::Any || straight.isPassable(present))
            offer(way, way.cost + hindering, {&straight});
    }
    for (Way& way : m_ways) {
        if (way.cost + cost::detour >= bound || !way.straight)
            break;
        if (way.detourRound != way.straight->worst()) {
            way.detourRound = way.straight->worst();
            way.detours.clear();
            for (const double corner : cornersAlong(way.direction, present))
                way.detours.push_back({corner, detourAt(way.direction, corner)});
        }
        for (auto& [corner, paths] : way.detours) {
            for (Path& onward : std::span(paths).subspan(1)) {
                if (way.cost + cost::detour >= bound || paths[0].costAmong(present) >= cost::blocked)
                    break;
                const int hindering = paths[0].costAmong(present) + onward.costAmong(present);
                if (way.cost + cost::detour + hindering < bound && paths[0].isPassable(present) &&
                    onward.isPassable(present))
                    offer(way, way.cost + cost::detour + hindering, {paths.data(), &onward}, corner);
            }
        }
    }
    return choice;
}

bool WaysOut::canLeave(const Presence& present, const glm::dvec3& direction, double distance) {
    const auto isPassable = [&](Path& path) { return path.isPassable(present); };
    const auto canTurnAt = [&](double corner) {
        std::vector<Path> paths = detourAt(direction, corner);
        return isPassable(paths[0]) && std::ranges::any_of(std::span(paths).subspan(1), isPassable);
    };
    return Path(m_model.mates(), m_unit, {direction}).isPassable(present) || (distance > 0 && canTurnAt(distance)) ||
           std::ranges::any_of(cornersAlong(direction, present), canTurnAt);
}

bool WaysOut::canLeaveAtAll(const Presence& present) {
    return std::ranges::any_of(m_ways, [&](const Way& way) { return canLeave(present, way.direction); });
}

} // namespace frisket::planning
