#pragma once

#include "core/scene/color.h"
#include "core/scene/kinds/object_kind.h"
#include "core/scene/material.h"
#include "core/scene/mesh.h"
#include "core/scene/object_id.h"
#include "core/scene/product.h"

namespace frisket {

/// Named for ordinary depth, where less is nearer, whichever way the depth buffer runs.
enum class DepthFunction : std::uint8_t { Never, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual, Always };

/// `FromMaterial` culls back faces unless the material is two-sided.
enum class FaceCulling : std::uint8_t { FromMaterial, Back, Front, None };

struct SurfaceState {
    DepthFunction depthFunction = DepthFunction::Less;
    bool writesDepth = true;
    FaceCulling culling = FaceCulling::FromMaterial;
    /// Polygon offset in steps. Positive draws the surface in front of others that it coincides with.
    int decalOffset = 0;

    static constexpr int maxDecalOffset = 100; ///< Either way.

    void describe(auto& field) {
        field("depthFunction", depthFunction,
              {"never", "less", "equal", "lessEqual", "greater", "notEqual", "greaterEqual", "always"});
        field("writesDepth", writesDepth);
        field("culling", culling, {"material", "back", "front", "none"});
        field("decalOffset", decalOffset, -maxDecalOffset, maxDecalOffset);
    }
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated comparison for a pointer.
    auto operator<=>(const SurfaceState&) const = default;
};

/// How an object takes part in an exploded view.
struct Explosion {
    std::optional<double> amount; ///< From 0 to 1, for what lies under the object, in place of the one it inherits.
    glm::dvec3 byHand{0};         ///< Added to the object's own way out when fully exploded, in the parent's space.

    void describe(auto& field) {
        field("amount", amount, 0, 1);
        field("offset", byHand);
    }
    bool operator==(const Explosion&) const = default;
};

/// How an object is taken together with what lies under it.
enum class Grouping : std::uint8_t {
    Open,  ///< Each by itself, as the subassemblies of an opened model are.
    Whole, ///< A click takes it all: an imported model, or a group that the user made.
    Piece, ///< It is also counted and exploded as one: a CAD product of several bodies.
};

struct CameraLens;
struct MaterialVariants;
struct Rigging;

/// Names one copy of a model that has animations or material variants. Its objects are posed and dressed together.
enum class ModelId : std::uint64_t { None = 0 };

/// Everything about one object but its place in the tree. Its flags are described in object_flags.cpp.
struct Object {
    QString name;
    glm::dmat4 transform{1}; ///< Object space to the parent's. Affine; it may shear or mirror.
    MeshRef mesh;
    std::vector<MaterialRef> materials; ///< One for each part of the mesh, never null.
    bool isVisible = true;              ///< Children inherit hiding, locks and exemption.
    bool isLocked = false;              ///< A locked object can be selected, but not moved or deleted.
    bool isExemptFromCuts = false;
    std::optional<Color> outlineColor; ///< Replaces the scene's outline colour.
    bool keepsOutline = false;         ///< Outlined while unselected.
    SurfaceState surface;
    ObjectKind kind;          ///< Hiding the object turns off what its kind does.
    bool isGhost = false;     ///< Drawn faint. Not inherited: a part can be a child of its housing.
    ProvenanceRef provenance; ///< Null if its file said nothing of itself.
    Extras extras;
    Extras meshExtras;
    Explosion explosion;
    Grouping grouping = Grouping::Open;
    ProductRef product; ///< Null unless its file calls it one.
    ModelId model = ModelId::None;
    std::shared_ptr<const Rigging> rigging; ///< How its model's animations move it. `transform` and `mesh` are posed.
    std::shared_ptr<const MaterialVariants> variants; ///< What else it can wear. `materials` are the chosen ones.
    std::shared_ptr<const CameraLens> lens;           ///< Null unless its file has a camera here.

    /// Null if it is of another kind.
    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&kind);
    }
    const KindTraits& traits() const { return traitsOf(kind); }
    /// Whether it has a mesh that is drawn as part of the scene.
    bool hasSurface() const { return mesh && traits().appearance == Appearance::Surface; }
    /// Whether it has a mesh that is a piece, or belongs to one. Mirrors and other props of the picture have none.
    bool isBody() const { return mesh && traits().isCounted && !mesh->bounds().isEmpty(); }

    /// Whatever it shares with other objects, such as its mesh, compares by identity.
    bool operator==(const Object&) const = default;
};

/// The faces of a part that are not drawn: never `FromMaterial`.
inline FaceCulling cullingOf(const Object& object, std::size_t part) {
    if (object.surface.culling != FaceCulling::FromMaterial)
        return object.surface.culling;
    return object.materials[part]->isTwoSided ? FaceCulling::None : FaceCulling::Back;
}

} // namespace frisket
