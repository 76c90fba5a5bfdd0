#pragma once

#include "core/animation/deformation.h"
#include "core/animation/keyframes.h"
#include "core/animation/trs.h"

/// A *rig* is what a file says about movement: its nodes as it arranged them, its skins and its clips. It never
/// changes, and holds no object's id. An object's pose follows from its own `Rigging` alone, so a skinned mesh keeps
/// its animation whatever becomes of the objects that stand for its joints.
namespace frisket {

/// An index into a rig's nodes.
using RigIndex = std::uint32_t;
constexpr RigIndex aboveRig = RigIndex(-1);

struct RigNode {
    QString name;
    RigIndex parent = aboveRig; ///< An earlier node.
    Trs rest;
    glm::dmat4 restMatrix{1};    ///< Exactly as the file has it. It may shear, which `rest` cannot.
    std::vector<double> weights; ///< Of its mesh's morph targets, at rest.
    std::optional<std::size_t> skin;
    bool isBone = false; ///< A joint, or a node under one, with no mesh.

    // `Rig::link` works these out.
    bool isMoved = false;         ///< Some clip changes its translation, rotation or scale.
    RigIndex skinBase = aboveRig; ///< The nearest node that is above both it and all the joints of its skin.
};

struct Skin {
    QString name;
    Extras extras;
    std::vector<RigIndex> joints;               ///< At least one.
    std::vector<glm::mat4> inverseBindMatrices; ///< One for each joint; finite and affine.
};

enum class ChannelPath : std::uint8_t { Translation, Rotation, Scale, Weights };

struct Channel {
    RigIndex node = 0;
    ChannelPath path = ChannelPath::Translation;
    std::shared_ptr<const Keyframes> keyframes; ///< As wide as what they drive.
};

/// One of a model's animations.
struct Clip {
    QString name; ///< May be empty.
    Extras extras;
    std::vector<Channel> channels; ///< No two drive the same thing.

    double seconds() const;
};

struct Rig {
    std::vector<RigNode> nodes;
    std::vector<Skin> skins;
    std::vector<Clip> clips;

    /// Call once all else is filled in.
    void link();
};
using RigRef = std::shared_ptr<const Rig>;

struct Pose {
    std::optional<std::size_t> clip; ///< None for the rest pose.
    double seconds = 0;

    bool operator==(const Pose&) const = default;
};

/// Ties an object to a node of a rig.
struct Rigging {
    RigRef rig;
    RigIndex node = 0;
    DeformationRef deformation; ///< Null unless its mesh is skinned or has morph targets.
    Pose pose;
    /// Posing gave the object the transform `posedTransform`, which is `placement` times the node's own. Whatever has
    /// changed that transform since counts as placing the object, so no other edit needs to know of rigs.
    glm::dmat4 placement{1};
    glm::dmat4 posedTransform{1};

    const RigNode& rigNode() const { return rig->nodes[node]; }
    /// Whether a pose can change the object. Others only keep the skeleton's shape, and stay in the rest pose.
    bool isPosable() const { return deformation || rigNode().isMoved; }
};

} // namespace frisket
