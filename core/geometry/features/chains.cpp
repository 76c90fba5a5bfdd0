#include "core/geometry/features/chains.h"

#include "core/geometry/features/fits.h"
#include "core/geometry/triangle.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace frisket {
namespace {

constexpr std::size_t leastChords = 3; ///< Any two lie on some circle.
constexpr double leastSweep = 0.3;     ///< Radians. Any curve is round for a short way.
constexpr double mostChordRatio = 4;   ///< Between neighbours on one curve.

/// A stretch without branches. Segment `i` lies between vertices `i` and `i + 1`; a loop ends as it starts.
struct Path {
    std::vector<std::uint32_t> vertices;
    std::vector<std::uint32_t> segments;
    bool isLoop = false;

    void startAt(std::size_t index) {
        std::rotate(vertices.begin(), vertices.begin() + std::ptrdiff_t(index), vertices.end() - 1);
        vertices.back() = vertices.front();
        std::rotate(segments.begin(), segments.begin() + std::ptrdiff_t(index), segments.end());
    }
};

bool turnsGently(const glm::dvec3& before, const glm::dvec3& after) {
    return glm::dot(before, after) > tolerance::roundCosine * glm::length(before) * glm::length(after);
}

/// Whether two chords in a row can belong to one curve.
bool flowsOn(const glm::dvec3& before, const glm::dvec3& after) {
    const double ratio = glm::length(before) / glm::length(after);
    return turnsGently(before, after) && ratio < mostChordRatio && ratio > 1 / mostChordRatio;
}

class PathCutter {
public:
    PathCutter(Chains& chains, Path path, const std::function<glm::dvec3(std::uint32_t)>& positionOf, double tolerance)
        : m_chains(chains), m_path(std::move(path)), m_positionOf(positionOf), m_tolerance(tolerance) {}

    void cut() {
        if (m_path.isLoop) {
            // The farthest vertex is never in the run of a straight edge.
            const glm::dvec3 first = at(0);
            const auto reach = [&](std::uint32_t vertex) { return glm::distance(m_positionOf(vertex), first); };
            m_path.startAt(std::size_t(std::ranges::max_element(m_path.vertices, {}, reach) - m_path.vertices.begin()));
        }
        findBends();
        if (m_path.isLoop && m_bends.size() > 2)
            startAtABreak();
        const std::size_t chords = m_bends.size() - 1;
        for (std::size_t first = 0, last = 1; first < chords; first = last++) {
            while (last < chords && flowsOn(chord(last - 1), chord(last)))
                ++last;
            cutRun(first, last);
        }
        for (std::size_t bend = m_path.isLoop ? 0 : 1; bend < chords; ++bend) {
            const std::size_t before = (bend + chords - 1) % chords;
            if (!turnsGently(chord(before), chord(bend)) || (isStraight(before) && isStraight(bend)))
                m_chains.corners.insert(m_path.vertices[m_bends[bend]]);
        }
    }

private:
    glm::dvec3 at(std::size_t index) const { return m_positionOf(m_path.vertices[index]); }
    glm::dvec3 chord(std::size_t index) const { return m_points[index + 1] - m_points[index]; }
    std::span<const glm::dvec3> pointsOf(std::size_t first, std::size_t last) const {
        return std::span(m_points).subspan(first, last - first + 1);
    }

    bool isStraight(std::size_t index) const {
        const std::uint32_t piece = m_chains.pieceOf[m_path.segments[m_bends[index]]];
        return piece != Chains::none && !m_chains.pieces[piece].isArc();
    }

    /// Leaves out the vertices in the run of a straight line.
    void findBends() {
        m_bends = {0};
        for (std::size_t next = 2; next < m_path.vertices.size(); ++next) {
            const std::size_t start = m_bends.back();
            const auto strays = [&](std::size_t index) {
                return glm::distance(at(index), nearestOnSegment(at(start), at(next), at(index))) > m_tolerance;
            };
            if (strays(next - 1) || strays((start + next) / 2))
                m_bends.push_back(next - 1);
        }
        m_bends.push_back(m_path.segments.size());
        m_points.clear();
        for (const std::size_t bend : m_bends)
            m_points.push_back(at(bend));
    }

    /// So that no arc is cut in two by where the loop happens to start. Failing a break, at the longest chord.
    void startAtABreak() {
        const std::size_t chords = m_bends.size() - 1;
        std::size_t best = 0;
        for (std::size_t bend = 0; bend < chords; ++bend) {
            const bool breaks = !flowsOn(chord((bend + chords - 1) % chords), chord(bend));
            if (breaks || glm::length(chord(bend)) > glm::length(chord(best)))
                best = bend;
            if (breaks)
                break;
        }
        m_path.startAt(m_bends[best]);
        findBends();
    }

    /// The end of the longest arc that starts at `first`; `first` itself if there is none.
    std::size_t endOfArc(std::size_t first, std::size_t last) const {
        const auto fit = [&](std::size_t end) { return fitCircle(pointsOf(first, end), m_tolerance); };
        std::size_t good = first + leastChords;
        if (good > last || !fit(good))
            return first;
        for (std::size_t step = last - good; step > 0; step /= 2)
            while (good + step <= last && fit(good + step))
                good += step;
        // Any trapezium with equal legs lies on a circle, so three chords must also be alike.
        const double ratio = glm::length(chord(first)) / glm::length(chord(first + 1));
        const bool isDoubtful = good == first + leastChords && (ratio < 0.8 || ratio > 1.25);
        return !isDoubtful && sweepOf(*fit(good), pointsOf(first, good)) >= leastSweep ? good : first;
    }

    /// Of chords that could all be one curve.
    void cutRun(std::size_t first, std::size_t last) {
        std::size_t loose = first; // The first chord after the last arc.
        const auto endLoose = [&](std::size_t end) {
            constexpr std::size_t mostStraight = 3; // More in a row are a free curve.
            for (std::size_t index = loose; index < end && end - loose <= mostStraight; ++index)
                addPiece(index, index + 1);
        };
        for (std::size_t start = first; start < last;) {
            const std::size_t end = endOfArc(start, last);
            if (end == start) {
                ++start;
                continue;
            }
            endLoose(start);
            addPiece(start, end);
            loose = start = end;
        }
        endLoose(last);
    }

    void addPiece(std::size_t first, std::size_t last) {
        if (last == first + 1 && !(glm::length(chord(first)) > 0))
            return;
        for (std::size_t index = m_bends[first]; index < m_bends[last]; ++index)
            m_chains.pieceOf[m_path.segments[index]] = std::uint32_t(m_chains.pieces.size());
        const std::span<const glm::dvec3> points = pointsOf(first, last);
        m_chains.pieces.push_back({{points.begin(), points.end()}});
    }

    Chains& m_chains;
    Path m_path;
    const std::function<glm::dvec3(std::uint32_t)>& m_positionOf;
    double m_tolerance;
    std::vector<std::size_t> m_bends; ///< Into the path's vertices; both of its ends too.
    std::vector<glm::dvec3> m_points; ///< Of the bends.
};

} // namespace

Chains::Chains(std::span<const Segment> segments, const std::function<glm::dvec3(std::uint32_t)>& positionOf,
               double tolerance)
    : pieceOf(segments.size(), none) {
    struct Joint {
        std::uint32_t count = 0;
        std::uint32_t bothSegments = 0; ///< Exclusive or, so that one gives the other.
    };
    std::unordered_map<std::uint32_t, Joint> joints;
    for (std::uint32_t index = 0; index < segments.size(); ++index) {
        for (const std::uint32_t vertex : segments[index]) {
            ++joints[vertex].count;
            joints[vertex].bothSegments ^= index;
        }
    }
    std::vector<bool> isTaken(segments.size());
    const auto follow = [&](std::uint32_t segment, std::uint32_t vertex) {
        Path path{{vertex}, {}, joints[vertex].count == 2};
        for (bool goesOn = true; goesOn && !isTaken[segment]; segment ^= joints[vertex].bothSegments) {
            isTaken[segment] = true;
            vertex ^= segments[segment][0] ^ segments[segment][1];
            path.vertices.push_back(vertex);
            path.segments.push_back(segment);
            goesOn = joints[vertex].count == 2;
        }
        if (!path.segments.empty())
            PathCutter(*this, std::move(path), positionOf, tolerance).cut();
    };
    for (std::uint32_t index = 0; index < segments.size(); ++index) {
        for (const std::uint32_t vertex : segments[index]) {
            if (joints[vertex].count != 2) {
                corners.insert(vertex);
                follow(index, vertex);
            }
        }
    }
    for (std::uint32_t index = 0; index < segments.size(); ++index)
        follow(index, segments[index][0]);
}

} // namespace frisket
