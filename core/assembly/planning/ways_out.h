#pragma once

#include "core/assembly/planning/build_model.h"

#include <memory>

namespace frisket::planning {

/// What a builder would least like to do costs most. Lifting a piece straight off its seat costs nothing.
namespace cost {
constexpr int carrying = 12;     ///< Another piece sits on it, but on others too.
constexpr int longWay = 15;      ///< Through the length of the product.
constexpr int bending = 16;      ///< A belt, past whatever is in its way.
constexpr int sideways = 20;     ///< Another way than its seat or its screws suggest.
constexpr int detour = 25;       ///< Some way out, and then round a corner.
constexpr int rodSideways = 30;  ///< A screw, a washer or a nut across its axis.
constexpr int belted = 48;       ///< Before the belt that runs on it.
constexpr int unsettling = 50;   ///< It leaves another piece with little to sit on.
constexpr int interlocked = 60;  ///< Through a piece that would be in its way in any order.
constexpr int base = 70;         ///< The base itself comes off the rest.
constexpr int loosening = 80;    ///< It leaves other pieces with nothing to sit on.
constexpr int screwedDown = 120; ///< Before the screws that run through it.
constexpr int forcing = 250;     ///< Past a piece that would have to give a little.
constexpr int blocked = 1000;
constexpr int any = 1'000'000;
} // namespace cost

/// What a unit passes on one straight slide. It looks at no more pieces than it must.
class Path {
public:
    Path(mating::Mates& mates, const Unit& unit, const mating::Slide& slide);

    /// Between calls, pieces may only leave.
    int costAmong(const Presence& present);
    /// The piece that the last cost came from, if any.
    Index worst() const { return m_worst; }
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
    bool m_bends;
    std::vector<Meeting> m_meetings; ///< The nearest first.
    std::optional<int> m_cost;
    Index m_worst = noIndex; ///< While it is there, the cost stays.
};

/// How far the unit can slide before something blocks it, up to `most`. A little less, rather than more.
double roomFor(mating::Mates& mates, const Unit& unit, const glm::dvec3& direction, double most,
               const Presence& present);

/// The directions in which a unit might leave the pieces round it.
class WaysOut {
public:
    enum class Passing : std::uint8_t { Any, Possible };
    struct Choice {
        glm::dvec3 direction{0};
        int cost = cost::any;
        std::vector<Path*> paths; ///< Two for a detour. They live until the next call.
        double corner = 0;        ///< How far away a detour turns.
    };

    /// The unit must outlive it.
    WaysOut(BuildModel& model, const Unit& unit, const Presence& present);

    /// To be called when a piece that it touched has left.
    void forgetSeats() { m_isRated = false; }
    /// The best that costs less than `bound`, if any. Between calls, pieces may only leave.
    std::optional<Choice> best(const Presence& present, int bound, Passing passing = Passing::Any);
    /// Whether it gets out this way: straight on, or round a corner, which may be `distance` away.
    bool canLeave(const Presence& present, const glm::dvec3& direction, double distance = 0);
    bool canLeaveAtAll(const Presence& present);

private:
    struct Detour {
        double corner = 0;
        std::vector<Path> paths; ///< Up to the corner, and then each way on from there.
    };
    struct Way {
        glm::dvec3 direction{0};
        bool isSquare = false; ///< To the world, itself or its largest neighbour; or along a bore.
        int cost = 0;
        double merit = 0; ///< Decides between equal costs.
        std::unique_ptr<Path> straight;
        std::vector<Detour> detours;
        Index detourRound = noIndex; ///< The piece in its way when they were found.
    };

    bool holds(Index piece) const { return std::ranges::binary_search(m_unit.pieces, piece); }
    /// Of the rods that tie it to the pieces that are there.
    std::vector<glm::dvec3> boreAxes(const Presence& present);
    /// The direction that a screw, a washer or a nut comes off its joint. Zero for other units.
    glm::dvec3 offJoint();
    double seatBehind(const glm::dvec3& direction, const Presence& present);
    void rate(const Presence& present);
    /// The distances at which it might turn.
    std::vector<double> cornersAlong(const glm::dvec3& direction, const Presence& present);
    std::vector<Path> detourAt(const glm::dvec3& direction, double distance);

    BuildModel& m_model;
    const Unit& m_unit;
    std::vector<Way> m_ways;
    bool m_isRated = false;
};

} // namespace frisket::planning
