#pragma once

#include "core/edit/document.h"
#include "core/result.h"

/// Each edit is made to a plain scene for the command line, or as one undo step. One that fails changes nothing.
namespace frisket {

/// Gives each of the objects a label. Empty text stands for the object's name.
Result<> addLabels(Scene& scene, ObjectSpan parts, const QString& text);
/// The same for the selected objects. Their labels are selected in their place.
Result<> labelSelection(Document& document);

/// Gives a balloon to each part that has none, shows those that were hidden, and removes those on what is no part.
Result<> numberParts(Scene& scene);
Result<> numberParts(Document& document);

/// The labels and balloons that are not hidden, in order of id.
ObjectIds shownLabels(const Scene& scene);

} // namespace frisket
