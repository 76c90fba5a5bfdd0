#include "core/drawing/near_layout.h"

#include "core/drawing/label_plates.h"

#include <deque>
#include <numbers>
#include <numeric>
#include <set>

// Each label has a list of candidate places, cheapest first, as in point-feature labelling (Christensen, Marks and
// Shieber 1995). Labels take the cheapest that is free. Then each tries to push others out of a better one, and keeps
// it if all are better off together.
namespace frisket {
namespace {

using namespace plates;

constexpr int turnSteps = 5; ///< To either side of the way out of the part.
constexpr double turnStep = std::numbers::pi / 18;
constexpr double shortestLeader = 4.5; ///< In gaps.
constexpr double lengthening = 1.18;

// Costs are lengths of leader, in gaps.
constexpr double coveringCost = 220; ///< Of a plate that lies wholly on a part of middling size.
constexpr double crowdingCost = 8;   ///< Of one that has such parts all round it.
constexpr double crossingCost = 2;   ///< More for each gap of leader that runs over such a part.
constexpr double turningCost = 2;    ///< For each radian from the way out.
constexpr double squareCost = 1.5;   ///< Of a level or upright leader, which looks like an edge of the model.
constexpr double grazingCost = 12;   ///< Of a leader that seems to end where another does.
constexpr double fixedCost = 150;    ///< Of a leader over other text, or over a leader that was placed by hand.

/// The window's axis indicator fills a square of this side at the top right. Pictures avoid it too, to look the same.
constexpr double cornerSide = 100;
constexpr double cornerCost = 40;

/// Pairs of places that are compared, at most. It bounds the time that a crowded picture takes.
constexpr std::size_t workBudget = 12'000'000;
constexpr std::size_t mostPushed = 3;
constexpr std::size_t mostPushes = 10;
constexpr int improvingRounds = 4;

struct Candidate {
    float cost = 0;
    float length = 0;
    std::uint16_t end = 0;
    std::int16_t turn = 0;
};

struct Figure {
    Plate plate;
    QLineF leader;
    QRectF reach; ///< Round both, with a gap to spare.
};

QPointF directionOf(const LeaderEnd& end, int turn) {
    static const auto turns = [] {
        std::array<QPointF, 2 * turnSteps + 1> all;
        for (int step = -turnSteps; step <= turnSteps; ++step)
            all[step + turnSteps] = {std::cos(step * turnStep), std::sin(step * turnStep)};
        return all;
    }();
    const QPointF by = turns[turn + turnSteps];
    return {end.outward.x() * by.x() - end.outward.y() * by.y(), end.outward.x() * by.y() + end.outward.y() * by.x()};
}

QRectF grown(const QRectF& box, double margin) {
    return box.adjusted(-margin, -margin, margin, margin);
}

class NearLayout {
public:
    NearLayout(std::span<const NearRequest> labels, std::span<const LabelPlace> fixed, const LabelRoom& room,
               const ClutterMap& clutter)
        : m_labels(labels), m_fixed(fixed), m_room(room), m_clutter(clutter), m_obstacles(room.obstacles),
          m_choices(labels.size()) {
        std::ranges::transform(fixed, std::back_inserter(m_obstacles), &LabelPlace::plate);
        for (const NearRequest& label : labels)
            m_candidates.push_back(candidatesFor(label));
    }

    std::optional<std::vector<NearPlace>> run() {
        if (!placeAll())
            return std::nullopt;
        bool hasImproved = true;
        for (int round = 0; round < improvingRounds && std::exchange(hasImproved, false); ++round)
            for (std::size_t label = 0; label < m_labels.size() && m_work < workBudget; ++label)
                hasImproved |= improve(label);
        std::vector<NearPlace> places;
        for (const Choice& choice : m_choices)
            places.push_back({{choice.figure.plate.box, choice.figure.leader}, choice.candidate->end});
        return places;
    }

private:
    struct Choice {
        const Candidate* candidate = nullptr; ///< Null while the label has no place.
        Figure figure;
    };

    Figure figureOf(const NearRequest& label, const Candidate& candidate) const {
        const LeaderEnd& end = label.ends[candidate.end];
        const QPointF way = directionOf(end, candidate.turn);
        const QPointF start = end.point + candidate.length * way;
        const auto boxAt = [](QPointF centre, QSizeF size) {
            return QRectF(
                QPointF(std::round(centre.x() - size.width() / 2), std::round(centre.y() - size.height() / 2)), size);
        };
        Figure figure;
        if (label.isRound) {
            const double radius = label.size.height() / 2;
            const QRectF circle = boxAt(start + radius * way, {2 * radius, 2 * radius});
            const QPointF away = end.point - circle.center();
            figure.plate = {away.x() > 0 ? circle.adjusted(-label.tabWidth, 0, 0, 0)
                                         : circle.adjusted(0, 0, label.tabWidth, 0),
                            label.tabWidth == 0};
            figure.leader = {circle.center() + away * (radius / lengthOf(away)), end.point};
        } else {
            const QPointF half = std::abs(way.x()) > 0.5 * std::abs(way.y())
                                     ? QPointF(std::copysign(label.size.width() / 2, way.x()), 0)
                                     : QPointF(0, std::copysign(label.size.height() / 2, way.y()));
            figure.plate = {boxAt(start + half, label.size)};
            figure.leader = {figure.plate.box.center() - half, end.point};
        }
        figure.reach = grown(figure.plate.box | grown({end.point, end.point}, 1), m_room.gap);
        return figure;
    }

    /// But for its leader's length. None if it cannot stand there.
    std::optional<double> costOf(const Figure& figure) const {
        const QRectF& box = figure.plate.box;
        if (!grown({QPointF(), m_room.picture}, -pictureMargin).contains(box))
            return std::nullopt;
        double cost = coveringCost * m_clutter.meanIn(grown(box, figure.plate.isRound ? 0 : m_room.gap / 2)) +
                      crowdingCost * m_clutter.meanIn(grown(box, 3 * m_room.gap));
        cost += box.right() > m_room.picture.width() - cornerSide && box.top() < cornerSide ? cornerCost : 0;
        for (const QRectF& obstacle : m_obstacles) {
            if (figure.plate.isNear({obstacle}, m_room.gap / 2))
                return std::nullopt;
            cost += Plate{obstacle}.isHitBy(figure.leader) ? fixedCost : 0;
        }
        for (const LabelPlace& other : m_fixed)
            cost += figure.plate.isHitBy(other.leader) || cross(figure.leader, other.leader) ? fixedCost : 0;
        return cost;
    }

    void addAlongRay(const NearRequest& label, Candidate candidate, std::vector<Candidate>& candidates) const {
        const LeaderEnd& end = label.ends[candidate.end];
        const QPointF way = directionOf(end, candidate.turn);
        const bool isSquare = std::min(std::abs(way.x()), std::abs(way.y())) < 0.2;
        const double step = m_room.gap / 2;
        const QRectF picture(QPointF(), m_room.picture);
        double leaderCost = turningCost * turnStep * std::abs(candidate.turn) + (isSquare ? squareCost : 0);
        double walked = 0;
        for (double length = shortestLeader * m_room.gap; picture.contains(end.point + length * way);) {
            for (; walked < length; walked += step) {
                // Over its own part a leader hides little, but the label should stand on the side where it ends.
                const ClutterMap::Cell cell = m_clutter.at(end.point + walked * way);
                const double weight = cell.piece == end.piece ? std::min(cell.weight, 0.3F) : cell.weight;
                leaderCost += (1 + crossingCost * weight) * step / m_room.gap;
            }
            candidate.length = float(length);
            if (const std::optional<double> cost = costOf(figureOf(label, candidate))) {
                candidate.cost = float(leaderCost + *cost);
                candidates.push_back(candidate);
            }
            length = std::max(length * lengthening, length + 2 * m_room.gap);
        }
    }

    std::vector<Candidate> candidatesFor(const NearRequest& label) const {
        std::vector<Candidate> candidates;
        for (std::size_t end = 0; end < label.ends.size(); ++end)
            for (int turn = -turnSteps; turn <= turnSteps; ++turn)
                addAlongRay(label, {.end = std::uint16_t(end), .turn = std::int16_t(turn)}, candidates);
        std::ranges::stable_sort(candidates, {}, &Candidate::cost);
        return candidates;
    }

    bool conflict(const Figure& a, const Figure& b) const {
        const auto isHit = [&](const Plate& plate, const QLineF& leader) {
            return Plate{grown(plate.box, 0.75 * m_room.gap), plate.isRound}.isHitBy(leader);
        };
        return a.plate.isNear(b.plate, m_room.gap) || cross(a.leader, b.leader) || isHit(a.plate, b.leader) ||
               isHit(b.plate, a.leader);
    }

    /// Lists the placed labels that are in the figure's way, and gives what it costs to stand beside the others.
    /// It stops when it has found more than `most`.
    double compare(const Figure& figure, std::size_t most, std::vector<std::size_t>& blockers) {
        blockers.clear();
        double cost = 0;
        // Neighbours in a list are mostly blocked by the same label.
        const std::size_t first = m_lastBlocker;
        for (std::size_t count = 0; count < m_choices.size() && blockers.size() <= most; ++count, ++m_work) {
            const std::size_t label = (first + count) % m_choices.size();
            const Figure& other = m_choices[label].figure;
            if (!m_choices[label].candidate || !figure.reach.intersects(other.reach))
                continue;
            if (conflict(figure, other))
                blockers.push_back(m_lastBlocker = label);
            else if (std::min(distanceTo(figure.leader, other.leader.p2()),
                              distanceTo(other.leader, figure.leader.p2())) < 1.5 * m_room.gap)
                cost += grazingCost;
        }
        return cost;
    }

    /// Takes the label's place from it. Returns what that saves.
    double lift(std::size_t label) {
        const Candidate* candidate = std::exchange(m_choices[label].candidate, nullptr);
        std::vector<std::size_t> blockers;
        return candidate->cost + compare(m_choices[label].figure, 0, blockers);
    }

    /// Gives the label the cheapest free place, and returns its cost. None if there is none below `limit`.
    std::optional<double> settle(std::size_t label, double limit) {
        Choice best;
        std::vector<std::size_t> blockers;
        for (const Candidate& candidate : m_candidates[label]) {
            if (candidate.cost >= limit)
                break;
            const Figure figure = figureOf(m_labels[label], candidate);
            if (const double cost = candidate.cost + compare(figure, 0, blockers); blockers.empty() && cost < limit) {
                best = {&candidate, figure};
                limit = cost;
            }
        }
        m_choices[label] = best;
        return best.candidate ? std::optional(limit) : std::nullopt;
    }

    /// A label with no free place pushes out those that have been pushed least often, which then wait their turn.
    bool placeAll() {
        std::deque<std::size_t> waiting(m_labels.size());
        std::iota(waiting.begin(), waiting.end(), 0);
        std::vector<std::size_t> timesPushed(m_labels.size());
        for (std::size_t pushesLeft = 2 * m_labels.size(); !waiting.empty(); waiting.pop_front()) {
            const std::size_t label = waiting.front();
            if (settle(label, std::numeric_limits<double>::infinity()))
                continue;
            if (pushesLeft-- == 0 || m_work > workBudget)
                return false;
            Choice best;
            std::size_t leastHarm = std::numeric_limits<std::size_t>::max();
            std::vector<std::size_t> blockers;
            std::vector<std::size_t> pushed;
            for (const Candidate& candidate : m_candidates[label]) {
                const Figure figure = figureOf(m_labels[label], candidate);
                compare(figure, mostPushed, blockers);
                std::size_t harm = 0;
                for (const std::size_t other : blockers)
                    harm += 1 + timesPushed[other];
                if (blockers.size() <= mostPushed && harm < leastHarm) {
                    best = {&candidate, figure};
                    leastHarm = harm;
                    pushed = blockers;
                }
                if (leastHarm == 1)
                    break;
            }
            if (!best.candidate)
                return false;
            for (const std::size_t other : pushed) {
                m_choices[other] = {};
                ++timesPushed[other];
                waiting.push_back(other);
            }
            m_choices[label] = best;
        }
        return true;
    }

    /// Puts the lifted label in this place and the blockers in others, if that costs less than `allowance` in all.
    bool tryToPush(std::size_t label, const Choice& wanted, std::span<const std::size_t> blockers, double allowance) {
        std::vector<Choice> before;
        for (const std::size_t other : blockers) {
            before.push_back(m_choices[other]);
            allowance += lift(other) - m_candidates[other].front().cost;
        }
        std::vector<std::size_t> none;
        allowance -= wanted.candidate->cost + compare(wanted.figure, 0, none);
        m_choices[label] = wanted;
        const auto findsAnother = [&](std::size_t other) {
            const double least = m_candidates[other].front().cost;
            const std::optional<double> cost = settle(other, least + allowance);
            allowance -= cost.value_or(least) - least;
            return cost.has_value();
        };
        if (allowance > 0 && std::ranges::all_of(blockers, findsAnother))
            return true;
        m_choices[label] = {};
        for (std::size_t index = 0; index < blockers.size(); ++index)
            m_choices[blockers[index]] = before[index];
        return false;
    }

    bool improve(std::size_t label) {
        constexpr double leastGain = 0.25;
        const Choice before = m_choices[label];
        const double allowance = lift(label) - leastGain;
        if (settle(label, allowance))
            return true;
        std::set<std::vector<std::size_t>> tried;
        std::vector<std::size_t> blockers;
        for (const Candidate& candidate : m_candidates[label]) {
            if (candidate.cost >= allowance || tried.size() == mostPushes)
                break;
            const Choice wanted{&candidate, figureOf(m_labels[label], candidate)};
            compare(wanted.figure, mostPushed, blockers);
            std::ranges::sort(blockers);
            if (!blockers.empty() && blockers.size() <= mostPushed && tried.insert(blockers).second &&
                tryToPush(label, wanted, blockers, allowance))
                return true;
        }
        m_choices[label] = before;
        return false;
    }

    std::span<const NearRequest> m_labels;
    std::span<const LabelPlace> m_fixed;
    const LabelRoom& m_room;
    const ClutterMap& m_clutter;
    std::vector<QRectF> m_obstacles;
    std::vector<std::vector<Candidate>> m_candidates; ///< By label, cheapest first.
    std::vector<Choice> m_choices;                    ///< By label.
    std::size_t m_lastBlocker = 0;
    std::size_t m_work = 0;
};

} // namespace

std::optional<std::vector<NearPlace>> placeLabelsNear(std::span<const NearRequest> labels,
                                                      std::span<const LabelPlace> fixed, const LabelRoom& room,
                                                      const ClutterMap& clutter) {
    return NearLayout(labels, fixed, room, clutter).run();
}

} // namespace frisket
