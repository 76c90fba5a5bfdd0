#include "core/assembly/planning/batches.h"

#include <algorithm>
#include <set>

namespace frisket::planning {
namespace {

/// A piece with at least so many kinds of small things on it, as a circuit board has, gets several kinds in a step.
constexpr std::size_t leastKindsToMix = 6;
constexpr std::size_t mostKindsMixed = 4;
constexpr std::size_t mostPartsOfAKind = 6;
constexpr std::size_t mostStacked = 12;
constexpr std::size_t mostMixedOfAKind = 24;
constexpr double smallShare = 0.1; ///< Of the host's bulk.

class Batcher {
public:
    Batcher(BuildModel& model, std::span<const Unit> units, const std::vector<Fitting>& fittings)
        : m_model(model), m_units(units), m_fittings(fittings), m_stepOf(units.size()) {
        std::map<Indices, std::size_t> known;
        for (Index turn = 0; turn < fittings.size(); ++turn) {
            const auto [entry, isNew] = known.try_emplace(jobOf(fittings[turn]), m_jobs.size());
            if (isNew)
                m_jobs.emplace_back();
            m_jobs[entry->second].push_back(turn);
            if (isNew && isSmall(fittings[turn]))
                ++m_smallKinds[fittings[turn].host];
        }
    }

    std::vector<Batch> run() {
        std::vector<Batch> batches;
        while (!m_jobs.empty()) {
            Indices turns = readyOf(m_jobs[nextJob()]);
            limit(turns);
            mixSmall(turns);
            Batch& batch = batches.emplace_back();
            for (const Index turn : turns) {
                batch.push_back(m_fittings[turn]);
                m_stepOf[m_fittings[turn].unit] = batches.size();
            }
            for (Indices& job : m_jobs)
                std::erase_if(job, [&](Index turn) { return m_stepOf[m_fittings[turn].unit] > 0; });
            std::erase(m_jobs, Indices());
        }
        return batches;
    }

private:
    Index screwOf(const Fitting& fitting) { return m_model.screwOf(m_units[fitting.unit]); }

    Indices partsOf(const Indices& pieces) {
        Indices parts;
        for (const Index piece : pieces)
            parts.push_back(m_model.kindOf(piece));
        std::ranges::sort(parts);
        return parts;
    }

    /// The same for equal units on equal hosts, and for all that is on equal screws through equal pieces.
    Indices jobOf(const Fitting& fitting) {
        if (fitting.direction == glm::dvec3(0))
            return {};
        const Index screw = screwOf(fitting);
        Indices job = partsOf(screw == noIndex ? m_units[fitting.unit].pieces : m_model.jointOf(screw)->clamped);
        job.push_back(screw == noIndex ? 0 : 1);
        const Index other = screw == noIndex ? fitting.host : screw;
        job.push_back(other == noIndex ? noIndex : m_model.kindOf(other));
        return job;
    }

    /// Those of a job that can go in now, one after the other.
    Indices readyOf(const Indices& job) const {
        Indices ready;
        std::set<Index> units;
        const auto isThere = [&](Index unit) { return m_stepOf[unit] > 0 || units.contains(unit); };
        for (const Index turn : job) {
            if (std::ranges::all_of(m_fittings[turn].follows, isThere)) {
                ready.push_back(turn);
                units.insert(m_fittings[turn].unit);
            }
        }
        return ready;
    }

    /// A picture cannot show many parts, nor many pieces that sit on each other, as a wall's bricks do.
    void limit(Indices& turns) {
        if (screwOf(m_fittings[turns[0]]) != noIndex)
            return;
        const auto isPlaced = [&](Index unit) { return m_stepOf[unit] > 0; };
        const auto isStacked = [&](Index turn) { return !std::ranges::all_of(m_fittings[turn].follows, isPlaced); };
        if (std::ranges::any_of(turns, isStacked))
            turns.resize(std::min(turns.size(), mostStacked));
        std::set<Index> parts;
        const auto isTooMany = [&](Index turn) {
            parts.insert(m_model.partOf(m_units[m_fittings[turn].unit].pieces[0]));
            return parts.size() > mostPartsOfAKind;
        };
        turns.erase(std::ranges::find_if(turns, isTooMany), turns.end());
    }

    std::size_t nextJob() {
        std::optional<std::size_t> best;
        std::tuple<bool, std::size_t, bool> bestMerit;
        for (std::size_t job = 0; job < m_jobs.size(); ++job) {
            if (readyOf(m_jobs[job]).size() < m_jobs[job].size())
                continue;
            const Fitting& first = m_fittings[m_jobs[job][0]];
            if (first.direction == glm::dvec3(0))
                return job;
            std::size_t latest = 0;
            for (const Index unit : first.sitsOn)
                latest = std::max(latest, m_stepOf[unit]);
            const std::tuple merit{screwOf(first) != noIndex, latest, !m_units[first.unit].isGroup};
            if (!best || merit > bestMerit) {
                best = job;
                bestMerit = merit;
            }
        }
        // No job can be done whole. The earliest fitting is always ready.
        return best.value_or(std::ranges::min_element(m_jobs, {}, [](const Indices& job) { return job[0]; }) -
                             m_jobs.begin());
    }

    bool isSmall(const Fitting& fitting) {
        const Unit& unit = m_units[fitting.unit];
        mating::Mates& mates = m_model.mates();
        return !unit.isGroup && fitting.host != noIndex && screwOf(fitting) == noIndex &&
               mates.shape(unit.pieces[0]).bulk() < smallShare * mates.shape(fitting.host).bulk();
    }

    void mixSmall(Indices& turns) {
        const Fitting& first = m_fittings[turns[0]];
        if (!isSmall(first) || m_smallKinds[first.host] < leastKindsToMix)
            return;
        const auto goesAlong = [&](Index turn) {
            const Fitting& own = m_fittings[turn];
            return std::ranges::count(turns, turn) == 0 && own.host == first.host && isSmall(own) &&
                   glm::dot(own.direction, first.direction) > 0.99;
        };
        std::size_t kinds = 1;
        for (const Indices& job : m_jobs) {
            if (kinds < mostKindsMixed && std::ranges::all_of(job, goesAlong) && job.size() <= mostMixedOfAKind &&
                readyOf(job) == job) {
                turns.insert(turns.end(), job.begin(), job.end());
                ++kinds;
            }
        }
    }

    BuildModel& m_model;
    std::span<const Unit> m_units;
    const std::vector<Fitting>& m_fittings;
    std::vector<Indices> m_jobs;               ///< Indices into the fittings, of those that wait.
    std::vector<std::size_t> m_stepOf;         ///< By unit, from 1. 0 while it waits.
    std::map<Index, std::size_t> m_smallKinds; ///< By host.
};

} // namespace

std::vector<Batch> batchesOf(BuildModel& model, std::span<const Unit> units, const std::vector<Fitting>& fittings) {
    return Batcher(model, units, fittings).run();
}

} // namespace frisket::planning
