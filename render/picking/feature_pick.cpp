#include "render/picking/picker.h"
#include "render/picking/triangle_pick.h"

#include <algorithm>
#include <thread>

namespace frisket {

const MeshFeatures* Picker::featuresOf(const MeshRef& mesh, bool waits) {
    constexpr std::size_t quickTriangles = 10'000;
    if (waits || mesh->count(Topology::Triangles) <= quickTriangles)
        return &mesh->derived<MeshFeatures>();
    std::erase_if(m_analysed, [](const std::weak_ptr<const Mesh>& each) { return each.expired(); });
    const auto analyse = [mesh] {
        try {
            mesh->derived<MeshFeatures>();
        } catch (const std::bad_alloc&) {
            qWarning("There is not enough memory to find the faces and edges of a mesh.");
        }
    };
    if (m_analysed.insert(mesh).second)
        std::thread(analyse).detach(); // So that closing a scene never waits for it.
    return mesh->derivedIfReady<MeshFeatures>();
}

FeatureRef Picker::pickFeature(const View& view, QPoint pixel, int radius, ObjectSpan ignored, bool waits) {
    const int reach = radius + int(std::ceil(PickSamples::margin));
    const Eye eye = begin(view, {pixel - QPoint(reach, reach), pixel + QPoint(reach, reach)});
    std::vector<BodyIndex> candidates = candidatesFor(view, eye, ignored);
    std::erase_if(candidates, [this](BodyIndex index) { return m_gpu.list.body(index).role == BodyRole::Helper; });
    const Reading reading = read(eye, candidates, Depths::Read);

    PickSamples picked{
        view.camera, {view.size.width(), view.size.height()}, {pixel.x() + 0.5, pixel.y() + 0.5}, double(radius)};
    const QRect area = eye.lens.toView(eye.region);
    bool isProvisional = false;
    bind(m_stencilTarget);
    for (const std::uint32_t number : std::set(reading.numbers.begin(), reading.numbers.end())) {
        if (number == 0)
            continue;
        const Body& body = m_gpu.list.body(candidates[number - 1]);
        const bool hasFaces = body.role == BodyRole::Surface || body.role == BodyRole::Opening;
        const MeshFeatures* features = hasFaces ? featuresOf(body.mesh, waits) : nullptr;
        isProvisional = isProvisional || (hasFaces && !features);
        const std::vector<std::uint32_t> triangles = features ? pickTriangles(m_gpu, eye, body, *features, m_distance)
                                                              : std::vector(reading.numbers.size(), Facets::none);
        for (std::size_t at = 0; at < triangles.size(); ++at) {
            const glm::dvec2 place(area.left() + int(at % area.width()) + 0.5,
                                   area.bottom() - int(at / area.width()) + 0.5);
            if (reading.numbers[at] == number)
                picked.samples.push_back({place, view.camera.pointAt(place, reading.depths[at], picked.viewSize),
                                          body.id, features, triangles[at]});
        }
    }
    std::optional<Feature> found = m_finder.find(*m_gpu.scene, picked);
    if (!found)
        return nullptr;
    found->isProvisional = isProvisional;
    return std::make_shared<const Feature>(std::move(*found));
}

} // namespace frisket
