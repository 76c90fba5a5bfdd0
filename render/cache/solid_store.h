#pragma once

#include "core/geometry/solids.h"
#include "core/tasks/task.h"

#include <map>
#include <set>

namespace frisket {

/// Has the solids that cuts need made on another thread, where making them would hold up a frame.
class SolidStore {
public:
    /// Otherwise nothing is ever missing, and whoever needs a mesh's solids makes them.
    void setWorksInBackground(bool isOn) { m_worksInBackground = isOn; }
    bool worksInBackground() const { return m_worksInBackground; }
    /// Whether something that was asked for is still to come.
    bool isBusy() const { return !m_hasFailed && isAnyMissing(); }
    bool awaitsJoins() const { return !m_wantedJoins.empty(); }

    /// Begins an update of the draw list. True if what was missing should be asked for again.
    bool takeArrivals();
    /// All joins are asked for anew after this. Those that are not will be dropped.
    void forgetJoins();
    /// As `joinSolids`, but all null while the result is still to come.
    std::vector<SolidsRef> joined(std::vector<MeshRef> pieces);
    /// All meshes are asked for anew after this.
    void forgetMeshes() { m_wantedMeshes.clear(); }
    /// Whether the mesh's `Solids` can be had without waiting. If not, they are to come.
    bool isReady(const MeshRef& mesh);
    /// Ends the update.
    void startOnMissing();

private:
    using Joins = std::map<std::vector<MeshRef>, std::vector<SolidsRef>>;

    bool isAnyMissing() const { return !m_wantedMeshes.empty() || awaitsJoins(); }
    /// Takes the work from what this update may still do itself, if it fits.
    bool affords(std::size_t triangles);

    std::set<MeshRef> m_wantedMeshes;
    Joins m_wantedJoins; ///< Without their results.
    Joins m_joins;
    Joins m_formerJoins; ///< Within an update.
    Task<Joins> m_task;
    std::size_t m_trianglesThisUpdate = 0;
    bool m_worksInBackground = false;
    bool m_hasFailed = false; ///< Nothing is tried again until nothing is missing.
};

} // namespace frisket
