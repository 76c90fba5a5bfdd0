#pragma once

#include "core/scene/color.h"
#include "core/scene/mesh.h"

/// A kind of object is a struct in this folder, and one entry in `ObjectKind`. It has:
///
/// - `traits`, which is all that code outside its own features asks of it;
/// - `describe(field)`, which lists its members once for reading and writing the scene file;
/// - `forEachLink(visit)`, if it holds other objects' ids;
/// - `scaleLengths(factor)`, if it holds lengths in scene units.
namespace frisket {

/// How an object is drawn. It is picked where it is drawn.
enum class Appearance : std::uint8_t {
    Surface,    ///< Its mesh is part of the scene: lit, cut and measured.
    WireFrame,  ///< In the window only: its kind's `marker`, or else the edges of its mesh.
    Annotation, ///< Text and lines over the picture.
};

struct KindTraits {
    const char* key = nullptr;  ///< Its member in the scene file, and its icon. Null for a plain object.
    const char* noun = nullptr; ///< For messages, as in "a label". Translated in the context "Kinds".
    Appearance appearance = Appearance::Surface;
    MeshRef (*marker)() = nullptr; ///< Lines in the object's space.
    Color wireColor;
    Box extent; ///< What framing takes it to cover if it has no mesh, in its own space.

    bool isCounted = false; ///< With a mesh, it is in the parts list and comes apart in an exploded view.
    bool isExported = false;
    const char* exportNote = nullptr; ///< Tells what an export loses of it. Translated in the context "Kinds".

    bool cuts = false; ///< It removes parts of other objects.
    /// A saved view shows it only if it was there when the view was saved. Other kinds show unless they were hidden.
    bool belongsToViews = false;
    bool isAttached = false;    ///< It has no place of its own: it stands for its parent, and stays under it.
    bool isConvertible = false; ///< The user can turn it into another kind.
};

/// A mesh, or without one a group.
struct Plain {
    static constexpr KindTraits traits{.isCounted = true, .isExported = true, .isConvertible = true};

    void describe(auto& /*field*/) {}
    bool operator==(const Plain&) const = default;
};

} // namespace frisket
