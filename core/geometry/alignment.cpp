#include "core/geometry/alignment.h"

#include "core/geometry/facet_surface.h"
#include "core/geometry/least_squares.h"
#include "core/geometry/tolerances.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace frisket {
namespace {

using Points = std::vector<glm::dvec3>;

/// Two corners that fix a rotation well: the farthest from the centre, and the farthest from the line to that one.
std::array<std::size_t, 2> anchorsOf(const Points& points) {
    const auto farthest = [&](const auto& distanceOf) {
        return std::size_t(std::ranges::max_element(points, {}, distanceOf) - points.begin());
    };
    const std::size_t first = farthest([](const glm::dvec3& point) { return glm::length(point); });
    return {first, farthest([&](const glm::dvec3& point) { return glm::length(glm::cross(point, points[first])); })};
}

glm::dmat3 frameThrough(const glm::dvec3& first, const glm::dvec3& second) {
    const glm::dvec3 x = unitOrZero(first);
    const glm::dvec3 z = unitOrZero(glm::cross(first, second));
    return {x, glm::cross(z, x), z};
}

Points everyFew(const Points& points, std::size_t most) {
    Points taken;
    for (std::size_t at = 0; at < points.size(); at += points.size() / most + 1)
        taken.push_back(points[at]);
    return taken;
}

/// Rotations that take the two anchors to vertices which lie alike, the best match first.
std::vector<glm::dmat3> guessRotations(const glm::dvec3& first, const glm::dvec3& second, const Points& vertices,
                                       double slack) {
    using Match = std::pair<double, std::size_t>;
    const auto best = [&](std::size_t most, const auto& mismatchOf) {
        std::vector<Match> matches;
        for (std::size_t index = 0; index < vertices.size(); ++index)
            if (const double mismatch = mismatchOf(vertices[index]); mismatch <= slack)
                matches.emplace_back(mismatch, index);
        const auto end = matches.begin() + std::ptrdiff_t(std::min(most, matches.size()));
        std::ranges::partial_sort(matches, end);
        matches.erase(end, matches.end());
        return matches;
    };
    const auto radialMismatch = [](const glm::dvec3& a, const glm::dvec3& b) {
        return std::abs(glm::length(a) - glm::length(b));
    };
    const glm::dmat3 fromFirst = glm::transpose(frameThrough(first, second));
    std::vector<glm::dmat3> rotations;
    for (const Match& match : best(128, [&](const glm::dvec3& point) { return radialMismatch(point, first); })) {
        const glm::dvec3& one = vertices[match.second];
        for (const Match& other : best(6, [&](const glm::dvec3& point) {
                 return (radialMismatch(point, second) + radialMismatch(point - one, second - first)) / 3;
             }))
            rotations.push_back(frameThrough(one, vertices[other.second]) * fromFirst);
    }
    return rotations;
}

/// Iterative closest points, point to plane, after Chen and Medioni.
glm::dmat4 refined(glm::dmat4 motion, const Points& samples, const FacetSurface& target, double size) {
    for (int round = 0; round < 8; ++round) {
        LeastSquares<6> equations;
        for (const glm::dvec3& sample : samples) {
            const glm::dvec3 point = transformPoint(motion, sample);
            const Plane plane = target.planeNear(point);
            const glm::dvec3 lever = glm::cross(point / size, plane.normal);
            equations.add({lever.x, lever.y, lever.z, plane.normal.x, plane.normal.y, plane.normal.z},
                          -plane.distance(point) / size);
        }
        // A round shape is free to spin, and damping keeps it from doing so.
        for (std::size_t unknown = 0; unknown < 6; ++unknown) {
            std::array<double, 6> row{};
            row[unknown] = 0.1;
            equations.add(row, 0);
        }
        const auto [turnX, turnY, turnZ, x, y, z] = equations.solve();
        if (const glm::dvec3 turn(turnX, turnY, turnZ); glm::length(turn) > 0)
            motion = glm::rotate(glm::dmat4(1), glm::length(turn), turn) * motion;
        motion = translation(size * glm::dvec3(x, y, z)) * motion;
    }
    return motion;
}

bool liesOn(const Points& points, const glm::dmat4& motion, const FacetSurface& surface, double margin) {
    return std::ranges::all_of(
        points, [&](const glm::dvec3& point) { return surface.holds(transformPoint(motion, point), margin); });
}

} // namespace

std::optional<glm::dmat4> findAlignment(const PlacedShape& first, const glm::dvec3& firstCentre,
                                        const PlacedShape& second, const glm::dvec3& secondCentre, double rounding) {
    FacetSoup from(first, firstCentre);
    FacetSoup to(second, secondCentre);
    const auto [far, wide] = anchorsOf(from.corners);
    const std::array anchors{from.corners[far], from.corners[wide]};
    const double size = glm::length(anchors[0]);
    const double margin = 5 * tolerance::sameShape * size + 2 * rounding;

    const auto inCommonSpace = [&](const glm::dmat4& motion) {
        return translation(secondCentre) * motion * translation(-firstCentre);
    };
    // Most often one is a copy of the other, corner for corner.
    const bool isMeshedAlike = from.corners.size() == to.corners.size();
    if (isMeshedAlike) {
        const glm::dmat3 rotation =
            frameThrough(to.corners[far], to.corners[wide]) * glm::transpose(frameThrough(anchors[0], anchors[1]));
        if (std::ranges::equal(from.corners, to.corners, [&](const glm::dvec3& a, const glm::dvec3& b) {
                return glm::distance(rotation * a, b) <= margin;
            }))
            return inCommonSpace(glm::dmat4(rotation));
    }

    const FacetSurface source(std::move(from), size);
    const FacetSurface target(std::move(to), size);
    constexpr std::size_t mostChecked = 20'000;
    const Points few = everyFew(source.vertices(), 150);
    const Points forwards = everyFew(source.vertices(), mostChecked);
    const Points backwards = everyFew(target.vertices(), mostChecked);
    const auto fits = [&](const glm::dmat4& motion) {
        return liesOn(few, motion, target, margin) && liesOn(forwards, motion, target, margin) &&
               liesOn(backwards, glm::inverse(motion), source, margin);
    };
    const double slack = 0.06 * size;
    std::vector<glm::dmat3> guesses = guessRotations(anchors[0], anchors[1], target.vertices(), slack);
    for (const glm::dmat3& guess : guesses)
        if (fits(glm::dmat4(guess)))
            return inCommonSpace(glm::dmat4(guess));

    // Where curves are meshed differently no vertex need match, so guesses that come close are improved.
    std::vector<glm::dmat3> tried;
    constexpr std::size_t mostRefined = 32;
    for (const glm::dmat3& guess : guesses) {
        const auto isNear = [&](const glm::dmat3& other) {
            return glm::distance(other[0], guess[0]) + glm::distance(other[1], guess[1]) < 0.15;
        };
        if (std::ranges::any_of(tried, isNear) || !liesOn(few, glm::dmat4(guess), target, 2 * slack))
            continue;
        if (const glm::dmat4 motion = refined(glm::dmat4(guess), few, target, size); fits(motion))
            return inCommonSpace(motion);
        tried.push_back(guess);
        if (tried.size() == mostRefined)
            break;
    }
    return std::nullopt;
}

glm::dmat4 findBestFit(const PlacedMesh& first, const PlacedMesh& second, std::span<const glm::dmat4> guesses) {
    const SurfaceSpread ofFirst = spreadOf({first});
    const SurfaceSpread ofSecond = spreadOf({second});
    const FacetSoup from({first}, ofFirst.centre);
    const auto [far, wide] = anchorsOf(from.corners);
    const double size = glm::length(from.corners[far]);
    const double margin = 5 * tolerance::sameShape * size + 2 * (ofFirst.rounding + ofSecond.rounding);
    const FacetSurface target(FacetSoup({second}, ofSecond.centre), size);
    const Points samples = from.evenSamples(300);

    glm::dmat4 best(1);
    std::ptrdiff_t mostHeld = -1;
    const auto consider = [&](const glm::dmat4& motion) {
        const auto held = std::ranges::count_if(
            samples, [&](const glm::dvec3& point) { return target.holds(transformPoint(motion, point), margin); });
        // A plate that has grown at one end fits about as well at the other, and has not moved for that.
        if (mostHeld < 0 || held > mostHeld + std::ssize(samples) / 8) {
            mostHeld = held;
            best = motion;
        }
    };
    for (const glm::dmat4& guess : guesses)
        consider(translation(-ofSecond.centre) * guess * translation(ofFirst.centre));
    if (mostHeld < std::ssize(samples) * 3 / 4) {
        constexpr std::size_t mostRefined = 12;
        std::vector<glm::dmat3> rotations =
            guessRotations(from.corners[far], from.corners[wide], target.vertices(), 0.06 * size);
        rotations.insert(rotations.begin(), glm::dmat3(1));
        const Points few = everyFew(samples, 60);
        std::erase_if(rotations,
                      [&](const glm::dmat3& each) { return !liesOn(few, glm::dmat4(each), target, size / 5); });
        for (const glm::dmat3& rotation : std::span(rotations).first(std::min(rotations.size(), mostRefined))) {
            // What has changed pulls the fit aside, so later rounds leave it out.
            glm::dmat4 motion = refined(glm::dmat4(rotation), few, target, size);
            for (const double share : {0.02, 0.004}) {
                Points near = few;
                std::erase_if(near, [&](const glm::dvec3& point) {
                    return !target.holds(transformPoint(motion, point), share * size);
                });
                motion = refined(motion, near, target, size);
            }
            consider(motion);
        }
    }
    return translation(ofSecond.centre) * best * translation(-ofFirst.centre);
}

} // namespace frisket
