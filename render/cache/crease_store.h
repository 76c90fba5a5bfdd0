#pragma once

#include "core/geometry/creases.h"
#include "core/scene/scene.h"
#include "core/tasks/task.h"

#include <map>

namespace frisket {

/// Each mesh's creases, for the angle that the scene asks for.
class CreaseStore {
public:
    /// Forgets what was found for other settings, and for meshes that are gone; takes in what another thread has found.
    void update(const LineSettings& settings);
    /// Null while they are being found in the background.
    const Creases* find(const MeshRef& mesh);

    /// Whether much work goes to another thread, so that a frame need not wait for it.
    void setWorksInBackground(bool isOn) { m_worksInBackground = isOn; }
    /// Whether `find` has given null for something that is still to come.
    bool isBusy() const { return m_worksInBackground && !m_wanted.empty(); }
    /// Changes when creases arrive from the background.
    Revision revision() const { return m_revision; }

private:
    using ByMesh = std::map<std::weak_ptr<const Mesh>, Creases, std::owner_less<>>;

    ByMesh m_found;
    ByMesh m_wanted; ///< Without their creases. Those that are being searched stay here until they are found.
    Task<ByMesh> m_search;
    double m_degrees = 0;
    SmoothEdges m_smoothEdges = SmoothEdges::Skip;
    bool m_worksInBackground = false;
    std::size_t m_trianglesThisFrame = 0;
    Revision m_revision = Revision::None;
};

} // namespace frisket
