#pragma once

#include "core/scene/step_figure.h"
#include "render/cache/mesh_store.h"
#include "render/cache/solid_store.h"

/// The entries of the draw list.
namespace frisket {

/// When an item is drawn. Pictures, picks and outlines all keep this order.
enum class Phase : std::uint8_t {
    Opaque,
    Opening,     ///< Mirrors and portals.
    CustomDepth, ///< Opaque, but with a depth state that depends on what is there already.
    Translucent,
    Ghost,
    Helper,       ///< Wire frames, over everything.
    CutterVolume, ///< The volumes of cutters.
};

enum class BodyRole : std::uint8_t { Surface, LinesOrPoints, Opening, PortalBorder, Helper, Volume };

using BodyIndex = std::uint32_t;
using ItemIndex = std::uint32_t; ///< Items are drawn in the order of their indices.

/// An object's kind, held apart from its body: nearly all are plain, and then take no memory.
class BodyKind {
public:
    BodyKind() = default;
    explicit BodyKind(const ObjectKind& kind)
        : m_kind(std::holds_alternative<Plain>(kind) ? nullptr : std::make_shared<const ObjectKind>(kind)) {}

    bool isPlain() const { return !m_kind; }
    /// Null if it is of another kind, or plain.
    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(m_kind.get());
    }
    bool operator==(const BodyKind& other) const {
        return m_kind && other.m_kind ? *m_kind == *other.m_kind : m_kind == other.m_kind;
    }

private:
    std::shared_ptr<const ObjectKind> m_kind;
};

/// What is culled and picked as one: an object's triangles, its lines and points, or a mesh made for its effect.
struct Body {
    ObjectId id = ObjectId::None;
    ObjectId windowGroup = ObjectId::None;
    BodyRole role = BodyRole::Surface;
    bool isExemptFromCuts = false;
    bool isMirrored = false;
    SurfaceState surface;
    MeshRef mesh;
    glm::dmat4 world{1};
    BodyKind kind;
    bool isGhost = false;
    bool awaitsSolids = false; ///< While another thread makes them, cuts leave it hollow.
    StepRole stepRole = StepRole::None;
    SolidsRef joinedSolids; ///< In place of the mesh's own, while there are cuts and other objects close it.

    /// Not while it awaits them.
    const Solids& solids() const { return joinedSolids ? *joinedSolids : mesh->derived<Solids>(); }
    /// In the mesh's space, with the caps that it has for others.
    Box bounds() const;
    /// From world space. The normal loses its unit length, and keeps its side.
    Plane toMeshSpace(const Plane& plane) const;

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

    bool hasAlphaHoles() const;
    bool operator==(const Item&) const = default;
};

} // namespace frisket
