#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

#include <map>
#include <optional>

namespace frisket {

/// What a closed mesh encloses, in its own space, by the divergence theorem. Take it from
/// `mesh.derived<EnclosedVolume>()`.
struct EnclosedVolume {
    explicit EnclosedVolume(const Mesh& closed);

    double volume = 0; ///< Negative if it is inside out.
    glm::dvec3 centre{0};
};

/// Finds the surfaces that a cut through an object would cap. It must not outlive the scene, or see it change.
class ClosedSurfaces {
public:
    explicit ClosedSurfaces(const Scene& scene) : m_scene(scene) {}

    /// In the object's space; none if it is no solid. What siblings close together belongs to the one with most faces.
    std::vector<MeshRef> of(ObjectId id);

private:
    void join(ObjectId parent);

    const Scene& m_scene;
    std::map<ObjectId, std::map<ObjectId, std::vector<MeshRef>>> m_joinedByParent;
};

/// Whether the closed surface's faces wind anticlockwise seen from outside, once it is in the world.
bool facesOutwards(const Mesh& closed, const glm::dmat4& world);

/// In world space, at one density throughout.
struct Mass {
    double volume = 0;
    glm::dvec3 centre{0};
};

/// For each of exactly these objects; none for one that is no solid, or once asked to stop.
std::vector<std::optional<Mass>> massesOf(const Scene& scene, ObjectSpan ids, const Progress& progress = {});
/// Where solids overlap, each counts.
std::optional<Mass> sumOf(std::span<const std::optional<Mass>> masses);

} // namespace frisket
