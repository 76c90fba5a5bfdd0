#pragma once

#include "core/io/import/cad/step_solids.h"
#include "core/io/import/common/import_job.h"

namespace frisket::importer::cad {

/// Gives the observer the solids of a STEP file as they are meshed, in their places and colours. Those are known
/// beforehand, from a *layout*: the scene with a stand-in for each mesh.
class PartPreviews {
public:
    PartPreviews(const StepSolids& solids, const ModelSpace& space, const ImportObserver& observer)
        : m_solids(solids), m_space(space), m_observer(observer), m_due(observer.firstPartsDue) {}

    /// `materials` are those of its faces.
    Shape standInFor(const TopoDS_Shape& solid, std::vector<MaterialRef> materials);
    void setLayout(Scene layout);
    /// `share` is how much of all is ready now.
    void add(std::span<const StepSolids::Key> solids, double share);

private:
    using Clock = std::chrono::steady_clock;

    struct StandIn {
        MeshRef mesh;
        glm::dmat4 placement{1};
        std::vector<MaterialRef> materials;
    };

    void addInstances(const StandIn& standIn, const MeshedBody& body, const glm::dmat4& motion, Scene& parts) const;

    const StepSolids& m_solids;
    ModelSpace m_space;
    const ImportObserver& m_observer;
    std::multimap<StepSolids::Key, StandIn> m_standIns;
    Scene m_layout;
    std::multimap<const Mesh*, ObjectId> m_instances; ///< Those that are shown, by stand-in.
    std::vector<StepSolids::Key> m_waiting;
    Clock::time_point m_start;
    Clock::time_point m_due;
    bool m_hasBegun = false;
};

} // namespace frisket::importer::cad
