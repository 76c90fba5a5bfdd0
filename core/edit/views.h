#pragma once

#include "core/scene/scene.h"

namespace frisket {

class Document;

/// The scene as a named view shows it, exploded if it says so. A camera alone changes nothing.
Scene sceneInView(Scene scene, const NamedView& view);

/// Makes the document's scene so, as one step in the history, or as none if it is so already.
void restoreSnapshot(Document& document, const NamedView& view);

/// Adds a view that remembers the scene as it is, under a free name.
void addView(Document& document, const Camera& camera);
/// Gives a view this camera and, unless it is a camera alone, the scene as it is.
void updateView(Document& document, std::size_t index, const Camera& camera);
/// Makes a view remember the scene as it is, or be a camera alone.
void setViewRemembers(Document& document, std::size_t index, bool remembers);
/// `to` is its index afterwards.
void moveView(Document& document, std::size_t from, std::size_t to);

} // namespace frisket
