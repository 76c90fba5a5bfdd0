#pragma once

#include "core/assembly/planning/build_model.h"

namespace frisket::planning {

/// What a builder would least like to do costs most. Lifting a piece straight off its seat costs nothing.
namespace cost {
constexpr int sideways = 20;    ///< Another way than its seat or its screws suggest.
constexpr int detour = 25;      ///< Off its seat, and then round a corner.
constexpr int rodSideways = 30; ///< A screw, a nut or a pin across its axis.
constexpr int interlocked = 35; ///< Through a piece that would be in its way in any order.
constexpr int screwedDown = 40; ///< Before the screws that run through it.
constexpr int base = 60;        ///< The base itself comes off the rest.
constexpr int loosening = 80;   ///< It leaves other pieces with nothing to sit on.
constexpr int forcing = 150;    ///< Past a piece that would have to give a little.
constexpr int blocked = 1000;
constexpr int any = 1'000'000;
} // namespace cost

/// What a unit passes on one straight slide. It looks at no more pieces than it must.
class Path {
public:
    Path(mating::Mates& mates, const Unit& unit, const mating::Slide& slide);

    /// Between calls, pieces may only leave.
    int costAmong(const Presence& present);
    /// Whether a builder gets past, with force if need be.
    bool isPassable(const Presence& present);
    /// Those that are hindering at least so much, the worst first.
    Indices obstacles(const Presence& present, Hindrance least);
    /// Those that another order would have out of the way.
    Indices avoidable(const Presence& present);

private:
    struct Meeting {
        Index own = 0;
        Index other = 0;
        std::optional<Hindrance> hindrance;
    };

    Hindrance hindranceAt(Meeting& meeting);
    int costOf(Meeting& meeting);

    mating::Mates* m_mates;
    mating::Slide m_slide;
    std::vector<Meeting> m_meetings; ///< The nearest first.
    std::optional<int> m_cost;
    Index m_worst = noIndex; ///< While it is there, the cost stays.
};

/// The directions in which a unit might leave the pieces round it.
class WaysOut {
public:
    struct Choice {
        glm::dvec3 direction{0};
        int cost = cost::any;
        std::vector<Path*> paths; ///< Two for a detour. They live until the next call.
    };

    /// The unit must outlive it.
    WaysOut(BuildModel& model, const Unit& unit, const Presence& present);

    /// To be called when a piece that it touched has left.
    void forgetSeats() { m_isRated = false; }
    /// The best that costs less than `bound`, if any. Between calls, pieces may only leave.
    std::optional<Choice> best(const Presence& present, int bound);
    /// Whether it gets out this way: straight on, or round a corner once it is off its seat or `distance` away.
    bool canLeave(const Presence& present, const glm::dvec3& direction, double distance = 0);
    bool canLeaveAtAll(const Presence& present);

private:
    struct Way {
        glm::dvec3 direction{0};
        int cost = 0;
        double merit = 0; ///< Decides between equal costs.
        std::optional<Path> straight;
        std::vector<Path> detour; ///< Up to the corner, and then each way on from there.
    };

    bool holds(Index piece) const { return std::ranges::binary_search(m_unit.pieces, piece); }
    /// Of the rods that tie it to the pieces that are there.
    std::vector<glm::dvec3> boreAxes(const Presence& present);
    /// The direction that a screw, a washer or a nut comes off its joint. Zero for other units.
    glm::dvec3 offJoint();
    double seatBehind(const glm::dvec3& direction, const Presence& present);
    void rate(const Presence& present);
    double distanceToCorner(const glm::dvec3& direction, const Presence& present);
    std::vector<Path> detourAt(const glm::dvec3& direction, double distance);

    BuildModel& m_model;
    const Unit& m_unit;
    std::vector<Way> m_ways;
    bool m_isRated = false;
};

} // namespace frisket::planning
