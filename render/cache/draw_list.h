#pragma once

#include "core/geometry/bounds_tree.h"
#include "render/cache/effect_meshes.h"
#include "render/cache/mesh_store.h"

namespace frisket {

struct Eye;

/// When an item is drawn. Pictures, picks and outlines all keep this order.
enum class Phase : std::uint8_t {
    Opaque,
    Opening, ///< Mirrors and portals.
    Late,    ///< Opaque, but with a depth state that depends on what is there already.
    Translucent,
    Ghost,
    Helper, ///< Wire frames, over everything.
    Unseen, ///< The volumes of cutters.
};

enum class BodyRole : std::uint8_t { Surface, Thin, Opening, Band, Helper, Volume };

using BodyIndex = std::uint32_t;
using ItemIndex = std::uint32_t; ///< Items are drawn in the order of their indices.

/// What is culled and picked as one: an object's triangles, its lines and points, or a mesh made for its effect.
struct Body {
    ObjectId id = ObjectId::None;
    ObjectId realm = ObjectId::None;
    BodyRole role = BodyRole::Surface;
    bool isExemptFromCuts = false;
    bool isMirrored = false;
    SurfaceState surface;
    MeshRef mesh;
    glm::dmat4 world{1};
    Effect effect;
    bool isGhost = false;
    SolidsRef joinedSolids; ///< In place of the mesh's own, while there are cuts and other objects close it.

    const Solids& solids() const { return joinedSolids ? *joinedSolids : mesh->derived<Solids>(); }
    /// In the mesh's space, with the caps that it has for others.
    Box bounds() const;

    bool operator==(const Body&) const = default;
};

/// One part of a body.
struct Item {
    BodyIndex body = 0;
    std::uint32_t part = 0;
    MaterialRef material;
    const GpuMesh* gpu = nullptr;
    Topology topology = Topology::Triangles;
    Phase phase = Phase::Opaque;
    FaceCulling culling = FaceCulling::Back;
    bool needsMaterial = false; ///< Its look takes more than the values that an instance carries.
    std::uint32_t batch = 0;    ///< Items with the same number can share a draw call.

    bool operator==(const Item&) const = default;
};

struct SectionCut {
    Plane plane; ///< World space; the positive side is removed.
    bool isHatched = false;

    bool operator==(const SectionCut& other) const {
        return plane.normal == other.plane.normal && plane.offset == other.plane.offset && isHatched == other.isHatched;
    }
};

/// The scene as the passes need it: flat, sorted by state, with a bounds tree.
class DrawList {
public:
    void update(const Scene& scene, MeshStore& meshes);
    /// Changes only when the picture can: not with a name, a lock or an outline colour.
    Revision revision() const { return m_revision; }

    const Body& body(BodyIndex index) const { return m_bodies[index]; }
    const Item& item(ItemIndex index) const { return m_items[index]; }
    std::size_t bodyCount() const { return m_bodies.size(); }
    std::size_t triangleCount() const { return m_triangleCount; }
    const Box& boundsOf(BodyIndex index) const { return m_tree.box(index); }
    Box bounds() const { return m_tree.bounds(); }
    std::span<const ItemIndex> itemsOf(BodyIndex index) const;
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
    bool hasOpenings() const { return m_hasOpenings; }
    /// The objects that keep their outline while unselected.
    const ObjectIds& keptOutlines() const { return m_keptOutlines; }

    /// Whether the eye can see the body anywhere.
    bool isSeen(BodyIndex index, const Eye& eye, bool showsHelpers) const;
    /// The bodies that the eye may see in its region, in ascending order.
    std::vector<BodyIndex> bodiesInView(const Eye& eye, bool showsHelpers, bool culls) const;

private:
    void rebuild(const Scene& scene, MeshStore& meshes);
    void addObject(const Scene& scene, ObjectId id, ObjectId realm);
    void addBody(Body body, std::span<const MaterialRef> materials, const Object* owner);
    void joinPieces(const Scene& scene);
    void sortItems(MeshStore& meshes);
    /// False if the move needs a rebuild.
    bool follow(const Scene& scene);
    std::vector<SectionCut> findSections(const Scene& scene) const;

    std::vector<Body> m_bodies; ///< Those of one object follow each other.
    std::vector<Item> m_items;
    std::vector<ItemIndex> m_itemsByBody;
    std::vector<std::uint32_t> m_firstItem; ///< Into `m_itemsByBody`, for each body and one more.
    std::vector<BodyIndex> m_firstBody;     ///< For each object id.
    BoundsTree m_tree;
    ObjectIds m_sectionIds;
    std::vector<SectionCut> m_sections;
    std::vector<BodyIndex> m_cutters;
    ObjectIds m_keptOutlines;
    std::size_t m_triangleCount = 0;
    bool m_hasOpenings = false;
    bool m_hasPoints = false;
    bool m_hasUndrawable = false;
    EffectMeshes m_effectMeshes;
    Revision m_sceneRevision = Revision::None;
    Revision m_contentRevision = Revision::None;
    Revision m_revision = Revision::None;
};

} // namespace frisket
