#include "render/cache/solid_store.h"

#include "core/geometry/joined_solids.h"

namespace frisket {
namespace {

/// In triangles. Even the smallest mesh takes some time.
std::size_t repairWorkOf(const Mesh& mesh) {
    return 30 + mesh.count(Topology::Triangles);
}

} // namespace

bool SolidStore::takeArrivals() {
    m_trianglesThisUpdate = 0;
    if (!m_task.isReady())
        return !m_worksInBackground && isAnyMissing();
    if (TaskResult<Joins> made = m_task.take()) {
        m_joins.merge(*made);
    } else {
        qWarning("Cuts are drawn without their caps: %s.", qPrintable(made.error().message));
        m_hasFailed = true;
    }
    return true;
}

void SolidStore::forgetJoins() {
    m_formerJoins = std::exchange(m_joins, {});
    m_wantedJoins.clear();
}

std::vector<SolidsRef> SolidStore::joined(std::vector<MeshRef> pieces) {
    m_joins.insert(m_formerJoins.extract(pieces));
    if (const auto known = m_joins.find(pieces); known != m_joins.end())
        return known->second;
    std::size_t work = 0;
    for (const MeshRef& mesh : pieces)
        if (const auto* alone = mesh->derivedIfReady<Solids>(); !alone || mayBePiece(*alone))
            work += repairWorkOf(*mesh);
    if (work > 0 && (!m_worksInBackground || affords(work)))
        return m_joins[pieces] = joinSolids(pieces);
    std::vector<SolidsRef> none(pieces.size());
    if (work > 0)
        m_wantedJoins[std::move(pieces)];
    return none;
}

bool SolidStore::isReady(const MeshRef& mesh) {
    if (mesh->derivedIfReady<Solids>())
        return true;
    if (!affords(repairWorkOf(*mesh))) {
        m_wantedMeshes.insert(mesh);
        return false;
    }
    mesh->derived<Solids>();
    return true;
}

bool SolidStore::affords(std::size_t triangles) {
    constexpr std::size_t trianglesInAFrame = 60'000;
    if (m_trianglesThisUpdate + triangles > trianglesInAFrame)
        return false;
    m_trianglesThisUpdate += triangles;
    return true;
}

void SolidStore::startOnMissing() {
    m_formerJoins.clear();
    if (!isAnyMissing()) {
        m_task = {};
        m_hasFailed = false;
    }
    if (m_task || !isBusy())
        return;
    // The meshes that are cut come first and alone: a join looks at all its pieces, and seldom changes anything.
    auto make = [meshes = m_wantedMeshes,
                 joins = m_wantedMeshes.empty() ? m_wantedJoins : Joins()](const Progress& progress) mutable {
        for (const MeshRef& mesh : meshes)
            if (!progress.isCancelled())
                mesh->derived<Solids>();
        for (auto& [pieces, results] : joins)
            if (!progress.isCancelled())
                results = joinSolids(pieces);
        return std::move(joins);
    };
    m_task = {TaskKind::MeshAnalysis, std::move(make)};
}

} // namespace frisket
