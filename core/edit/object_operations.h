#pragma once

#include "core/edit/document.h"
#include "core/edit/transform_parts.h"

/// Edits to objects' properties, each one undo step, and the ways to select many at once.
namespace frisket {

/// Every object that is shown, but not the groups that only hold others.
Selection selectAll(const Scene& scene);
/// What `selectAll` gives, without what is selected, lies under something selected, or holds it.
Selection invertSelection(const Scene& scene, const Selection& selection);

enum class Likeness : std::uint8_t { Mesh, Material, Name };
/// The selection, and every shown object that is like one in it. For meshes and materials, which compare by what they
/// hold, a group stands for all under it.
Selection selectSame(const Scene& scene, const Selection& selection, Likeness likeness);

void rename(Document& document, ObjectIds ids, const QString& name);
void setVisible(Document& document, ObjectIds ids, bool isVisible);
void setLocked(Document& document, ObjectIds ids, bool isLocked);
/// Hides all but the selection and what lies under it. Sections and cutters stay as they are.
void isolateSelection(Document& document);

/// Of the objects and all under them.
void setGhost(Document& document, ObjectSpan ids, bool isGhost);
/// Makes ghosts of all but the selection and what lies under it, and those solid.
void ghostOthers(Document& document);

/// Changes the parts of the objects' own transforms. Locked objects stay put.
void editTransforms(Document& document, const QString& text, ObjectIds ids,
                    const std::function<void(TransformParts&)>& change, Gesture gesture = Gesture::None);

/// Changes every material of these objects, and of no others. Those that they share among themselves stay shared.
void editMaterials(Document& document, const QString& text, ObjectIds ids, const std::function<void(Material&)>& change,
                   Gesture gesture = Gesture::None);

/// These two also choose the alpha mode that shows the result.
void setOpacity(Material& material, float opacity);
void setBaseTexture(Material& material, const ImageRef& image);

} // namespace frisket
