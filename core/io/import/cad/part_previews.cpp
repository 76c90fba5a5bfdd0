#include "core/io/import/cad/part_previews.h"

#include "core/io/import/cad/faces.h"

namespace frisket::importer::cad {

Shape PartPreviews::standInFor(const TopoDS_Shape& solid, std::vector<MaterialRef> materials) {
    ShapeBuilder builder(m_space);
    builder.add(std::array{Corner()}, nullptr);
    QStringList ignored;
    Shape shape = builder.finish(ignored);
    m_standIns.emplace(solid.TShape().get(), StandIn{shape.mesh, toMatrix(solid.Location()), std::move(materials)});
    return shape;
}

void PartPreviews::setLayout(Scene layout) {
    m_layout = std::move(layout);
    for (const ObjectId id : m_layout.all())
        if (m_layout.isShown(id))
            m_instances.emplace(m_layout.object(id).mesh.get(), id);
    m_start = Clock::now();
}

void PartPreviews::add(std::span<const StepSolids::Key> solids, double share) {
    using namespace std::chrono_literals;
    m_waiting.insert(m_waiting.end(), solids.begin(), solids.end());
    const Clock::time_point now = Clock::now();
    // To begin so near the end would only be a flicker.
    const bool isNearlyDone = m_due > m_start && (now - m_start) * (1 - share) < 500ms * share;
    if (now < m_due || (!m_hasBegun && isNearlyDone))
        return;
    Scene parts;
    for (const StepSolids::Key solid : std::exchange(m_waiting, {}))
        for (auto [standIn, end] = m_standIns.equal_range(solid); standIn != end; ++standIn)
            for (const MeshedBody& body : m_solids.resultOf(solid).bodies)
                addInstances(standIn->second, body, toMatrix(m_solids.motionOf(solid)), parts);
    if (parts.size() == 0)
        return;
    m_observer.partsMeshed(parts);
    m_hasBegun = true;
    // Each costs the window a frame, and frames grow dearer.
    m_due = Clock::now() + std::clamp<Clock::duration>((now - m_start) / 8, 400ms, 2s);
}

void PartPreviews::addInstances(const StandIn& standIn, const MeshedBody& body, const glm::dmat4& motion,
                                Scene& parts) const {
    auto [instance, end] = m_instances.equal_range(standIn.mesh.get());
    QStringList ignored;
    const Shape shape =
        instance == end ? Shape() : body.toShape(standIn.materials, standIn.placement * motion, m_space, ignored);
    for (; shape.mesh && instance != end; ++instance) {
        const Object& placed = m_layout.object(instance->second);
        Object object{placed.name, m_layout.world(instance->second) * translation(shape.origin)};
        object.mesh = shape.mesh;
        for (const MaterialRef& own : shape.materials)
            object.materials.push_back(own ? own : placed.materials.front());
        parts.add(std::move(object));
    }
}

} // namespace frisket::importer::cad
