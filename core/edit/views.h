#pragma once

#include "core/edit/change.h"

#include <QStringList>

namespace frisket {

/// The scene as a named view shows it, exploded if it says so. A camera alone changes nothing, but that it leaves a
/// step. A step must be one of the scene's views.
Scene sceneInView(Scene scene, const NamedView& view);

/// What showing the view would change in the scene, in the user's words, such as "hiding". Empty for nothing.
QStringList differencesFrom(const Scene& scene, const NamedView& view);
/// Makes the scene so.
Change showView(const Scene& scene, const NamedView& view);
/// Shows all pieces in their places again, with the look, cuts and notes from before a step was shown.
Change leaveStep(const Scene& scene);
/// Moves the shown step's arrivals, from 0, drawn off, to 1, seated. It is for `Document::preview`, and never becomes
/// part of the history. Preview 0 to end.
Change moveArrivals(const Scene& scene, double progress);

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
