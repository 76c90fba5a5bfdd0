#include "core/drawing/polylines.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace frisket {
namespace {

/// An end is twice its segment's index, plus 0 or 1.
using End = std::uint32_t;
constexpr End noEnd = ~End(0);

class Chainer {
public:
    explicit Chainer(std::span<const Segment> segments)
        : m_segments(segments), m_mates(2 * segments.size(), noEnd), m_isTaken(segments.size()) {}

    std::vector<Polyline> run() {
        pairEnds();
        std::vector<Polyline> lines;
        for (const bool takesLoops : {false, true})
            for (End end = 0; end < m_mates.size(); ++end)
                if (!m_isTaken[end / 2] && (takesLoops || m_mates[end] == noEnd))
                    lines.push_back(walkFrom(end));
        return lines;
    }

private:
    glm::dvec2 pointOf(End end) const { return m_segments[end / 2][end % 2]; }
    glm::dvec2 wayFrom(End end) const { return glm::normalize(pointOf(end ^ 1) - pointOf(end)); }

    void pairEnds() {
        std::vector<std::tuple<std::uint64_t, std::uint64_t, End>> ends; // Its snap key, and that of the other end.
        ends.reserve(m_mates.size());
        for (End end = 0; end < m_mates.size(); ++end)
            ends.emplace_back(snapKeyOf(pointOf(end)), snapKeyOf(pointOf(end ^ 1)), end);
        std::ranges::sort(ends);
        std::vector<End> meeting;
        for (std::size_t at = 0; at < ends.size(); ++at) {
            const auto [key, other, end] = ends[at];
            const bool isRepeat = at > 0 && std::get<0>(ends[at - 1]) == key && std::get<1>(ends[at - 1]) == other;
            if (isRepeat || key == other)
                m_isTaken[end / 2] = true;
            else
                meeting.push_back(end);
            if (at + 1 == ends.size() || std::get<0>(ends[at + 1]) != key)
                pairAll(meeting);
        }
    }

    /// Leaves the list empty.
    void pairAll(std::vector<End>& meeting) {
        constexpr std::size_t mostCompared = 8;
        while (meeting.size() >= 2) {
            std::pair<std::size_t, std::size_t> best(meeting.size() - 1, meeting.size() - 2);
            double straightest = 2;
            for (std::size_t a = 1; a < meeting.size() && meeting.size() > 2 && meeting.size() <= mostCompared; ++a) {
                for (std::size_t b = 0; b < a; ++b) {
                    if (const double cosine = glm::dot(wayFrom(meeting[a]), wayFrom(meeting[b]));
                        cosine < straightest) {
                        straightest = cosine;
                        best = {a, b};
                    }
                }
            }
            m_mates[meeting[best.first]] = meeting[best.second];
            m_mates[meeting[best.second]] = meeting[best.first];
            meeting.erase(meeting.begin() + std::ptrdiff_t(best.first));
            meeting.erase(meeting.begin() + std::ptrdiff_t(best.second));
        }
        meeting.clear();
    }

    Polyline walkFrom(End first) {
        Polyline line{pointOf(first)};
        End end = first;
        for (; end != noEnd && !m_isTaken[end / 2]; end = m_mates[end ^ 1]) {
            m_isTaken[end / 2] = true;
            line.push_back(pointOf(end ^ 1));
        }
        if (end == first)
            line.back() = line.front();
        return line;
    }

    std::span<const Segment> m_segments;
    std::vector<End> m_mates;
    std::vector<bool> m_isTaken;
};

double squaredDistance(const glm::dvec2& point, const glm::dvec2& from, const glm::dvec2& to) {
    const glm::dvec2 way = to - from;
    const double along = from == to ? 0 : std::clamp(glm::dot(point - from, way) / glm::dot(way, way), 0.0, 1.0);
    const glm::dvec2 away = point - from - along * way;
    return glm::dot(away, away);
}

} // namespace

double lengthOf(const Polyline& line) {
    double length = 0;
    for (std::size_t at = 1; at < line.size(); ++at)
        length += glm::distance(line[at - 1], line[at]);
    return length;
}

std::uint64_t snapKeyOf(const glm::dvec2& point) {
    constexpr double perPixel = 128;
    constexpr double origin = (1 << 30) + 0.381966; // No round number lies on the border between two keys.
    return std::uint64_t(point.x * perPixel + origin) << 32 | std::uint64_t(point.y * perPixel + origin);
}

std::vector<Polyline> chain(std::span<const Segment> segments) {
    return Chainer(segments).run();
}

void simplify(Polyline& line, double tolerance) {
    Polyline kept{line.front()};
    std::size_t from = 0;
    std::vector<std::size_t> pending{line.size() - 1};
    while (!pending.empty()) {
        const std::size_t to = pending.back();
        std::size_t farthest = to;
        double most = tolerance * tolerance;
        for (std::size_t at = from + 1; at < to; ++at) {
            if (const double distance = squaredDistance(line[at], line[from], line[to]); distance > most) {
                most = distance;
                farthest = at;
            }
        }
        if (farthest == to) {
            kept.push_back(line[from = to]);
            pending.pop_back();
        } else {
            pending.push_back(farthest);
        }
    }
    line = std::move(kept);
}

std::array<double, 2> sharesInside(const Segment& segment, const Circle& circle) {
    const glm::dvec2 way = segment[1] - segment[0];
    const double nearest = glm::dot(circle.centre - segment[0], way) / glm::dot(way, way);
    const glm::dvec2 away = segment[0] + nearest * way - circle.centre;
    const double half = std::sqrt((circle.radius * circle.radius - glm::dot(away, away)) / glm::dot(way, way));
    if (!(half > 0))
        return {0, 0};
    return {std::clamp(nearest - half, 0.0, 1.0), std::clamp(nearest + half, 0.0, 1.0)};
}

double areaOfHull(std::vector<glm::dvec2> points) {
    const auto cross = [](const glm::dvec2& a, const glm::dvec2& b) { return a.x * b.y - a.y * b.x; };
    std::ranges::sort(points, {}, [](const glm::dvec2& point) { return std::pair(point.x, point.y); });
    double area = 0;
    for (int side = 0; side < 2; ++side) {
        Polyline hull;
        for (const glm::dvec2& point : points) {
            while (hull.size() > 1 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
                hull.pop_back();
            hull.push_back(point);
        }
        for (std::size_t at = 1; at < hull.size(); ++at)
            area += cross(hull[at - 1], hull[at]) / 2;
        std::reverse(points.begin(), points.end());
    }
    return area;
}

glm::dvec2 sideOf(const Segment& segment) {
    const glm::dvec2 way = glm::normalize(segment[1] - segment[0]);
    return {-way.y, way.x};
}

void forEachStep(const Polyline& line, double longest, const std::function<void(const Segment&)>& visit) {
    for (std::size_t at = 1; at < line.size(); ++at) {
        const double length = glm::distance(line[at - 1], line[at]);
        const double steps = length > 1e-9 ? std::ceil(length / longest) : 0;
        for (int step = 0; step < steps; ++step)
            visit(
                {glm::mix(line[at - 1], line[at], step / steps), glm::mix(line[at - 1], line[at], (step + 1) / steps)});
    }
}

Polyline offset(const Polyline& line, double distance) {
    constexpr double step = 0.4; // Radians.
    Polyline moved;
    const auto addCorner = [&](const glm::dvec2& point, const glm::dvec2& before, const glm::dvec2& after) {
        const double turn = std::atan2(before.x * after.y - before.y * after.x, glm::dot(before, after));
        if (turn * distance > 0 || std::abs(turn) < step) { // On the inside, the two sides cross short of the corner.
            moved.push_back(point + distance * (before + after) / std::max(1 + glm::dot(before, after), 0.5));
            return;
        }
        const int steps = int(std::ceil(std::abs(turn) / step));
        for (int index = 0; index <= steps; ++index) {
            const double angle = std::atan2(before.y, before.x) + turn * index / steps;
            moved.push_back(point + distance * glm::dvec2(std::cos(angle), std::sin(angle)));
        }
    };
    const double sign = distance > 0 ? 1 : -1;
    const std::size_t last = line.size() - 1;
    glm::dvec2 before =
        isClosed(line) ? sideOf({line[last - 1], line[last]}) : sign * glm::normalize(line[0] - line[1]);
    for (std::size_t at = 0; at < last; ++at) {
        const glm::dvec2 after = sideOf({line[at], line[at + 1]});
        addCorner(line[at], std::exchange(before, after), after);
    }
    if (isClosed(line))
        moved.push_back(moved.front());
    else
        addCorner(line[last], before, sign * glm::normalize(line[last] - line[last - 1]));
    return moved;
}

} // namespace frisket
