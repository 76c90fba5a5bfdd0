#pragma once

#include "core/edit/change.h"

#include <QStringList>

namespace frisket {

/// The scene as a named view shows it, exploded if it says so. A camera alone changes nothing.
Scene sceneInView(Scene scene, const NamedView& view);

/// What showing the view would change in the scene, in the user's words, such as "hiding". Empty for nothing.
QStringList differencesFrom(const Scene& scene, const NamedView& view);
/// Makes the scene so.
Change showView(const Scene& scene, const NamedView& view);

Change editViews(const Scene& scene, const QString& text, const std::function<void(std::vector<NamedView>&)>& edit);
/// Adds a view that remembers the scene as it is, under a free name.
Change addView(const Scene& scene, const Camera& camera);
/// Gives a view this camera and, unless it is a camera alone, the scene as it is.
Change updateView(const Scene& scene, std::size_t index, const Camera& camera);
/// Makes a view remember the scene as it is, or be a camera alone.
Change setViewRemembers(const Scene& scene, std::size_t index, bool remembers);
/// `to` is its index afterwards.
Change moveView(const Scene& scene, std::size_t from, std::size_t to);

} // namespace frisket
