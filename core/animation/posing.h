#pragma once

#include "core/animation/rig.h"
#include "core/scene/object.h"

#include <map>
#include <unordered_map>

namespace frisket {

/// What the user has put before the transform that a rigged object's animation gives it, in its parent's space.
glm::dmat4 placementOf(const Object& object);

/// Puts `change` before the object's transform. Unlike a plain product, it also holds for an animated object that is
/// scaled to nothing at the moment.
void transformObject(Object& object, const glm::dmat4& change);

/// The nodes of a rig at one moment.
class RigState {
public:
    RigState(const Rig& rig, const Pose& pose);

    /// To the parent node's space.
    const glm::dmat4& local(RigIndex node) const;
    /// To the space of `base`, which is above it.
    const glm::dmat4& relative(RigIndex node, RigIndex base);
    const std::vector<double>& weights(RigIndex node) const;
    /// From the bind mesh to the space of the node that shows it. That cancels the node's own transform, as glTF wants.
    /// Empty without a skin, or if the node is scaled to nothing.
    std::vector<glm::dmat4> joints(RigIndex node);

private:
    const Rig& m_rig;
    std::unordered_map<RigIndex, glm::dmat4> m_locals;
    std::unordered_map<RigIndex, std::vector<double>> m_weights;
    std::map<std::pair<RigIndex, RigIndex>, glm::dmat4> m_relatives;
};

/// Poses many objects. Each moment of a rig is worked out once, and objects that get the same shape share a mesh.
class Poser {
public:
    /// Gives a rigged object the transform and the mesh of the pose, and keeps its placement.
    void apply(Object& object, const Pose& pose);

private:
    using Moment = std::tuple<RigRef, std::optional<std::size_t>, double>;
    /// The state and the node count only for a skinned mesh.
    using Shape = std::tuple<DeformationRef, std::vector<double>, const RigState*, RigIndex>;

    std::map<Moment, RigState> m_states;
    std::map<Shape, MeshRef> m_meshes;
};

} // namespace frisket
