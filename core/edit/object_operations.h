#pragma once

#include "core/edit/change.h"
#include "core/edit/transform_parts.h"
#include "core/scene/object_flags.h"

/// Operations on objects' properties, and the ways to select many at once.
namespace frisket {

/// Every object that is shown, but not the groups that only hold others.
Selection selectAll(const Scene& scene);
/// What `selectAll` gives, without what is selected, lies under something selected, or holds it.
Selection invertSelection(const Scene& scene, const Selection& selection);

enum class Likeness : std::uint8_t { Mesh, Material, Name };
/// The selection, and every shown object that is like one in it. For meshes and materials, which compare by what they
/// hold, a group stands for all under it.
Selection selectSame(const Scene& scene, const Selection& selection, Likeness likeness);

Change rename(const Scene& scene, ObjectSpan ids, const QString& name);
/// Of the objects, and of all under them if the flag is not inherited.
Change setFlag(const Scene& scene, ObjectSpan ids, FlagMember flag, bool value);
/// Hides all but these objects and what lies under them. Sections and cutters stay as they are.
Change isolate(const Scene& scene, ObjectSpan ids);
/// Makes ghosts of all but these objects and what lies under them, and those solid.
Change ghostOthers(const Scene& scene, ObjectSpan ids);

/// Changes the parts of the objects' own transforms. Locked objects stay put.
Change editTransforms(const Scene& scene, const QString& text, ObjectIds ids,
                      const std::function<void(TransformParts&)>& change);

} // namespace frisket
