#pragma once

#include "core/scene/scene.h"

#include <map>

namespace frisket {

/// The meshes that are drawn for an effect and are not part of the scene.
class EffectMeshes {
public:
    MeshRef wireFrameOf(const MeshRef& mesh);
    /// A band around a portal's opening, in the space of `portalFrame`.
    static MeshRef portalBorder(const Scene& scene, ObjectId portal, double width);

private:
    std::map<std::weak_ptr<const Mesh>, MeshRef, std::owner_less<>> m_wireFrames;
};

} // namespace frisket
