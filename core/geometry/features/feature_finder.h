#pragma once

#include "core/geometry/feature.h"
#include "core/geometry/features/mesh_features.h"
#include "core/scene/scene.h"

#include <map>

namespace frisket {

/// What a pick saw round the pointer. Pixels are the camera's.
struct PickSamples {
    struct Sample {
        glm::dvec2 pixel{0};
        glm::dvec3 position{0}; ///< World space, from the depth buffer.
        ObjectId id = ObjectId::None;
        const MeshFeatures* features = nullptr; ///< Null for lines and points, and until the mesh has been analysed.
        std::uint32_t triangle = Facets::none;  ///< None on a cap.
    };

    Camera camera;
    glm::dvec2 viewSize{1};
    glm::dvec2 pointer{0};
    double radius = 0;
    std::vector<Sample> samples; ///< Those on something, to `margin` past the radius.

    /// Something counts as seen if what it bounds is drawn within this many pixels of it.
    static constexpr double margin = 1.5;
};

/// Chooses among what is in sight: within the radius a corner, else an edge or a circle, else what is under the
/// pointer.
class FeatureFinder {
public:
    std::optional<Feature> find(const Scene& scene, const PickSamples& picked);

private:
    class Search;

    /// Slicing reads the whole mesh, so what it gives is kept while the scene stays as it is.
    struct Cut {
        Contour contour;
        std::optional<double> area;
    };
    std::map<std::pair<ObjectId, ObjectId>, Cut> m_cuts; ///< By section and object.
    ObjectIds m_sections;
    Revision m_revision = Revision::None;
};

} // namespace frisket
