#include "render/cache/crease_store.h"

#include <thread>

namespace frisket {

void CreaseStore::update(const LineSettings& settings) {
    const SmoothEdges smoothEdges = settings.hidden == HiddenLines::Dashed ? SmoothEdges::Keep : SmoothEdges::Skip;
    if (settings.creaseAngle != m_degrees || smoothEdges != m_smoothEdges) {
        m_found.clear();
        m_search = {};
        m_degrees = settings.creaseAngle;
        m_smoothEdges = smoothEdges;
    }
    m_trianglesThisFrame = 0;
    if (m_search.valid() && m_search.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        m_found.merge(m_search.get());
        m_revision = nextRevision();
    }
    std::erase_if(m_found, [](const auto& entry) { return entry.first.expired(); });
    std::erase_if(m_wanted, [this](const auto& entry) { return m_found.contains(entry.first); });
    if (m_search.valid() || m_wanted.empty())
        return;
    std::packaged_task task([wanted = std::exchange(m_wanted, {}), degrees = m_degrees, smoothEdges]() mutable {
        for (auto& [source, creases] : wanted)
            if (const MeshRef mesh = source.lock())
                creases = findCreases(*mesh, degrees, smoothEdges);
        return std::move(wanted);
    });
    m_search = task.get_future();
    // Detached, so that closing a scene never waits for it. The task owns all that it touches.
    std::thread(std::move(task)).detach();
}

const Creases* CreaseStore::find(const MeshRef& mesh) {
    constexpr std::size_t trianglesInAFrame = 150'000;
    if (const auto known = m_found.find(mesh); known != m_found.end())
        return &known->second;
    const std::size_t triangles = mesh->count(Topology::Triangles);
    if (m_worksInBackground && (isBusy() || m_trianglesThisFrame + triangles > trianglesInAFrame)) {
        m_wanted[mesh];
        return nullptr;
    }
    m_trianglesThisFrame += triangles;
    return &(m_found[mesh] = findCreases(*mesh, m_degrees, m_smoothEdges));
}

} // namespace frisket
