#include "render/picking/feature_pick.h"

#include "render/picking/triangle_pick.h"

#include <algorithm>
#include <set>

namespace frisket {

const MeshFeatures* FeaturePicker::featuresOf(const MeshRef& mesh) {
    constexpr std::size_t quickTriangles = 10'000;
    if (!m_cache.options.preparesInBackground || mesh->count(Topology::Triangles) <= quickTriangles)
        return &mesh->derived<MeshFeatures>();
    std::erase_if(m_featureSearches, [](const auto& entry) { return entry.first.expired(); });
    const auto search = [source = std::weak_ptr(mesh)](const Progress&) {
        if (const MeshRef alive = source.lock())
            alive->derived<MeshFeatures>();
        return Result<>();
    };
    // The entry outlasts its task, so that one that failed is not tried again.
    if (TaskHandle& task = m_featureSearches.try_emplace(mesh, TaskKind::Features, search).first->second;
        task && task.hasEnded()) {
        if (const TaskResult<> outcome = std::exchange(task, {}).wait(); !outcome)
            qWarning("The faces and edges of a mesh were not found: %s.", qPrintable(outcome.error().message));
    }
    return mesh->derivedIfReady<MeshFeatures>();
}

FeatureRef FeaturePicker::pick(IdBuffer& idBuffer, const View& view, QPoint pixel, int radius, ObjectSpan ignored) {
    const int reach = radius + int(std::ceil(PickSamples::margin));
    const Eye eye = idBuffer.begin(view, {pixel - QPoint(reach, reach), pixel + QPoint(reach, reach)});
    std::vector<BodyIndex> candidates = idBuffer.candidatesFor(view, eye, ignored);
    std::erase_if(candidates, [this](BodyIndex index) { return m_cache.list.body(index).role == BodyRole::Helper; });
    const IdBuffer::Readback readback = idBuffer.read(eye, candidates, IdMap::Depths::Read);

    PickSamples picked{
        view.camera, {view.size.width(), view.size.height()}, {pixel.x() + 0.5, pixel.y() + 0.5}, double(radius)};
    const QRect area = eye.lens.toView(eye.region);
    bool isProvisional = false;
    bind(idBuffer.stencilTarget());
    for (const std::uint32_t number : std::set(readback.numbers.begin(), readback.numbers.end())) {
        if (number == 0)
            continue;
        const Body& body = m_cache.list.body(candidates[number - 1]);
        const bool hasFaces = body.role == BodyRole::Surface || body.role == BodyRole::Opening;
        const MeshFeatures* features = hasFaces ? featuresOf(body.mesh) : nullptr;
        isProvisional = isProvisional || (hasFaces && !features);
        const std::vector<std::uint32_t> triangles =
            features ? pickTriangles(m_cache, eye, body, *features, idBuffer.depths())
                     : std::vector(readback.numbers.size(), Facets::none);
        for (std::size_t at = 0; at < triangles.size(); ++at) {
            const glm::dvec2 place(area.left() + int(at % area.width()) + 0.5,
                                   area.bottom() - int(at / area.width()) + 0.5);
            if (readback.numbers[at] == number)
                picked.samples.push_back({place, view.camera.pointAt(place, readback.depths[at], picked.viewSize),
                                          body.id, features, triangles[at]});
        }
    }
    std::optional<Feature> found = m_finder.find(*m_cache.scene, picked);
    if (!found)
        return nullptr;
    found->isProvisional = isProvisional;
    return std::make_shared<const Feature>(std::move(*found));
}

} // namespace frisket
