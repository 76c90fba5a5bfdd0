#include "core/geometry/cut_area.h"

#include "core/geometry/effects.h"
#include "core/geometry/slice_region.h"
#include "core/geometry/volume.h"

namespace frisket {
namespace {

class CutMeasurer {
public:
    CutMeasurer(const Scene& scene, ObjectId section)
        : m_scene(scene), m_plane(sectionPlane(scene, section)), m_surfaces(scene), m_cutters(activeCutters(scene)),
          m_isLeftOut(scene.isShown(section)) {
        for (const ObjectId id : activeSections(scene)) {
            if (id == section)
                m_isLeftOut = false;
            else
                m_otherPlanes.push_back(sectionPlane(scene, id));
        }
    }

    double areaOf(ObjectId id) {
        if (m_isLeftOut || !m_scene.isShown(id) || m_scene.isExemptFromCuts(id) || m_scene.object(id).traits().cuts)
            return 0;
        const glm::dmat4& world = m_scene.world(id);
        const std::vector<MeshRef> surfaces = m_surfaces.of(id);
        Box bounds;
        for (const MeshRef& surface : surfaces)
            bounds.add(surface->bounds().transformed(world));
        if (bounds.isEmpty() || m_plane.nearest(bounds) > 0 || m_plane.farthest(bounds) < -1e-6 * bounds.diagonal())
            return 0;
        const glm::dvec3 origin = bounds.centre() - m_plane.distance(bounds.centre()) * m_plane.normal;
        SliceRegion region(frameFacing(origin, m_plane.normal));
        for (const MeshRef& surface : surfaces)
            region.addSlice(*surface, world, SliceRegion::Kind::Solid);
        if (region.edges().empty())
            return 0;
        for (const Plane& plane : m_otherPlanes)
            region.removeBeyond(plane, bounds.diagonal());
        for (const ObjectId cutter : m_cutters)
            region.addSlice(*m_scene.object(cutter).mesh, m_scene.world(cutter), SliceRegion::Kind::Removed);
        return region.area();
    }

private:
    const Scene& m_scene;
    Plane m_plane;
    ClosedSurfaces m_surfaces;
    std::vector<Plane> m_otherPlanes;
    ObjectIds m_cutters;
    bool m_isLeftOut; ///< The section is shown, but past the limit.
};

} // namespace

double cutArea(const Scene& scene, ObjectId section, ObjectId object) {
    return CutMeasurer(scene, section).areaOf(object);
}

double totalCutArea(const Scene& scene, ObjectId section, const Progress& progress) {
    CutMeasurer measurer(scene, section);
    double total = 0;
    const ObjectIds ids = scene.all();
    for (std::size_t index = 0; index < ids.size() && progress.reach(double(index) / double(ids.size())); ++index)
        total += measurer.areaOf(ids[index]);
    return total;
}

} // namespace frisket
