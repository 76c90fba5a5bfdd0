#include "core/assembly/matching.h"

#include "core/assembly/matching/body_pairing.h"
#include "core/assembly/matching/common_motion.h"
#include "core/geometry/surface_difference.h"

#include <QHash>

#include <algorithm>
#include <map>

namespace frisket {
namespace {

ObjectIds bodiesAmong(const Scene& scene, ObjectIds ids) {
    std::erase_if(ids, [&](ObjectId id) { return !scene.object(id).isBody(); });
    return ids;
}

/// Calls `pair(old, fresh)` for those of the same key, in their order.
void pairOff(ObjectSpan old, const auto& keyOfOld, ObjectSpan fresh, const auto& keyOfFresh, const auto& pair) {
    const auto sorted = [](ObjectSpan ids, const auto& keyOf) {
        std::vector<std::pair<std::size_t, std::size_t>> keyed(ids.size());
        for (std::size_t at = 0; at < ids.size(); ++at)
            keyed[at] = {keyOf(ids[at]), at};
        std::ranges::sort(keyed);
        return keyed;
    };
    const auto waiting = sorted(old, keyOfOld);
    auto next = waiting.begin();
    for (const auto& [key, at] : sorted(fresh, keyOfFresh)) {
        while (next != waiting.end() && next->first < key)
            ++next;
        if (next != waiting.end() && next->first == key)
            pair(old[(next++)->second], fresh[at]);
    }
}

class Matcher {
public:
    Matcher(const Scene& old, const Scene& fresh, NameUse names, const HandPairs& byHand)
        : m_old(old), m_fresh(fresh), m_names(names), m_constraints(old, fresh, byHand), m_oldIds(old.all()),
          m_freshIds(fresh.all()) {
        clear();
    }

    Matching run(const Progress& progress) {
        ObjectIds old = bodiesAmong(m_old, m_oldIds);
        ObjectIds fresh = bodiesAmong(m_fresh, m_freshIds);
        const bool areAlone = old.size() == 1 && fresh.size() == 1;
        const bool standsStill = pairUntouched(old, fresh);
        dropPaired(old, fresh);
        pairRequired(false);
        if (areAlone && !old.empty()) {
            if (areFree(old[0], fresh[0]) && m_constraints.allow(old[0], fresh[0]))
                m_matching.pair(fresh[0], {.old = old[0], .isCongruent = true});
        } else if (!old.empty() && !fresh.empty()) {
            matching::RevisionBodies bodies =
                matching::describeBodies(m_old, old, m_fresh, fresh, m_names, progress.part(0, 0.8));
            if (!progress.reach(0.8))
                return std::move(m_matching);
            m_matching.motion = standsStill ? std::nullopt : matching::findCommonMotion(bodies);
            for (matching::BodyTraits& body : bodies.old)
                body.centre = transformPoint(m_matching.motion.value_or(glm::dmat4(1)), body.centre);
            matching::pairBodies(
                m_old, m_fresh, bodies, m_constraints, m_matching, [this] { pairGroups(); }, progress);
        }
        pairRequired(true);
        pairGroups();
        pairOthersByName();
        return std::move(m_matching);
    }

private:
    void clear() { m_matching = {decltype(Matching::ofFresh)(m_fresh.idLimit()), ObjectIds(m_old.idLimit())}; }

    bool areFree(ObjectId old, ObjectId fresh) const {
        return m_matching.freshOf(old) == ObjectId::None && m_matching.oldOf(fresh) == ObjectId::None;
    }

    /// A body that has become a piece of several, or the reverse, first gets the chance to be one of those.
    void pairRequired(bool pairsBodyWithGroup) {
        for (const HandPair& pair : m_constraints.required()) {
            const bool wasBody = m_old.object(pair.old).isBody();
            const bool isBody = m_fresh.object(pair.fresh).isBody();
            if (areFree(pair.old, pair.fresh) && (wasBody == isBody || pairsBodyWithGroup))
                m_matching.pair(pair.fresh, {.old = pair.old, .isCongruent = wasBody && isBody});
            m_matching.ofFresh[toIndex(pair.fresh)].isByHand = true;
        }
    }

    void dropPaired(ObjectIds& old, ObjectIds& fresh) const {
        std::erase_if(old, [&](ObjectId id) { return m_matching.freshOf(id) != ObjectId::None; });
        std::erase_if(fresh, [&](ObjectId id) { return m_matching.oldOf(id) != ObjectId::None; });
    }

    /// Most of a revision is usually as it was, and needs no closer look. If it is not, nothing is paired: a row of
    /// screws can land in each other's places when the whole model moves.
    bool pairUntouched(ObjectSpan old, ObjectSpan fresh) {
        const auto keyIn = [this](const Scene& scene) {
            return [this, &scene](ObjectId id) {
                const glm::dmat4 world = scene.assembledWorld(id);
                const std::size_t key =
                    qHashMulti(0, geometryHash(*scene.object(id).mesh), qHashBits(&world, sizeof world, 1));
                // The one root is often named after the revision.
                const ObjectId parent = scene.parent(id);
                const bool isInRoot = parent == ObjectId::None || (scene.parent(parent) == ObjectId::None &&
                                                                   scene.children(ObjectId::None).size() == 1);
                return m_names == NameUse::Ignored
                           ? key
                           : qHashMulti(key, scene.object(id).name, isInRoot ? QString() : scene.object(parent).name);
            };
        };
        pairOff(old, keyIn(m_old), fresh, keyIn(m_fresh), [&](ObjectId before, ObjectId after) {
            if (m_constraints.allow(before, after) && m_old.assembledWorld(before) == m_fresh.assembledWorld(after) &&
                m_old.object(before).transform == m_fresh.object(after).transform)
                m_matching.pair(after, {.old = before, .isCongruent = true, .isUntouched = true});
        });
        double balance = 0;
        for (const ObjectId id : old) {
            const glm::dvec3 diagonal = glm::dmat3(m_old.world(id)) * m_old.object(id).mesh->bounds().size();
            balance += glm::dot(diagonal, diagonal) * (m_matching.freshOf(id) != ObjectId::None ? 1 : -3);
        }
        if (balance < 0)
            clear();
        return balance >= 0;
    }

    /// Each group goes to the one that held most of what it holds, inner groups first.
    void pairGroups() {
        std::map<ObjectId, std::size_t> votes;
        for (std::size_t at = m_freshIds.size(); at-- > 0;) {
            const ObjectId id = m_freshIds[at];
            if (m_fresh.children(id).empty() || m_fresh.object(id).isBody() || m_matching.oldOf(id) != ObjectId::None)
                continue;
            votes.clear();
            std::size_t total = 0;
            for (const ObjectId child : m_fresh.children(id)) {
                if (const ObjectId before = m_matching.oldOf(child); before != ObjectId::None) {
                    ++votes[m_old.parent(before)];
                    ++total;
                }
            }
            const auto most = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
            if (most != votes.end() && 2 * most->second > total && mayPairGroups(most->first, id, most->second))
                m_matching.pair(id, {.old = most->first});
        }
    }

    bool mayPairGroups(ObjectId old, ObjectId fresh, std::size_t shared) const {
        if (old == ObjectId::None || m_old.object(old).isBody() || m_matching.freshOf(old) != ObjectId::None ||
            m_old.object(old).kind.index() != m_fresh.object(fresh).kind.index() || !m_constraints.allow(old, fresh))
            return false;
        // A new subassembly of a few old pieces is not the group that they came from.
        std::size_t elsewhere = 0;
        for (const ObjectId child : m_old.children(old))
            if (const ObjectId now = m_matching.freshOf(child);
                now != ObjectId::None && m_fresh.parent(now) != fresh && ++elsewhere >= shared)
                return false;
        return true;
    }

    /// Lights, joints and empty groups; and a body that has become a group, or the reverse.
    void pairOthersByName() {
        ObjectIds old = m_oldIds;
        ObjectIds fresh = m_freshIds;
        // Under the same parent first, so that the joints of two hands are not mixed up.
        for (const bool mindsParents : {true, false}) {
            dropPaired(old, fresh);
            using Place = std::tuple<ObjectId, QString, bool>;
            std::multimap<Place, ObjectId> waiting;
            for (const ObjectId id : old)
                waiting.insert({{mindsParents ? m_old.parent(id) : ObjectId::None, m_old.object(id).name,
                                 m_old.object(id).isBody()},
                                id});
            for (const ObjectId id : fresh) {
                const ObjectId parent = mindsParents ? m_matching.oldOf(m_fresh.parent(id)) : ObjectId::None;
                for (const bool wasBody : {false, true}) {
                    const Place place(parent, m_fresh.object(id).name, wasBody);
                    const auto found = waiting.lower_bound(place);
                    if (found != waiting.end() && found->first == place && !(wasBody && m_fresh.object(id).isBody()) &&
                        m_constraints.allow(found->second, id)) {
                        m_matching.pair(id, {.old = waiting.extract(found).mapped()});
                        break;
                    }
                }
            }
        }
        const ObjectIds& oldRoots = m_old.children(ObjectId::None);
        const ObjectIds& freshRoots = m_fresh.children(ObjectId::None);
        if (oldRoots.size() == 1 && freshRoots.size() == 1 && areFree(oldRoots[0], freshRoots[0]) &&
            m_constraints.allow(oldRoots[0], freshRoots[0]))
            m_matching.pair(freshRoots[0], {.old = oldRoots[0]});
    }

    const Scene& m_old;
    const Scene& m_fresh;
    NameUse m_names;
    matching::PairConstraints m_constraints;
    ObjectIds m_oldIds;
    ObjectIds m_freshIds;
    Matching m_matching;
};

} // namespace

Matching matchRevisions(const Scene& old, const Scene& fresh, NameUse names, const HandPairs& byHand,
                        const Progress& progress) {
    return Matcher(old, fresh, names, byHand).run(progress);
}

} // namespace frisket
