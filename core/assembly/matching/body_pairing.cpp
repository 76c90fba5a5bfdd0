#include "core/assembly/matching/body_pairing.h"

#include "core/geometry/assignment.h"

#include <QHashFunctions>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace frisket::matching {
namespace {

using Body = const BodyTraits&;
using Members = std::vector<const BodyTraits*>;
using Cost = std::function<double(Body old, Body fresh)>;
using Key = std::function<std::size_t(Body)>;

/// The cost of two that must not be paired. Any other is far less.
constexpr double never = 1e4;

struct Rivals {
    Members old;
    Members fresh;
};

/// From 0 to 1.
double likenessOfSize(Body a, Body b) {
    const glm::dvec3 floor(0.02 * std::max(a.size, b.size));
    const glm::dvec3 ratios = (glm::min(a.radii, b.radii) + floor) / (glm::max(a.radii, b.radii) + floor);
    return ratios.x * ratios.y * ratios.z;
}

/// The distance between them, in their own sizes.
double apartness(Body a, Body b) {
    return glm::distance(a.centre, b.centre) / std::max(a.size, b.size);
}

bool shareKey(std::size_t a, std::size_t b) {
    return a != 0 && a == b;
}

class Pairing {
public:
    Pairing(const Scene& old, const Scene& fresh, const RevisionBodies& bodies, const PairConstraints& constraints,
            Matching& matching, const Progress& progress)
        : m_old(old), m_fresh(fresh), m_bodies(bodies), m_constraints(constraints), m_matching(matching),
          m_progress(progress), m_counts(bodies.shapeCount) {
        for (Body body : bodies.old)
            ++m_counts[body.shape][0];
        for (Body body : bodies.fresh)
            ++m_counts[body.shape][1];
    }

    void run(const std::function<void()>& pairGroups) {
        pairInPlace();
        pairByUniqueName();
        judgeNames();
        if (m_numbersHold)
            pairUnique([](Body body) { return body.name == 0 ? 0 : qHashMulti(0, body.fullName, body.shape); });
        pairGroups();
        pairReplaced();
        pairMoved();
        pairGroups();
        if (m_numbersHold)
            pairUnique([](Body body) { return body.name; });
        pairReshaped();
        if (m_numbersHold)
            pairUnique(
                [](Body body) { return body.fullName == 0 ? 0 : qHashMulti(0, body.fullName, body.parentName); });
    }

private:
    static std::size_t shapeOf(Body body) { return body.shape + 1; }

    /// Those that have no counterpart yet, by a key other than 0, where both revisions have some.
    std::vector<Rivals> rivalsBy(const Key& keyOf) const {
        std::unordered_map<std::size_t, std::size_t> places;
        std::vector<Rivals> all;
        for (Body body : m_bodies.old) {
            if (const std::size_t key = isFreeOld(body) ? keyOf(body) : 0; key != 0) {
                const auto [place, isNew] = places.try_emplace(key, all.size());
                (isNew ? all.emplace_back() : all[place->second]).old.push_back(&body);
            }
        }
        for (Body body : m_bodies.fresh)
            if (const auto place = isFreeFresh(body) ? places.find(keyOf(body)) : places.end(); place != places.end())
                all[place->second].fresh.push_back(&body);
        std::erase_if(all, [](const Rivals& rivals) { return rivals.fresh.empty(); });
        return all;
    }

    bool isFreeOld(Body body) const { return m_matching.freshOf(body.id) == ObjectId::None; }
    bool isFreeFresh(Body body) const { return m_matching.oldOf(body.id) == ObjectId::None; }

    void pair(Body old, Body fresh, bool isUnsure) {
        m_matching.pair(fresh.id, {.old = old.id, .isUnsure = isUnsure, .isCongruent = old.shape == fresh.shape});
        m_pairs.emplace_back(&old, &fresh);
    }

    bool haveOneParent(Body old, Body fresh) const {
        return m_matching.oldOf(m_fresh.parent(fresh.id)) == m_old.parent(old.id);
    }

    /// What names and parents say for a pair, from 0 to 1.
    double kinship(Body old, Body fresh) const {
        return (m_numbersHold && shareKey(old.fullName, fresh.fullName) ? 0.2 : 0) +
               (shareKey(old.family, fresh.family) ? 0.3 : 0) + (haveOneParent(old, fresh) ? 0.3 : 0) +
               (shareKey(old.parentName, fresh.parentName) ? 0.2 : 0);
    }

    /// Pairs as many as may be, at the least total cost. A crowd is cut up by place, and what the cuts have kept apart
    /// is tried again. The first round takes only close pairs, since a better counterpart may lie beyond a cut.
    void assign(Rivals rivals, std::size_t crowd, const Cost& costOf, const std::function<bool(Body, Body)>& isWeak) {
        for (bool goesOn = true, isFirst = true; goesOn; isFirst = false) {
            const std::size_t before = m_pairs.size();
            const bool isCrowd = rivals.old.size() + rivals.fresh.size() > crowd;
            m_takesOnlyClose = isCrowd && isFirst;
            assignInBlocks(rivals, crowd, costOf, isWeak);
            std::erase_if(rivals.old, [&](const BodyTraits* body) { return !isFreeOld(*body); });
            std::erase_if(rivals.fresh, [&](const BodyTraits* body) { return !isFreeFresh(*body); });
            goesOn = isCrowd && (isFirst || m_pairs.size() > before);
        }
    }

    void assignInBlocks(const Rivals& rivals, std::size_t crowd, const Cost& costOf,
                        const std::function<bool(Body, Body)>& isWeak) {
        if (rivals.old.empty() || rivals.fresh.empty() || m_progress.isCancelled())
            return;
        if (rivals.old.size() + rivals.fresh.size() <= crowd)
            return assignBlock(rivals, costOf, isWeak);
        Box box;
        for (const BodyTraits* body : rivals.old)
            box.add(body->centre);
        // Aslant, so that the cut does not run through a whole row of a pattern.
        glm::dvec3 across(0.0137, 0.0291, 0.0419);
        const glm::dvec3 size = box.size();
        across[size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2] = 1;
        std::vector<double> heights;
        for (const Members* side : {&rivals.old, &rivals.fresh})
            for (const BodyTraits* body : *side)
                heights.push_back(glm::dot(body->centre, across));
        const auto middle = heights.begin() + std::ssize(heights) / 2;
        std::ranges::nth_element(heights, middle);
        std::array<Rivals, 2> halves;
        for (const auto side : {&Rivals::old, &Rivals::fresh}) {
            bool takesTie = false; // Bodies in one place are dealt out in turn.
            for (const BodyTraits* body : rivals.*side) {
                const double height = glm::dot(body->centre, across);
                takesTie = takesTie != (height == *middle);
                (halves[(height == *middle ? takesTie : height > *middle) ? 1 : 0].*side).push_back(body);
            }
        }
        for (const Rivals& half : halves)
            assignInBlocks(half, crowd, costOf, isWeak);
    }

    void assignBlock(const Rivals& rivals, const Cost& costOf, const std::function<bool(Body, Body)>& isWeak) {
        const bool rowsAreOld = rivals.old.size() <= rivals.fresh.size();
        const Members& rows = rowsAreOld ? rivals.old : rivals.fresh;
        const Members& columns = rowsAreOld ? rivals.fresh : rivals.old;
        const auto allowedCostOf = [&](Body old, Body fresh) {
            return m_constraints.allow(old.id, fresh.id) ? std::min(never, costOf(old, fresh)) : never;
        };
        std::vector<double> costs;
        costs.reserve(rows.size() * columns.size());
        for (const BodyTraits* row : rows)
            for (const BodyTraits* column : columns)
                costs.push_back(rowsAreOld ? allowedCostOf(*row, *column) : allowedCostOf(*column, *row));
        const auto cost = [&](std::size_t row, std::size_t column) { return costs[row * columns.size() + column]; };
        const Assignment assignment(costs, columns.size());
        std::vector<std::optional<std::size_t>> rowOf(columns.size());
        for (std::size_t row = 0; row < rows.size(); ++row)
            rowOf[assignment.columnOf(row)] = row;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const std::size_t own = assignment.columnOf(row);
            if (cost(row, own) >= never)
                continue;
            // Whether taking another, or trading with the one that has it, would cost about the same.
            bool hasRival = false;
            for (std::size_t column = 0; column < columns.size() && !hasRival; ++column) {
                const auto other = rowOf[column] && cost(*rowOf[column], column) < never ? rowOf[column] : std::nullopt;
                const double now = cost(row, own) + (other ? cost(*other, column) : 0);
                hasRival = column != own && cost(row, column) + (other ? cost(*other, own) : 0) < 1.25 * now;
            }
            Body old = rowsAreOld ? *rows[row] : *columns[own];
            Body fresh = rowsAreOld ? *columns[own] : *rows[row];
            if (!m_takesOnlyClose || apartness(old, fresh) < 1.5)
                pair(old, fresh, hasRival || isWeak(old, fresh));
        }
    }

    /// When a subassembly shifts, one of its screws can come to stand where the next one stood.
    bool mayHaveSlipped(Body old, Body fresh) const {
        return shareKey(old.parentName, fresh.parentName) &&
               m_old.object(old.id).transform != m_fresh.object(fresh.id).transform &&
               m_old.object(m_old.parent(old.id)).transform != m_fresh.object(m_fresh.parent(fresh.id)).transform &&
               !m_matching.motion;
    }

    void pairInPlace() {
        const Cost costOf = [&](Body old, Body fresh) {
            return standsAt(old, fresh.centre) && !mayHaveSlipped(old, fresh)
                       ? apartness(old, fresh) + 0.01 * (1 - kinship(old, fresh))
                       : never;
        };
        for (Rivals& rivals : rivalsBy(shapeOf))
            assign(std::move(rivals), 16, costOf, [](Body, Body) { return false; });
        // Twins in one place cannot be told apart, and need not be.
        for (const auto& [old, fresh] : m_pairs)
            m_matching.ofFresh[toIndex(fresh->id)].isUnsure = false;
    }

    /// A name that only one piece has, and that is no running number, outweighs shape and place. The exception is two
    /// different shapes that both stand where they stood: their names were exchanged.
    void pairByUniqueName() {
        std::unordered_map<std::size_t, Rivals> byName;
        for (Body body : m_bodies.old)
            if (shareKey(body.name, body.family))
                byName[body.name].old.push_back(&body);
        for (Body body : m_bodies.fresh)
            if (const auto found = byName.find(body.family); found != byName.end())
                found->second.fresh.push_back(&body);
        std::vector<std::pair<const BodyTraits*, const BodyTraits*>> named;
        for (Body old : m_bodies.old) {
            const auto found = byName.find(old.name);
            if (found == byName.end() || found->second.old.size() != 1 || found->second.fresh.size() != 1)
                continue;
            Body fresh = *found->second.fresh[0];
            if (fresh.name == old.name && m_matching.freshOf(old.id) != fresh.id &&
                m_constraints.allow(old.id, fresh.id) &&
                (old.shape == fresh.shape || isFreeOld(old) || isFreeFresh(fresh)))
                named.emplace_back(&old, &fresh);
        }
        for (const auto& [old, fresh] : named) {
            m_matching.ofFresh[toIndex(m_matching.freshOf(old->id))] = {};
            m_matching.ofOld[toIndex(m_matching.oldOf(fresh->id))] = ObjectId::None;
            pair(*old, *fresh, isFarFetched(*old, *fresh));
        }
        std::erase_if(m_pairs, [&](const auto& each) { return m_matching.freshOf(each.first->id) != each.second->id; });
    }

    /// The pairs so far show how far names can be trusted for the rest.
    void judgeNames() {
        std::size_t numbered = 0;
        std::size_t renumbered = 0;
        std::size_t renamed = 0;
        for (const auto& [old, fresh] : m_pairs) {
            renamed += old->family != fresh->family ? 1 : 0;
            if (!shareKey(old->name, old->family)) {
                ++numbered;
                renumbered += old->name != fresh->name || (old->name == 0 && old->fullName != fresh->fullName) ? 1 : 0;
            }
        }
        m_numbersHold = 4 * renumbered <= numbered;
        m_namesHold = m_pairs.empty() ? doMostNamesRecur() : 2 * renamed <= m_pairs.size();
    }

    bool doMostNamesRecur() const {
        std::unordered_set<std::size_t> families;
        for (Body body : m_bodies.fresh)
            families.insert(body.family);
        return 2 * std::ranges::count_if(m_bodies.old, [&](Body body) { return families.contains(body.family); }) >=
               std::ssize(m_bodies.old);
    }

    bool areStrangers(Body old, Body fresh) const {
        return m_namesHold && old.family != 0 && fresh.family != 0 && old.family != fresh.family;
    }

    static bool isFarFetched(Body old, Body fresh) {
        return old.shape != fresh.shape && likenessOfSize(old, fresh) < 0.4 && apartness(old, fresh) > 1;
    }

    void pairUnique(const Key& keyOf) {
        for (const Rivals& rivals : rivalsBy(keyOf))
            if (rivals.old.size() == 1 && rivals.fresh.size() == 1 &&
                m_constraints.allow(rivals.old[0]->id, rivals.fresh[0]->id))
                pair(*rivals.old[0], *rivals.fresh[0], isFarFetched(*rivals.old[0], *rivals.fresh[0]));
    }

    /// One of many screws that has become a longer one, in its place, has not moved to where a new one was added.
    void pairReplaced() {
        const Cost costOf = [&](Body old, Body fresh) {
            const bool isReplaced = m_counts[old.shape][0] > 1 && m_counts[fresh.shape][0] == 0 &&
                                    apartness(old, fresh) < 0.5 && likenessOfSize(old, fresh) > 0.6;
            return isReplaced ? apartness(old, fresh) + 1 - likenessOfSize(old, fresh) : never;
        };
        for (Rivals& rivals : rivalsBy([](Body) { return 1; }))
            assign(std::move(rivals), 64, costOf, [](Body, Body) { return false; });
    }

    void pairMoved() {
        const std::size_t first = m_pairs.size();
        for (Rivals& rivals : rivalsBy(shapeOf)) {
            Box box;
            for (const Members* side : {&rivals.old, &rivals.fresh})
                for (const BodyTraits* body : *side)
                    box.add(Box{body->centre, body->centre}.grown(body->size));
            const bool isCommon = std::ranges::max(m_counts[rivals.old[0]->shape]) > 1;
            const bool isEven = rivals.old.size() == rivals.fresh.size();

            const auto rodeAlong = [&](Body old, Body fresh) {
                const glm::dmat4& local = m_old.object(old.id).transform;
                return haveOneParent(old, fresh) && local == m_fresh.object(fresh.id).transform &&
                       old.placed.transform != fresh.placed.transform;
            };
            // With squared distances, pieces that moved together keep their arrangement, however far they went.
            const Cost costOf = [&](Body old, Body fresh) {
                if (isCommon && areStrangers(old, fresh))
                    return never;
                const double share = glm::distance(old.centre, fresh.centre) / box.diagonal();
                return share * share + (rodeAlong(old, fresh) ? 0 : 1e-3) + (haveOneParent(old, fresh) ? 0 : 0.5) +
                       (old.parentName == fresh.parentName ? 0 : 0.25) + (old.family == fresh.family ? 0 : 0.25);
            };
            assign(std::move(rivals), 256, costOf, [&](Body old, Body fresh) {
                return isCommon && !isEven && !rodeAlong(old, fresh) && apartness(old, fresh) > 4;
            });
        }
        // Pieces that have gone the same way bear each other out.
        const auto wayOf = [](const auto& each) { return each.second->centre - each.first->centre; };
        const std::span moved = std::span(m_pairs).subspan(first);
        std::ranges::sort(moved, {},
                          [&](const auto& each) { return glm::dot(wayOf(each), glm::dvec3(1, 0.37, 0.61)); });
        for (std::size_t at = 1; at < moved.size(); ++at)
            if (standsAt(*moved[at].second, moved[at].first->centre + wayOf(moved[at - 1])))
                for (const auto& [old, fresh] : moved.subspan(at - 1, 2))
                    m_matching.ofFresh[toIndex(fresh->id)].isUnsure = false;
    }

    void pairReshaped() {
        const Cost costOf = [&](Body old, Body fresh) {
            const double likeness = likenessOfSize(old, fresh);
            const double apart = apartness(old, fresh);
            const bool isNamesake = shareKey(old.name, fresh.name);

            const bool mayBe = (apart < 0.6 && likeness > (areStrangers(old, fresh) ? 0.6 : 0.35)) ||
                               (isNamesake && (apart < 1.5 || likeness > 0.6)) ||
                               (likeness > (apart < 1.5 ? 0.8 : 0.92) && !areStrangers(old, fresh));
            return mayBe ? 2 * (1 - likeness) + 2 * apart / (1 + apart) + 0.5 * (1 - kinship(old, fresh)) : never;
        };
        for (Rivals& rivals : rivalsBy([](Body) { return 1; }))
            assign(std::move(rivals), 256, costOf, [](Body old, Body fresh) {
                const double likeness = likenessOfSize(old, fresh);
                return !shareKey(old.name, fresh.name) && !(shareKey(old.family, fresh.family) && likeness > 0.98) &&
                       (apartness(old, fresh) > 0.3 || likeness < 0.6);
            });
    }

    const Scene& m_old;
    const Scene& m_fresh;
    const RevisionBodies& m_bodies;
    const PairConstraints& m_constraints;
    Matching& m_matching;
    const Progress& m_progress;
    std::vector<std::array<std::size_t, 2>> m_counts; ///< Of each shape, in the old and in the fresh revision.
    std::vector<std::pair<const BodyTraits*, const BodyTraits*>> m_pairs;
    bool m_takesOnlyClose = false;
    bool m_numbersHold = true; ///< Bolt 7 is still the same bolt.
    bool m_namesHold = true;   ///< Most pieces are called what they were.
};

} // namespace

void pairBodies(const Scene& old, const Scene& fresh, const RevisionBodies& bodies, const PairConstraints& constraints,
                Matching& matching, const std::function<void()>& pairGroups, const Progress& progress) {
    Pairing(old, fresh, bodies, constraints, matching, progress).run(pairGroups);
}

} // namespace frisket::matching
