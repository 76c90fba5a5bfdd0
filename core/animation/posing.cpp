#include "core/animation/posing.h"

#include <glm/gtc/type_ptr.hpp>

namespace frisket {
namespace {

const glm::dmat4 identity(1);

} // namespace

glm::dmat4 placementOf(const Object& object) {
    const Rigging& rigging = *object.rigging;
    if (object.transform == rigging.posedTransform)
        return rigging.placement;
    if (glm::dmat3(object.transform) != glm::dmat3(rigging.posedTransform))
        if (const glm::dmat4 change = affine(object.transform * glm::inverse(rigging.posedTransform));
            isInRange(change))
            return change * rigging.placement;
    return translation(object.transform[3] - rigging.posedTransform[3]) * rigging.placement;
}

void transformObject(Object& object, const glm::dmat4& change) {
    if (change == identity)
        return;
    if (object.rigging) {
        Rigging rigging = *object.rigging;
        rigging.placement = change * placementOf(object);
        rigging.posedTransform = change * object.transform;
        object.rigging = std::make_shared<const Rigging>(std::move(rigging));
    }
    object.transform = change * object.transform;
}

RigState::RigState(const Rig& rig, const Pose& pose) : m_rig(rig) {
    if (!pose.clip)
        return;
    std::unordered_map<RigIndex, Trs> moved;
    for (const Channel& channel : rig.clips[*pose.clip].channels) {
        const Keyframes& keyframes = *channel.keyframes;
        if (channel.path == ChannelPath::Weights) {
            keyframes.sample(pose.seconds, m_weights.try_emplace(channel.node, keyframes.width).first->second);
            continue;
        }
        Trs& trs = moved.try_emplace(channel.node, rig.nodes[channel.node].rest).first->second;
        double* value = channel.path == ChannelPath::Rotation ? glm::value_ptr(trs.rotation)
                        : channel.path == ChannelPath::Scale  ? glm::value_ptr(trs.scale)
                                                              : glm::value_ptr(trs.translation);
        keyframes.sample(pose.seconds, {value, keyframes.width});
    }
    for (const auto& [node, trs] : moved)
        m_locals[node] = trs.matrix();
}

const glm::dmat4& RigState::local(RigIndex node) const {
    const auto found = m_locals.find(node);
    return found != m_locals.end() ? found->second : m_rig.nodes[node].restMatrix;
}

const glm::dmat4& RigState::relative(RigIndex node, RigIndex base) {
    if (node == base)
        return identity;
    if (const auto found = m_relatives.find({node, base}); found != m_relatives.end())
        return found->second;
    // The limit on nesting bounds the recursion.
    const glm::dmat4 product = relative(m_rig.nodes[node].parent, base) * local(node);
    return m_relatives[{node, base}] = product;
}

const std::vector<double>& RigState::weights(RigIndex node) const {
    const auto found = m_weights.find(node);
    return found != m_weights.end() ? found->second : m_rig.nodes[node].weights;
}

std::vector<glm::dmat4> RigState::joints(RigIndex node) {
    const RigNode& own = m_rig.nodes[node];
    if (!own.skin)
        return {};
    const Skin& skin = m_rig.skins[*own.skin];
    const glm::dmat4 toNode = glm::inverse(relative(node, own.skinBase));
    std::vector<glm::dmat4> matrices;
    for (std::size_t index = 0; index < skin.joints.size(); ++index) {
        const glm::dmat4 unbind(skin.inverseBindMatrices[index]);
        matrices.push_back(affine(toNode * relative(skin.joints[index], own.skinBase) * unbind));
        if (!isInRange(matrices.back()))
            return {};
    }
    return matrices;
}

void Poser::apply(Object& object, const Pose& pose) {
    if (!object.rigging->isPosable())
        return;
    Rigging rigging = *object.rigging;
    RigState& state = m_states.try_emplace({rigging.rig, pose.clip, pose.seconds}, *rigging.rig, pose).first->second;
    rigging.pose = pose;
    if (rigging.rigNode().isMoved) {
        rigging.placement = placementOf(object);
        object.transform = rigging.posedTransform = rigging.placement * state.local(rigging.node);
    }
    if (rigging.deformation && object.mesh) {
        const bool isSkinned = rigging.rigNode().skin.has_value();
        const std::vector<double>& weights = state.weights(rigging.node);
        MeshRef& mesh =
            m_meshes[{rigging.deformation, weights, isSkinned ? &state : nullptr, isSkinned ? rigging.node : 0}];
        if (!mesh)
            mesh = rigging.deformation->meshAt(weights, state.joints(rigging.node));
        object.mesh = mesh;
    }
    object.rigging = std::make_shared<const Rigging>(std::move(rigging));
}

} // namespace frisket
