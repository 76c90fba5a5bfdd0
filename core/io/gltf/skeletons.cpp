#include "core/io/gltf/skeletons.h"

#include "core/animation/models.h"
#include "core/animation/posing.h"
#include "core/io/gltf/refusal.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

const glm::dmat4 identity(1);

bool isNear(const glm::dmat4& a, const glm::dmat4& b) {
    const double size = std::max({glm::length(a[0]), glm::length(a[1]), glm::length(a[2])});
    for (int column = 0; column < 4; ++column)
        if (!(glm::distance(a[column], b[column]) <= 1e-9 * std::max(size, glm::length(glm::dvec3(a[column])))))
            return false;
    return true;
}

/// Where the nodes under a skin's base must hang for a mesh to stand where the user put it.
struct Mount {
    const Rig* rig = nullptr;
    ModelId model = ModelId::None;
    RigIndex base = aboveRig;
    ObjectId parent = ObjectId::None;
    glm::dmat4 placement{1};

    bool isLike(const Mount& other) const {
        return rig == other.rig && model == other.model && base == other.base && parent == other.parent &&
               isNear(placement, other.placement);
    }
};

/// The objects that stand for a rig's nodes at one mount.
struct Skeleton {
    Mount mount;
    std::map<RigIndex, ObjectId> existing; ///< `ObjectId::None` where the scene has none that fits.
    ObjectId newRoot = ObjectId::None;
    std::map<RigIndex, ObjectId> added;
};

class Arranger {
public:
    explicit Arranger(const Scene& scene) : m_source(scene), m_copyOf(scene.idLimit(), ObjectId::None) {}

    AnimatedScene arrange() {
        const ObjectIds ids = m_source.all();
        std::vector<std::pair<ObjectId, Skeleton*>> skinned;
        for (const ObjectId id : ids) {
            const Object& object = m_source.object(id);
            if (object.rigging)
                m_riggedChildren.emplace(Place{m_source.parent(id), object.model, object.rigging->node}, id);
            if (object.rigging && object.rigging->deformation && object.mesh && object.rigging->rigNode().skin)
                skinned.emplace_back(id, skeletonAt(mountOf(id)));
        }
        std::map<ObjectId, ObjectIds> existingJoints;
        for (const auto& [id, skeleton] : skinned)
            existingJoints[id] = findJoints(*m_source.object(id).rigging, *skeleton);

        for (const ObjectId id : ids)
            copy(id);
        for (const auto& [id, skeleton] : skinned) {
            ObjectIds& joints = m_result.joints[m_copyOf[toIndex(id)]];
            for (const ObjectId joint : existingJoints[id])
                joints.push_back(m_copyOf[toIndex(joint)]);
            if (joints.empty())
                joints = addJoints(m_source.object(id), *skeleton);
        }
        removeReplacedBones(ids);
        return std::move(m_result);
    }

private:
    using Place = std::tuple<ObjectId, ModelId, RigIndex>; ///< With the parent first.

    glm::dmat4 restTransformOf(ObjectId id) const {
        const Object& object = m_source.object(id);
        return object.rigging->rigNode().isMoved ? placementOf(object) * object.rigging->rigNode().restMatrix
                                                 : object.transform;
    }

    Mount mountOf(ObjectId mesh) const {
        const Rigging& rigging = *m_source.object(mesh).rigging;
        const Rig& rig = *rigging.rig;
        const RigIndex base = rigging.rigNode().skinBase;
        // Up through the objects that are still the file's nodes, since their animation must not move the mesh.
        ObjectId top = mesh;
        glm::dmat4 inScene = restTransformOf(mesh);
        bool isAsInFile = true;
        for (RigIndex node = rigging.rigNode().parent; node != base; node = rig.nodes[node].parent) {
            const Rigging* above = m_source.object(m_source.parent(top)).rigging.get();
            const bool isParent = above && above->rig.get() == &rig && above->node == node;
            isAsInFile = isAsInFile && isParent && placementOf(m_source.object(top)) == identity;
            if (!isParent)
                break;
            top = m_source.parent(top);
            inScene = restTransformOf(top) * inScene;
        }
        const glm::dmat4 placement = affine(inScene * glm::inverse(RigState(rig, {}).relative(rigging.node, base)));
        return {&rig, m_source.object(mesh).model, base, m_source.parent(top),
                isAsInFile || !isInRange(placement) ? placementOf(m_source.object(top)) : placement};
    }

    Skeleton* skeletonAt(const Mount& mount) {
        const Place place{mount.parent, mount.model, mount.base};
        for (auto [each, end] = m_skeletons.equal_range(place); each != end; ++each)
            if (each->second.mount.isLike(mount))
                return &each->second;
        return &m_skeletons.emplace(place, Skeleton{mount})->second;
    }

    ObjectId find(Skeleton& skeleton, RigIndex node) {
        if (const auto known = skeleton.existing.find(node); known != skeleton.existing.end())
            return known->second;
        const Mount& mount = skeleton.mount;
        const bool isTop = mount.rig->nodes[node].parent == mount.base;
        const ObjectId parent = isTop ? mount.parent : find(skeleton, mount.rig->nodes[node].parent);
        const auto child = m_riggedChildren.find({parent, mount.model, node});
        const bool fits = (isTop || parent != ObjectId::None) && child != m_riggedChildren.end() &&
                          m_source.object(child->second).rigging->rig.get() == mount.rig &&
                          isNear(placementOf(m_source.object(child->second)), isTop ? mount.placement : identity);
        return skeleton.existing[node] = fits ? child->second : ObjectId::None;
    }

    /// None unless all are there, and glTF would accept them: each only once, and under one root.
    ObjectIds findJoints(const Rigging& rigging, Skeleton& skeleton) {
        ObjectIds joints;
        std::set<ObjectId> roots;
        for (const RigIndex node : rigging.rig->skins[*rigging.rigNode().skin].joints) {
            ObjectId id = joints.emplace_back(find(skeleton, node));
            if (id == ObjectId::None)
                return {};
            while (m_source.parent(id) != ObjectId::None)
                id = m_source.parent(id);
            roots.insert(id);
        }
        const bool areDistinct = std::set(joints.begin(), joints.end()).size() == joints.size();
        if (roots.size() > 1 || !areDistinct || rigging.deformation->hasUnskinnedVertices)
            return {};
        m_usedJoints.insert(joints.begin(), joints.end());
        return joints;
    }

    void copy(ObjectId id) {
        Object object = m_source.object(id);
        ObjectId parent = m_copyOf[toIndex(m_source.parent(id))];
        if (object.rigging && object.rigging->rigNode().isMoved) {
            if (const glm::dmat4 placement = placementOf(object); !isNear(placement, identity))
                parent = m_result.scene.add({Messages::tr("%1 placement").arg(object.name), placement}, parent);
            object.transform = object.rigging->rigNode().restMatrix;
        }
        m_copyOf[toIndex(id)] = m_result.scene.add(std::move(object), parent);
    }

    ObjectId add(Skeleton& skeleton, const RigRef& rig, RigIndex index) {
        if (index == skeleton.mount.base)
            return skeleton.newRoot;
        if (const auto known = skeleton.added.find(index); known != skeleton.added.end())
            return known->second;
        const RigNode& node = rig->nodes[index];
        const ObjectId parent = add(skeleton, rig, node.parent);
        const Rigging rigging{.rig = rig, .node = index, .posedTransform = node.restMatrix};
        m_replaced.emplace(skeleton.mount.model, index);
        return skeleton.added[index] = m_result.scene.add({.name = node.name,
                                                           .transform = node.restMatrix,
                                                           .rigging = std::make_shared<const Rigging>(rigging)},
                                                          parent);
    }

    ObjectIds addJoints(const Object& mesh, Skeleton& skeleton) {
        const Rigging& rigging = *mesh.rigging;
        const RigRef& rig = rigging.rig;
        if (skeleton.newRoot == ObjectId::None)
            skeleton.newRoot =
                m_result.scene.add({Messages::tr("%1 skeleton").arg(mesh.name), skeleton.mount.placement},
                                   m_copyOf[toIndex(skeleton.mount.parent)]);
        std::vector<RigIndex> nodes = rig->skins[*rigging.rigNode().skin].joints;
        if (rigging.deformation->hasUnskinnedVertices)
            nodes.push_back(rigging.node);
        ObjectIds joints;
        std::set<RigIndex> taken;
        for (const RigIndex node : nodes) {
            const ObjectId joint = add(skeleton, rig, node);
            joints.push_back(taken.insert(node).second ? joint : m_result.scene.add({rig->nodes[node].name}, joint));
        }
        // Bones that hold no vertex come too, since a game hangs things on them.
        for (RigIndex node = 0; node < rig->nodes.size(); ++node)
            if (rig->nodes[node].isBone && skeleton.added.contains(rig->nodes[node].parent))
                add(skeleton, rig, node);
        return joints;
    }

    /// A model's own bones go if a new skeleton has taken their place and nothing else needs them.
    void removeReplacedBones(const ObjectIds& ids) {
        std::vector<bool> isNeeded(m_source.idLimit());
        ObjectIds idle;
        std::for_each(ids.rbegin(), ids.rend(), [&](ObjectId id) {
            const Object& object = m_source.object(id);
            if (isNeeded[toIndex(id)] || m_usedJoints.contains(id) || !object.rigging ||
                !m_replaced.contains({object.model, object.rigging->node}) || !isBareBone(m_source, id))
                isNeeded[toIndex(m_source.parent(id))] = true;
            else
                idle.push_back(m_copyOf[toIndex(id)]);
        });
        m_result.scene.remove(idle);
    }

    const Scene& m_source;
    AnimatedScene m_result;
    ObjectIds m_copyOf;
    std::map<Place, ObjectId> m_riggedChildren;
    std::multimap<Place, Skeleton> m_skeletons;
    std::set<ObjectId> m_usedJoints;
    std::set<std::pair<ModelId, RigIndex>> m_replaced;
};

} // namespace

AnimatedScene arrangedForGltf(const Scene& scene) {
    if (std::ranges::none_of(scene.all(), [&](ObjectId id) { return bool(scene.object(id).rigging); }))
        return {scene};
    return Arranger(scene).arrange();
}

} // namespace frisket::gltf
