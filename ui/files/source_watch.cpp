#include "ui/files/source_watch.h"

#include <algorithm>

namespace frisket {
namespace {

struct SourceSighting {
    SourceWatch::Stamps seen;
    SourceWatch::Stamps settled; ///< Of the files of the models in `states`.
    SourceWatch::States states;
};

SourceSighting lookAtSources(const LinkedSources& sources, const SourceWatch::Stamps& known,
                             const SourceWatch::Stamps& lastSeen, const Progress& progress) {
    SourceSighting sighting{SourceWatch::stampsOf(sources)};
    for (const LinkedSource& source : sources.all) {
        const auto isAsIn = [&](const SourceWatch::Stamps& stamps) {
            return std::ranges::all_of(source.files, [&](const SourceFile& file) {
                return stamps.contains(file.path) && stamps.at(file.path) == sighting.seen.at(file.path);
            });
        };
        if (isAsIn(known) || !isAsIn(lastSeen))
            continue;
        SourceState& state = sighting.states[source.path()];
        state = state == SourceState::Current ? stateOf(source, progress) : state;
        for (const SourceFile& file : source.files)
            sighting.settled[file.path] = sighting.seen.at(file.path);
    }
    // Not at the first look, when the first picture is being drawn.
    for (const LinkedSource& source : sources.all)
        if (lastSeen.contains(source.path()))
            completeHashes(source, progress);
    return sighting;
}

} // namespace

SourceWatch::SourceWatch(TaskMonitor& monitor) : m_runner(TaskKind::FileWatch, &monitor) {
    m_timer.setInterval(500);
    connect(&m_timer, &QTimer::timeout, this, &SourceWatch::poll);
}

SourceWatch::Stamps SourceWatch::stampsOf(const LinkedSources& sources) {
    Stamps stamps;
    for (const LinkedSource& source : sources.all)
        for (const SourceFile& file : source.files)
            if (!stamps.contains(file.path))
                stamps[file.path] = stampOf({file.path});
    return stamps;
}

void SourceWatch::watch(SourcesRef sources) {
    m_runner.abandon();
    m_sources = std::move(sources);
    if (!m_sources)
        return m_timer.stop();
    m_timer.start();
    poll();
}

void SourceWatch::forget() {
    m_runner.abandon();
    m_known.clear();
}

void SourceWatch::acknowledge(const Stamps& stamps) {
    m_runner.abandon();
    for (const auto& [path, stamp] : stamps)
        m_known[path] = stamp;
}

void SourceWatch::poll() {
    const auto look = [sources = m_sources, known = m_known, lastSeen = m_lastSeen](const Progress& progress) {
        return lookAtSources(*sources, known, lastSeen, progress);
    };
    const auto report = [this](const TaskResult<SourceSighting>& sighting) {
        if (!sighting)
            return;
        m_lastSeen = sighting->seen;
        for (const auto& [path, stamp] : sighting->settled)
            m_known[path] = stamp;
        if (!sighting->states.empty())
            Q_EMIT looked(sighting->states);
    };
    if (!m_runner.isBusy())
        m_runner.start<SourceSighting>({}, look, report);
}

} // namespace frisket
