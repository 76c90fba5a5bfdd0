#pragma once

#include "core/geometry/features/feature_finder.h"
#include "core/tasks/task.h"
#include "render/picking/id_buffer.h"

#include <map>

namespace frisket {

/// Finds the corner, edge, circle or face near a pixel. If the cache prepares in the background, a large mesh is
/// analysed there, and has no features until then.
class FeaturePicker {
public:
    explicit FeaturePicker(SceneCache& cache) : m_cache(cache) {}

    FeatureRef pick(IdBuffer& idBuffer, const View& view, QPoint pixel, int radius, ObjectSpan ignored);

private:
    const MeshFeatures* featuresOf(const MeshRef& mesh);

    SceneCache& m_cache;
    FeatureFinder m_finder;
    std::map<std::weak_ptr<const Mesh>, TaskHandle, std::owner_less<>> m_featureSearches;
};

} // namespace frisket
