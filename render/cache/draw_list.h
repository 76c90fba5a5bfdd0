#pragma once

#include "core/geometry/bounds_tree.h"
#include "render/cache/body.h"
#include "render/cache/effect_meshes.h"
#include "render/cache/mesh_store.h"
#include "render/cache/solid_store.h"
#include "render/cache/work.h"
#include "render/camera/frustum.h"

namespace frisket {

struct SectionCut {
    Plane plane; ///< World space; the positive side is removed.
    bool isHatched = false;

    bool operator==(const SectionCut& other) const {
        return plane.normal == other.plane.normal && plane.offset == other.plane.offset && isHatched == other.isHatched;
    }
};

/// What lies under a node of the bounds tree.
struct SubtreeSummary {
    float work = 0;
    float area = 0; ///< The sum of the bodies' squared diagonals, over that of the largest.
    BodyIndex largest = 0;
    bool isPlain = true; ///< Without effects or window groups, so that one body can stand for all.
};

/// The scene as the passes need it: flat, sorted by state, with a bounds tree.
class DrawList {
public:
    void update(const Scene& scene, MeshStore& meshes);
    /// Changes only when the picture can: not with a name, a lock or an outline colour.
    Revision revision() const { return m_revision; }
    /// Whether cuts through large meshes go without their caps at first, so that a frame need not wait for those.
    void setWorksInBackground(bool isOn) { m_solids.setWorksInBackground(isOn); }
    bool awaitsSolids() const { return m_solids.isBusy(); }

    const Body& body(BodyIndex index) const { return m_bodies[index]; }
    const Item& item(ItemIndex index) const { return m_items[index]; }
    std::size_t bodyCount() const { return m_bodies.size(); }
    std::size_t triangleCount() const { return m_triangleCount; }
    const Box& boundsOf(BodyIndex index) const { return m_tree.box(index); }
    Box bounds() const { return m_tree.bounds(); }
    Work workOf(BodyIndex index) const { return m_work[index]; }
    Work workOfHeaviest() const { return m_heaviest; }
    Work work() const { return m_summaries.empty() ? 0 : m_summaries[0].work; }
    std::span<const ItemIndex> itemsOf(BodyIndex index) const;
    /// The first item of a phase, and one past its last.
    std::pair<ItemIndex, ItemIndex> itemsIn(Phase phase) const;
    bool has(Phase phase) const { return itemsIn(phase).first != itemsIn(phase).second; }
    /// The opaque items with this batch number.
    std::span<const Item> opaqueBatch(std::uint32_t batch) const;
    /// In drawing order.
    std::vector<ItemIndex> itemsOf(std::span<const BodyIndex> bodies) const;
    /// Those that are no ghosts, and those that are.
    std::array<std::vector<BodyIndex>, 2> solidAndGhosts(std::span<const BodyIndex> bodies) const;
    /// The first of an object's bodies, and one past its last.
    std::pair<BodyIndex, BodyIndex> bodiesOf(ObjectId id) const;

    const std::vector<SectionCut>& sections() const { return m_sections; }
    const std::vector<BodyIndex>& cutters() const { return m_cutters; }
    bool hasPoints() const { return m_hasPoints; }
    bool hasExempt() const { return m_hasExempt; }
    bool hasOpenings() const { return m_hasOpenings; }
    /// The objects that keep their outline while unselected.
    const ObjectIds& keptOutlines() const { return m_keptOutlines; }

    /// Whether the eye can see the body anywhere.
    bool isSeen(BodyIndex index, const Eye& eye, bool showsHelpers) const;
    /// The bodies that the eye may see in its region, in ascending order.
    std::vector<BodyIndex> bodiesInView(const Eye& eye, bool showsHelpers, bool culls) const;
    /// In ascending order too.
    std::vector<BodyIndex> seenAmong(std::vector<BodyIndex> bodies, const Eye& eye, bool showsHelpers) const;
    /// Goes down the tree, past what is out of sight. `takes(box, summary)` says whether it has dealt with a whole
    /// node; `visit(body)` gets the bodies of the leaves that are left.
    void traverse(const Frustum& frustum, const auto& takes, const auto& visit) const {
        std::array<std::pair<std::uint32_t, Frustum::Containment>, 64> pending{{{0, Frustum::Containment::Partly}}};
        for (std::size_t count = m_summaries.empty() ? 0 : 1; count > 0;) {
            auto [at, share] = pending[--count];
            const BoundsTree::Node& node = m_tree.nodes()[at];
            share = share == Frustum::Containment::Inside ? share : frustum.containmentOf(node.box);
            if (share == Frustum::Containment::Outside || takes(node.box, m_summaries[at]))
                continue;
            if (node.count == 0) {
                pending[count++] = {node.first + 1, share};
                pending[count++] = {node.first, share};
            }
            for (const BodyIndex index : m_tree.entriesOf(node))
                if (share == Frustum::Containment::Inside ||
                    frustum.containmentOf(boundsOf(index)) != Frustum::Containment::Outside)
                    visit(index);
        }
    }

private:
    void rebuild(const Scene& scene, MeshStore& meshes);
    void addObject(const Scene& scene, ObjectId id, ObjectId windowGroup, bool carves);
    void addBody(Body body, std::span<const MaterialRef> materials, const Object* owner);
    void joinPieces(const Scene& scene);
    void askForSolids();
    void sortItems(MeshStore& meshes);
    /// False if the move needs a rebuild.
    bool updateTransforms(const Scene& scene);
    bool updateTransforms(const Scene& scene, BodyIndex index);
    void summarizeSubtrees();
    std::vector<SectionCut> findSections(const Scene& scene) const;

    std::vector<Body> m_bodies; ///< Those of one object follow each other.
    std::vector<Item> m_items;
    std::vector<ItemIndex> m_itemsByBody;
    std::vector<std::uint32_t> m_firstItem; ///< Into `m_itemsByBody`, for each body and one more.
    std::vector<BodyIndex> m_firstBody;     ///< For each object id.
    BoundsTree m_tree;
    std::vector<float> m_work;               ///< For each body.
    std::vector<SubtreeSummary> m_summaries; ///< For each node, as of the last rebuild.
    ObjectIds m_sectionIds;
    std::vector<SectionCut> m_sections;
    std::vector<BodyIndex> m_cutters;
    ObjectIds m_keptOutlines;
    Work m_heaviest = 0;
    std::size_t m_triangleCount = 0;
    bool m_hasOpenings = false;
    bool m_hasPoints = false;
    bool m_hasExempt = false; ///< From cuts, beside the helpers.
    bool m_hasUndrawable = false;
    EffectMeshes m_effectMeshes;
    SolidStore m_solids;
    std::vector<BodyIndex> m_awaitingSolids;
    Revision m_sceneRevision = Revision::None;
    Revision m_contentRevision = Revision::None;
    Revision m_revision = Revision::None;
};

} // namespace frisket
