#pragma once

#include "core/scene/color.h"
#include "core/scene/material.h"
#include "core/scene/mesh.h"
#include "core/scene/object_id.h"

#include <array>
#include <variant>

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

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated comparison for a pointer.
    auto operator<=>(const SurfaceState&) const = default;
};

/// The object is a plane through its origin that removes its local +z side. It has no mesh; the window shows a
/// square from -1 to 1 in local x and y.
struct Section {
    bool isHatched = false;

    bool operator==(const Section&) const = default;
};

/// The object's closed convex mesh is unseen, and carves what it overlaps.
struct Cutter {
    bool isHatched = false;

    bool operator==(const Cutter&) const = default;
};

struct Mirror {
    float strength = 0.5F; ///< 0 shows the surface alone, 1 the reflection alone.

    bool operator==(const Mirror&) const = default;
};

enum class PortalKind : std::uint8_t {
    Linked, ///< Shows what lies in front of `target`, another flat object.
    Window, ///< Shows `target` and its children, which then show nowhere else.
};

/// A portal whose target is missing is drawn as a plain surface.
struct Portal {
    PortalKind kind = PortalKind::Linked;
    ObjectId target = ObjectId::None;
    double frameWidth = 0; ///< Scene units; 0 for no frame.
    Color frameColor{70, 150, 255};

    bool operator==(const Portal&) const = default;
};

enum class AnchorShape : std::uint8_t { Point, Line, Plane };

/// What a dimension holds on to, in the space of `object`.
struct Anchor {
    ObjectId object = ObjectId::None;
    AnchorShape shape = AnchorShape::Point;
    glm::dvec3 point{0};
    glm::dvec3 direction{0}; ///< Along a line, or the normal of a plane or of a circle round `point`; else zero.

    bool operator==(const Anchor&) const = default;
};

enum class DimensionKind : std::uint8_t {
    Distance,
    Angle,
    Diameter, ///< The anchors are the centre and a point of the circle, as for a radius.
    Radius,
    Position, ///< Both anchors are the same, as for an area.
    Area,
};

/// A measurement that is kept. The object has no mesh; the dimension is drawn as far from its place as the object's
/// origin is from the first anchor. Without the object of either anchor it is not drawn.
struct Dimension {
    DimensionKind kind = DimensionKind::Distance;
    std::array<Anchor, 2> anchors{};
    double area = 0; ///< In the space of the first anchor's object.

    bool operator==(const Dimension&) const = default;
};

/// A note on the object's parent, with a leader to a pixel where that part is seen. The object has no mesh.
struct Label {
    QString text;           ///< Empty for the part's name.
    bool isBalloon = false; ///< Shows the part's number in the parts list, in place of the text.
    /// Where it was dragged to: from the view's centre, right and down, in heights of the view. Else it places itself.
    std::optional<glm::dvec2> place;

    bool operator==(const Label&) const = default;
};

/// Hiding an object turns its effect off.
using Effect = std::variant<std::monostate, Section, Cutter, Mirror, Portal, Dimension, Label>;

/// Calls `visit` with each id of another object that the effect holds, so that it can be changed.
void forEachLink(Effect& effect, const auto& visit) {
    if (auto* portal = std::get_if<Portal>(&effect))
        visit(portal->target);
    if (auto* dimension = std::get_if<Dimension>(&effect))
        for (Anchor& anchor : dimension->anchors)
            visit(anchor.object);
}

/// How an object takes part in an exploded view.
struct Explosion {
    std::optional<double> amount; ///< From 0 to 1, for what lies under the object, in place of the one it inherits.
    glm::dvec3 byHand{0};         ///< Added to the object's own way out when fully exploded, in the parent's space.

    bool operator==(const Explosion&) const = default;
};

/// Everything about one object but its place in the tree. Without a mesh it is a group.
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
    Effect effect;
    bool isGhost = false;     ///< Drawn faint. Not inherited: a part can be a child of its housing.
    ProvenanceRef provenance; ///< Null if its file said nothing of itself.
    Extras extras;
    Extras meshExtras;
    Explosion explosion;

    template <class Kind>
    const Kind* effectAs() const {
        return std::get_if<Kind>(&effect);
    }

    /// Meshes, materials and provenances compare by identity.
    bool operator==(const Object&) const = default;
};

/// The faces of a part that are not drawn: never `FromMaterial`.
inline FaceCulling cullingOf(const Object& object, std::size_t part) {
    if (object.surface.culling != FaceCulling::FromMaterial)
        return object.surface.culling;
    return object.materials[part]->isTwoSided ? FaceCulling::None : FaceCulling::Back;
}

} // namespace frisket
