#include "core/geometry/mating/mates.h"

#include "core/geometry/exploding/blocking.h"
#include "core/scene/pieces.h"

#include <numbers>

namespace frisket::mating {
namespace {

// Nearer than this, pieces touch: a share of the smaller one's girth, but no more than a printed part's clearance.
constexpr double playShare = 0.03;
constexpr double leastPlayShare = 0.004;
constexpr double mostPlayMillimetres = 0.6;
/// Of a rod's radius: where the wall of a tight hole is looked for, and that of a clearance hole.
constexpr std::array boreWalls{1.1, 1.55};

bool liesIn(const Box& box, const glm::dvec3& point) {
    return box.overlaps({point, point});
}

void addFace(Touch& touch, const glm::dvec3& normal, double area) {
    constexpr double sameFace = 0.999;
    const auto found = std::ranges::find_if(
        touch.faces, [&](const Touch::Face& face) { return glm::dot(face.normal, normal) > sameFace; });
    (found == touch.faces.end() ? touch.faces.emplace_back(Touch::Face{normal}) : *found).area += area;
}

Touch reversed(Touch touch) {
    for (Touch::Face& face : touch.faces)
        face.normal = -face.normal;
    return touch;
}

/// From the samples of `own` that lie in `near`.
Touch sampledTouch(const PieceSurface& own, const PieceSurface& other, const Box& near, double play) {
    Touch touch;
    std::vector<Interval> inside;
    for (const Sample& sample : own.samples()) {
        if (!liesIn(near, sample.point))
            continue;
        other.findInside({sample.point, sample.normal}, inside);
        const auto met = std::ranges::find_if(
            inside, [&](const Interval& each) { return each.from < play && each.to > -0.01 * play; });
        if (met == inside.end())
            continue;
        touch.area += sample.area;
        if (met->from > -play)
            addFace(touch, sample.normal, sample.area);
    }
    return touch;
}

/// From lines through the box that both share, for large pieces that meet only in a small spot.
Touch linedTouch(const PieceSurface& own, const PieceSurface& other, const Box& shared, double play) {
    constexpr int linesEachWay = 12;
    Touch touch;
    std::vector<Interval> owns;
    std::vector<Interval> others;
    for (const glm::dvec3& axis : own.axes()) {
        for (int count = 1; count <= linesEachWay; ++count) {
            const glm::dvec3 shares = glm::fract(double(count) * glm::dvec3(0.8191725134, 0.6710436067, 0.5497004779));
            const Ray line{shared.min + shares * shared.size(), axis};
            own.findInside(line, owns);
            if (owns.empty())
                continue;
            other.findInside(line, others);
            for (const Interval& a : owns) {
                for (const Interval& b : others) {
                    if (b.from < a.to + play && a.from < b.to + play) {
                        touch.area += play * play;
                        addFace(touch, b.from + b.to > a.from + a.to ? axis : -axis, play * play);
                    }
                }
            }
        }
    }
    return touch;
}

std::vector<exploding::PieceShape> shapesOfPieces(const Scene& scene, ObjectSpan pieces) {
    std::vector<exploding::Part> parts;
    parts.reserve(pieces.size());
    for (const ObjectId piece : pieces)
        parts.push_back({piece});
    return exploding::shapesOf(scene, parts);
}

std::vector<Box> boxesOfShapes(const std::vector<exploding::PieceShape>& shapes) {
    std::vector<Box> boxes;
    boxes.reserve(shapes.size());
    for (const auto& [mesh, world] : shapes)
        boxes.push_back(
            (mesh->bounds().isEmpty() ? Box{glm::dvec3(0), glm::dvec3(0)} : mesh->bounds()).transformed(world));
    return boxes;
}

} // namespace

Mates::Mates(const Scene& scene, ObjectSpan pieces)
    : m_sources(shapesOfPieces(scene, pieces)), m_boxes(boxesOfShapes(m_sources)),
      m_millimetre(scene.settings().unit == LengthUnit::None ? std::numeric_limits<double>::infinity() : 1e-3),
      m_shapes(pieces.size()) {}

const PieceSurface& Mates::shape(Index piece) {
    std::optional<PieceSurface>& shape = m_shapes[piece];
    return shape ? *shape : shape.emplace(m_sources[piece]);
}

std::vector<Index> Mates::piecesNear(Index piece, double reach) const {
    const Box near = box(piece).grown(reach);
    std::vector<Index> pieces;
    m_boxes.query([&](const Box& each) { return each.overlaps(near); }, [&](Index other) { pieces.push_back(other); });
    std::erase(pieces, piece);
    std::ranges::sort(pieces);
    return pieces;
}

double Mates::playBetween(Index first, Index second) {
    const double girth = std::min(shape(first).girth(), shape(second).girth());
    return std::clamp(mostPlayMillimetres * m_millimetre, leastPlayShare * girth, playShare * girth);
}

const Touch& Mates::touchOf(Index smaller, Index larger) {
    const auto [entry, isNew] = m_pairTouches.try_emplace({smaller, larger});
    Touch& touch = entry->second;
    const double play = playBetween(smaller, larger);
    const Box shared{glm::max(box(smaller).min, box(larger).min) - play,
                     glm::min(box(smaller).max, box(larger).max) + play};
    if (!isNew || glm::any(glm::greaterThan(shared.min, shared.max)))
        return touch;
    ++m_effort;
    touch = sampledTouch(shape(smaller), shape(larger), shared, play);
    if (touch.area == 0)
        touch = reversed(sampledTouch(shape(larger), shape(smaller), shared, play));
    if (touch.area == 0)
        touch = linedTouch(shape(smaller), shape(larger), shared, play);
    std::ranges::stable_sort(touch.faces, std::greater(), &Touch::Face::area);
    return touch;
}

const std::vector<Touch>& Mates::touches(Index piece) {
    const auto [entry, isNew] = m_touches.try_emplace(piece);
    std::vector<Touch>& found = entry->second;
    if (!isNew)
        return found;
    for (const Index other : piecesNear(piece, playShare * shape(piece).girth())) {
        const bool isSmaller = std::pair(shape(piece).bulk(), piece) < std::pair(shape(other).bulk(), other);
        const Touch& touch = isSmaller ? touchOf(piece, other) : touchOf(other, piece);
        if (touch.area > 0)
            found.emplace_back(isSmaller ? touch : reversed(touch)).other = other;
    }
    return found;
}

bool Mates::areTouching(Index first, Index second) {
    return std::ranges::count(touches(first), second, &Touch::other) > 0;
}

std::optional<Bore> Mates::boreOf(Index rod, Index piece) {
    constexpr std::size_t linesRound = 8;
    const std::optional<Rod>& outline = shape(rod).rod();
    if (!outline)
        return std::nullopt;
    const Ray& axis = outline->axis;
    const std::array<glm::dvec3, 2> across = directionsAcross(axis.direction, shape(piece));
    const Interval extent = shape(piece).extentAlong(axis.direction);
    const double start = glm::dot(axis.origin, axis.direction);
    std::optional<Bore> bore;
    std::vector<Interval> inside;
    for (const auto& [along, radius] : outline->stretches) {
        if (extent.from - start >= along.to || extent.to - start <= along.from || radius == 0)
            continue;
        for (const double wall : boreWalls) {
            std::array<std::optional<Interval>, linesRound> walls;
            for (std::size_t line = 0; line < linesRound; ++line) {
                const double angle = 0.05 + 2 * std::numbers::pi * double(line) / linesRound;
                const glm::dvec3 out = std::cos(angle) * across[0] + std::sin(angle) * across[1];
                shape(piece).findInside({axis.origin + wall * radius * out, axis.direction}, inside);
                for (const Interval& each : inside) {
                    const Interval beside{std::max(each.from, along.from), std::min(each.to, along.to)};
                    if (beside.to - beside.from >= std::min(0.5 * (each.to - each.from), 0.04 * outline->length))
                        walls[line] = Interval{walls[line].value_or(beside).from, beside.to};
                }
            }
            for (std::size_t line = 0; line < linesRound / 2; ++line) {
                const std::optional<Interval>& near = walls[line];
                const std::optional<Interval>& far = walls[line + linesRound / 2];
                if (!near || !far || near->from > far->to || far->from > near->to)
                    continue;
                const Interval both{std::max(near->from, far->from), std::min(near->to, far->to)};
                bore = bore.value_or(Bore{rod, piece, both});
                bore->along = {std::min(bore->along.from, both.from), std::max(bore->along.to, both.to)};
                bore->isClosed |= std::ranges::count(walls, true, &std::optional<Interval>::has_value) >= 6;
            }
        }
    }
    return bore;
}

const std::vector<Bore>& Mates::boresAlong(Index rod) {
    const auto [entry, isNew] = m_boresAlong.try_emplace(rod);
    std::vector<Bore>& found = entry->second;
    if (!isNew || !shape(rod).rod())
        return found;
    for (const Index piece : piecesNear(rod, 0)) {
        ++m_effort;
        if (const std::optional<Bore> bore = boreOf(rod, piece))
            found.push_back(*bore);
    }
    std::ranges::stable_sort(found, {}, [](const Bore& bore) { return bore.along.from + bore.along.to; });
    return found;
}

const std::vector<Bore>& Mates::boresIn(Index piece) {
    const auto [entry, isNew] = m_boresIn.try_emplace(piece);
    std::vector<Bore>& found = entry->second;
    for (const Index rod : isNew ? piecesNear(piece, 0) : std::vector<Index>())
        for (const Bore& bore : boresAlong(rod))
            if (bore.piece == piece)
                found.push_back(bore);
    return found;
}

double Mates::gapBetween(Index first, Index second) {
    // Back and forth between the nearest samples, which soon settles.
    const auto nearestTo = [&](const glm::dvec3& point, Index piece) {
        const std::vector<Sample>& samples = shape(piece).samples();
        const auto distanceOf = [&](const Sample& sample) {
            return glm::dot(sample.point - point, sample.point - point);
        };
        return samples.empty() ? box(piece).centre() : std::ranges::min_element(samples, {}, distanceOf)->point;
    };
    glm::dvec3 own = box(first).centre();
    glm::dvec3 other = own;
    for (int round = 0; round < 3; ++round)
        own = nearestTo(other = nearestTo(own, second), first);
    return glm::distance(own, other);
}

std::vector<std::pair<double, Index>> Mates::piecesAhead(Index piece, const Slide& slide) const {
    const Box own = exploding::moved(box(piece), slide.start);
    const auto distanceTo = [&](const Box& other) {
        const std::optional<Interval> met = exploding::sweptOverlap(own, slide.direction, other);
        return met && met->to > 0 ? std::max(met->from, 0.0) : std::numeric_limits<double>::infinity();
    };
    std::vector<std::pair<double, Index>> ahead;
    m_boxes.query([&](const Box& other) { return distanceTo(other) < slide.length; },
                  [&](Index other) {
                      if (other != piece)
                          ahead.emplace_back(distanceTo(box(other)), other);
                  });
    return ahead;
}

Hindrance Mates::measuredHindrance(Index moving, Index still, const Slide& slide) {
    const auto measure = [&](Index first, Index second) {
        ++m_effort;
        return hindrancesOf(shape(first), shape(second), slide, m_millimetre);
    };
    if (slide.start != glm::dvec3(0) || std::isfinite(slide.length))
        return measure(moving, still).forward;
    const std::pair<Index, Index> pair = std::minmax(moving, still);
    auto& known = m_hindrances[pair];
    auto found = std::ranges::find_if(known, [&](const auto& each) {
        return std::abs(glm::dot(each.first, slide.direction)) > tolerance::coplanarCosine;
    });
    if (found == known.end())
        found = known.emplace(found, slide.direction, measure(pair.first, pair.second));
    const bool isSameWay = glm::dot(found->first, slide.direction) > 0;
    return isSameWay == (moving == pair.first) ? found->second.forward : found->second.backward;
}

Hindrance Mates::leastMeasuredHindrance(Index first, Index second) {
    if (!box(first).overlaps(box(second)))
        return Hindrance::None;
    const auto [entry, isNew] = m_leastHindrances.try_emplace(std::minmax(first, second), Hindrance::Deep);
    Hindrance& least = entry->second;
    if (!isNew)
        return least;
    std::vector<glm::dvec3> axes;
    for (const Index piece : {first, second})
        if (const std::optional<Rod>& rod = shape(piece).rod())
            addAxis(axes, rod->axis.direction);
    for (const Touch& touch : touches(first))
        if (touch.other == second && !touch.faces.empty())
            addAxis(axes, touch.faces[0].normal);
    for (const Index piece : {first, second})
        for (const glm::dvec3& axis : shape(piece).axes())
            addAxis(axes, axis);
    for (const glm::dvec3& axis : axes)
        if (least != Hindrance::None)
            least =
                std::min({least, measuredHindrance(first, second, {axis}), measuredHindrance(first, second, {-axis})});
    return least;
}

bool Mates::areCarelesslyModelled(Index first, Index second) {
    constexpr double leastEmbeddedShare = 0.001;
    const std::vector<Touch>& all = touches(first);
    const auto touch = std::ranges::find(all, second, &Touch::other);
    if (touch == all.end())
        return false;
    double embedded = touch->area;
    for (const Touch::Face& face : touch->faces)
        embedded -= face.area;
    // A screw lies in the core of its thread on purpose.
    const auto runsThrough = [&](Index rod, Index piece) {
        return std::ranges::count(boresAlong(rod), piece, &Bore::piece) > 0;
    };
    return embedded > leastEmbeddedShare * touch->area && !runsThrough(first, second) && !runsThrough(second, first) &&
           leastMeasuredHindrance(first, second) >= Hindrance::Blocked;
}

Hindrance Mates::hindrance(Index moving, Index still, const Slide& slide) {
    const Hindrance measured = measuredHindrance(moving, still, slide);
    return measured >= Hindrance::Blocked && areCarelesslyModelled(moving, still) ? Hindrance::Tight : measured;
}

Hindrance Mates::leastHindrance(Index first, Index second) {
    return areCarelesslyModelled(first, second) ? Hindrance::Tight : leastMeasuredHindrance(first, second);
}

double Mates::distanceToClear(std::span<const Index> moving, const glm::dvec3& direction,
                              const std::vector<bool>& isStill) {
    std::vector<Interval> passings;
    for (const Index piece : moving)
        for (const auto& [distance, other] : piecesAhead(piece, {direction}))
            if (isStill[other])
                addPassings(shape(piece), shape(other), direction, passings);
    std::ranges::sort(passings, {}, &Interval::from);
    double clear = 0;
    for (const Interval& passing : passings)
        if (passing.from <= clear)
            clear = std::max(clear, passing.to);
    return clear;
}

void addAxis(std::vector<glm::dvec3>& axes, const glm::dvec3& direction) {
    const auto isAlong = [&](const glm::dvec3& axis) { return exploding::areParallel(axis, direction); };
    if (direction != glm::dvec3(0) && std::ranges::none_of(axes, isAlong))
        axes.push_back(squared(direction));
}

} // namespace frisket::mating
