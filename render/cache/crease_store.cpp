#include "render/cache/crease_store.h"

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
    if (m_search.isReady()) {
        TaskResult<ByMesh> found = m_search.take();
        if (!found) // They are taken to have none, or every frame would try again.
            qWarning("Meshes are drawn without their creases: %s.", qPrintable(found.error().message));
        m_found.merge(found ? *found : m_wanted);
        m_revision = nextRevision();
    }
    std::erase_if(m_found, [](const auto& entry) { return entry.first.expired(); });
    std::erase_if(m_wanted,
                  [this](const auto& entry) { return entry.first.expired() || m_found.contains(entry.first); });
    if (m_search || m_wanted.empty())
        return;
    auto search = [wanted = m_wanted, degrees = m_degrees, smoothEdges](const Progress& progress) mutable {
        for (auto& [source, creases] : wanted)
            if (const MeshRef mesh = source.lock(); mesh && !progress.isCancelled())
                creases = findCreases(*mesh, degrees, smoothEdges);
        return std::move(wanted);
    };
    m_search = {TaskKind::Creases, std::move(search)};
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
