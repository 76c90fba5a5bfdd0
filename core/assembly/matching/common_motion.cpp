#include "core/assembly/matching/common_motion.h"

#include "core/geometry/alignment.h"
#include "core/geometry/bounds_tree.h"
#include "core/geometry/least_squares.h"
#include "core/geometry/surface_difference.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace frisket::matching {
namespace {

using BodyRefs = std::vector<const BodyTraits*>;

glm::dmat4 frameOfTriple(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
    const glm::dvec3 x = unitOrZero(b - a);
    const glm::dvec3 z = unitOrZero(glm::cross(x, c - a));
    return translation(a) * glm::dmat4(glm::dmat3(x, glm::cross(z, x), z));
}

/// The few with the least mismatch, the best first.
BodyRefs bestFew(const BodyRefs& bodies, std::size_t most, double limit, const auto& mismatchOf) {
    std::vector<std::pair<double, const BodyTraits*>> ranked;
    for (const BodyTraits* body : bodies)
        if (const double mismatch = mismatchOf(*body); mismatch <= limit)
            ranked.emplace_back(mismatch, body);
    const auto end = ranked.begin() + std::ptrdiff_t(std::min(most, ranked.size()));
    std::ranges::partial_sort(ranked, end);
    BodyRefs best;
    std::transform(ranked.begin(), end, std::back_inserter(best), [](const auto& each) { return each.second; });
    return best;
}

class MotionSearch {
public:
    explicit MotionSearch(const RevisionBodies& bodies)
        : m_old(bodies.old), m_fresh(bodies.fresh), m_freshByShape(bodies.shapeCount) {
        std::vector<Box> centres;
        for (const BodyTraits& body : m_fresh) {
            m_freshByShape[body.shape].push_back(&body);
            centres.push_back({body.centre, body.centre});
            m_freshMiddle += body.centre / double(m_fresh.size());
        }
        m_tree = BoundsTree(std::move(centres));
        BodyRefs old;
        for (const BodyTraits& body : bodies.old) {
            m_oldMiddle += body.centre / double(bodies.old.size());
            (likes(body).empty() ? m_reshaped : old).push_back(&body);
        }
        m_reshaped = bestFew(m_reshaped, 32, 0, [](const BodyTraits& body) { return -body.size; });
        // Rare shapes tell the most, and among common ones those at the rim. The rest is taken from all over.
        constexpr std::size_t half = 32;
        const auto rest = old.begin() + std::ptrdiff_t(std::min(half, old.size()));
        std::ranges::partial_sort(old, rest, {}, [&](const BodyTraits* body) {
            return std::tuple(likes(*body).size(), -body->size, -glm::distance(body->centre, m_oldMiddle), body);
        });
        m_sample.assign(old.begin(), rest);
        for (std::size_t at = half; at < old.size(); at += old.size() / half + 1)
            m_sample.push_back(old[at]);
    }

    std::optional<glm::dmat4> run() {
        const Guess still = judged(glm::dmat4(1));
        if (m_sample.size() < 2 || still.count == m_sample.size())
            return std::nullopt;
        m_best = still;
        constexpr std::size_t mostBases = 6;
        const std::size_t bases = std::min(mostBases, m_sample.size());
        for (const auto guessFrom : {&MotionSearch::guessFromTransforms, &MotionSearch::guessFromTriples})
            for (std::size_t base = 0; base < bases && !isSettled(); ++base)
                (this->*guessFrom)(*m_sample[base * m_sample.size() / bases / 2]);
        if (!isSettled())
            guessFromSurfaces({m_sample[0]});
        // A symmetric piece does not tell how it has turned, but two of them together do.
        constexpr std::size_t mostCoupled = 4;
        for (std::size_t second = 1; second < std::min(mostCoupled, m_sample.size()); ++second)
            for (std::size_t first = 0; first < second && !(holdsEnough() && (m_best.isConfirmed || still.count > 1));
                 ++first)
                guessFromSurfaces({m_sample[first], m_sample[second]});

        std::size_t stayed = 0;
        for (std::size_t at = 0; at < m_sample.size(); ++at) {
            if (!still.targets[at] || m_best.targets[at])
                continue;
            // If a piece that cannot be mistaken has stayed, it is the others that have moved.
            if (likes(*m_sample[at]).size() == 1 || ++stayed > m_sample.size() / 8)
                return std::nullopt;
        }
        if (m_best.count <= still.count || !holdsEnough() || haveReshapedStayed())
            return std::nullopt;
        const glm::dmat4 motion = m_best.isFromCentres ? fitted(m_best) : m_best.motion;
        // A grid that is turned onto itself fits as well as one that has stayed, and the sample may favour either.
        const auto landings = [this](const glm::dmat4& tried) {
            return std::ranges::count_if(m_old, [&](const BodyTraits& body) { return targetOf(body, tried); });
        };
        if (landings(motion) <= landings(glm::dmat4(1)))
            return std::nullopt;
        return motion;
    }

private:
    struct Guess {
        glm::dmat4 motion{1};
        BodyRefs targets; ///< For each of the sample, where it lands; or null.
        std::size_t count = 0;
        double merit = 0;         ///< Decides between those of one count, which a symmetric layout has several of.
        bool isConfirmed = false; ///< By the surfaces, and not only their centres.
        bool isFromCentres = false;
    };

    const BodyRefs& likes(const BodyTraits& body) const { return m_freshByShape[body.shape]; }
    bool holdsEnough() const { return m_best.count >= 2 && 2 * m_best.count >= m_sample.size(); }
    bool isSettled() const { return m_best.isConfirmed && m_best.count == m_sample.size(); }

    /// They cannot give the motion, but a base that was reshaped where it stands speaks against one.
    bool haveReshapedStayed() const {
        double balance = 0;
        for (const BodyTraits* body : m_reshaped) {
            const auto gapAt = [&](const glm::dvec3& point) {
                double gap = body->size / 2;
                const Box near = Box{point, point}.grown(gap);
                m_tree.query([&](const Box& box) { return box.overlaps(near); },
                             [&](std::uint32_t index) {
                                 if (std::abs(m_fresh[index].size / body->size - 1) < 0.3)
                                     gap = std::min(gap, glm::distance(m_fresh[index].centre, point));
                             });
                return gap;
            };
            balance += gapAt(transformPoint(m_best.motion, body->centre)) - gapAt(body->centre);
        }
        return balance > 0;
    }

    /// The fresh body of its shape that it lands on; or null.
    const BodyTraits* targetOf(const BodyTraits& body, const glm::dmat4& motion) const {
        const glm::dvec3 point = transformPoint(motion, body.centre);
        const Box near = Box{point, point}.grown(0.05 * body.size);
        const BodyTraits* target = nullptr;
        m_tree.query([&](const Box& box) { return !target && box.overlaps(near); },
                     [&](std::uint32_t index) {
                         if (m_fresh[index].shape == body.shape && standsAt(m_fresh[index], point))
                             target = &m_fresh[index];
                     });
        return target;
    }

    Guess judged(const glm::dmat4& motion) const {
        Guess guess{motion};
        for (const BodyTraits* body : m_sample) {
            const BodyTraits* target = targetOf(*body, motion);
            guess.targets.push_back(target);
            guess.count += target ? 1 : 0;
            guess.merit += target && target->fullName == body->fullName ? 0.01 : 0;
        }
        return guess;
    }

    void consider(const glm::dmat4& motion, bool isFromCentres) {
        Guess guess = judged(motion);
        constexpr int mostConfirmations = 24;
        if (guess.count < std::max<std::size_t>(m_best.count, 2) ||
            (guess.count == m_best.count && (m_best.isConfirmed || ++m_confirmations > mostConfirmations)))
            return;
        int checked = 0;
        guess.isConfirmed = true;
        for (std::size_t at = 0; at < m_sample.size() && checked < 3; ++at) {
            if (const BodyTraits* target = guess.targets[at]) {
                const PlacedMesh& old = m_sample[at]->placed;
                const bool coincides = surfacesCoincide({old.mesh, motion * old.transform}, target->placed);
                guess.merit += coincides ? 1 : 0;
                guess.isConfirmed = guess.isConfirmed && coincides;
                ++checked;
            }
        }
        guess.isFromCentres = isFromCentres;
        if (guess.count > m_best.count || guess.merit > m_best.merit)
            m_best = std::move(guess);
    }

    BodyRefs candidatesFor(const BodyTraits& body) const {
        const double radius = glm::distance(body.centre, m_oldMiddle);
        const double extent = m_tree.bounds().diagonal();
        return bestFew(likes(body), 12, std::numeric_limits<double>::infinity(), [&](const BodyTraits& other) {
            return std::abs(glm::distance(other.centre, m_freshMiddle) - radius) +
                   (other.fullName == body.fullName ? 0 : extent);
        });
    }

    void guessFromTransforms(const BodyTraits& body) {
        for (const BodyTraits* other : candidatesFor(body)) {
            if (const auto motion = rigidMotionBetween(body.placed.transform, other->placed.transform))
                consider(*motion, false);
            consider(translation(other->centre - body.centre), false);
        }
    }

    /// For files that keep no transforms, such as STL.
    void guessFromTriples(const BodyTraits& a) {
        const auto farthest = [&](const auto& distanceOf) -> const BodyTraits& {
            return **std::ranges::max_element(m_sample, {}, [&](const BodyTraits* each) {
                return distanceOf(each->centre - a.centre) / std::sqrt(double(likes(*each).size()));
            });
        };
        const BodyTraits& b = farthest([](const glm::dvec3& way) { return glm::length(way); });
        const glm::dvec3 axis = unitOrZero(b.centre - a.centre);
        const BodyTraits& c = farthest([&](const glm::dvec3& way) { return glm::length(glm::cross(way, axis)); });
        if (glm::length(glm::cross(c.centre - a.centre, axis)) <= 0.1 * c.size)
            return;
        const glm::dmat4 fromOld = glm::inverse(frameOfTriple(a.centre, b.centre, c.centre));
        const double slack = 0.03 * (a.size + b.size + c.size);
        const auto stretch = [](const BodyTraits& p, const BodyTraits& q, const BodyTraits& r, const BodyTraits& s) {
            return std::abs(glm::distance(p.centre, q.centre) - glm::distance(r.centre, s.centre));
        };
        for (const BodyTraits* toA : candidatesFor(a)) {
            for (const BodyTraits* toB :
                 bestFew(likes(b), 4, slack, [&](const BodyTraits& each) { return stretch(a, b, *toA, each); })) {
                for (const BodyTraits* toC : bestFew(likes(c), 2, slack, [&](const BodyTraits& each) {
                         return stretch(a, c, *toA, each) + stretch(b, c, *toB, each);
                     }))
                    consider(frameOfTriple(toA->centre, toB->centre, toC->centre) * fromOld, true);
                if (isSettled())
                    return;
            }
        }
    }

    /// For pieces that stand in one line, as on a shaft.
    void guessFromSurfaces(const BodyRefs& bodies) {
        PlacedShape old;
        PlacedShape fresh;
        for (const BodyTraits* body : bodies) {
            old.push_back(body->placed);
            fresh.push_back(candidatesFor(*body)[0]->placed);
        }
        const SurfaceSpread from = spreadOf(old);
        const SurfaceSpread to = spreadOf(fresh);
        if (from.area > 0 && to.area > 0 && glm::distance(from.radii, to.radii) < 0.05 * from.radii[0])
            if (const auto motion = findAlignment(old, from.centre, fresh, to.centre, from.rounding + to.rounding))
                consider(*motion, false);
    }

    /// By least squares, to the centres that agree best.
    glm::dmat4 fitted(const Guess& guess) const {
        glm::dmat4 motion = guess.motion;
        for (int round = 0; round < 3; ++round) {
            std::vector<std::array<glm::dvec3, 2>> pairs;
            for (std::size_t at = 0; at < m_sample.size(); ++at)
                if (guess.targets[at])
                    pairs.push_back({transformPoint(motion, m_sample[at]->centre), guess.targets[at]->centre});
            const auto errorOf = [](const auto& pair) { return glm::distance(pair[0], pair[1]); };
            std::ranges::sort(pairs, {}, errorOf);
            const double limit = 3 * errorOf(pairs[pairs.size() / 2]);
            LeastSquares<6> equations;
            for (const auto& pair : pairs) {
                for (int axis = 0; axis < 3 && errorOf(pair) <= limit; ++axis) {
                    const glm::dvec3 along = glm::dmat3(1)[axis];
                    const glm::dvec3 lever = glm::cross(pair[0] - m_freshMiddle, along);
                    equations.add({lever.x, lever.y, lever.z, along.x, along.y, along.z}, (pair[1] - pair[0])[axis]);
                }
            }
            const auto [turnX, turnY, turnZ, x, y, z] = equations.solve();
            const glm::dvec3 turn(turnX, turnY, turnZ);
            glm::dmat4 step = translation(m_freshMiddle + glm::dvec3(x, y, z));
            if (glm::length(turn) > 0)
                step = glm::rotate(step, glm::length(turn), turn);
            motion = step * translation(-m_freshMiddle) * motion;
        }
        return motion;
    }

    const BodyList& m_old;
    const BodyList& m_fresh;
    std::vector<BodyRefs> m_freshByShape;
    BoundsTree m_tree;
    glm::dvec3 m_oldMiddle{0};
    glm::dvec3 m_freshMiddle{0};
    BodyRefs m_sample;   ///< Of the old bodies, the most telling first.
    BodyRefs m_reshaped; ///< The largest old bodies whose shape is gone.
    Guess m_best;
    int m_confirmations = 0;
};

} // namespace

std::optional<glm::dmat4> rigidMotionBetween(const glm::dmat4& from, const glm::dmat4& to) {
    const glm::dmat4 motion = to * glm::inverse(from);
    const glm::dmat3 excess = glm::transpose(glm::dmat3(motion)) * glm::dmat3(motion) - glm::dmat3(1);
    const bool isRigid = glm::length(excess[0]) + glm::length(excess[1]) + glm::length(excess[2]) < 1e-4;
    return isRigid && !isMirrored(motion) ? std::optional(motion) : std::nullopt;
}

std::optional<glm::dmat4> findCommonMotion(const RevisionBodies& bodies) {
    return MotionSearch(bodies).run();
}

} // namespace frisket::matching
