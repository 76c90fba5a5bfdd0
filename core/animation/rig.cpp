#include "core/animation/rig.h"

#include <algorithm>

namespace frisket {
namespace {

/// Either of the two counts as above itself.
RigIndex commonAncestor(const Rig& rig, RigIndex a, RigIndex b) {
    while (a != b && a != aboveRig && b != aboveRig) {
        RigIndex& later = a > b ? a : b;
        later = rig.nodes[later].parent;
    }
    return a == b ? a : aboveRig;
}

} // namespace

double Clip::seconds() const {
    float last = 0;
    for (const Channel& channel : channels)
        last = std::max(last, channel.keyframes->times->back());
    return last;
}

void Rig::link() {
    for (const Clip& clip : clips)
        for (const Channel& channel : clip.channels)
            nodes[channel.node].isMoved = nodes[channel.node].isMoved || channel.path != ChannelPath::Weights;
    std::vector<RigIndex> bases;
    for (const Skin& skin : skins) {
        RigIndex& base = bases.emplace_back(nodes[skin.joints.front()].parent);
        for (const RigIndex joint : skin.joints)
            base = commonAncestor(*this, base, nodes[joint].parent);
    }
    for (RigNode& node : nodes)
        if (node.skin)
            node.skinBase = commonAncestor(*this, bases[*node.skin], node.parent);
}

} // namespace frisket
