#pragma once

#include "core/edit/change.h"
#include "core/scene/step.h"

/// Operations within one step, which is given by its index in the scene's views. They are all quick.
namespace frisket {

/// The index of the view that is the shown step. None while the whole model is shown.
std::optional<std::size_t> shownStepView(const Scene& scene);
/// Shows it, after which an update's mark on it has served its purpose.
Change showStep(const Scene& scene, std::size_t view);
/// Makes a change to the settings alone also show a step, counted among the views as they are afterwards.
Change thenShowingStep(const Scene& scene, Change change, std::size_t view);

Change editStep(const Scene& scene, const QString& text, std::size_t view, const std::function<void(Step&)>& edit);
/// A title is also a view's name, so it must be neither empty nor in use.
Result<Change> renameStep(const Scene& scene, std::size_t view, const QString& title);
Change setStepText(const Scene& scene, std::size_t view, const QString& text);
Change setStepCamera(const Scene& scene, std::size_t view, const Camera& camera);

/// The arrivals of the shown step that are, hold or lie under these objects.
std::vector<Step::Arrival> arrivalsAmong(const Scene& scene, ObjectSpan ids);
/// While a step is shown, no piece is to leave its real place: arrivals can only be moved, and the others not at all.
Result<> checkTransformInStep(const Scene& scene, ObjectSpan ids, bool isMove);
/// Changes where these of the step's arrivals come from.
Change setArrivals(const Scene& scene, const QString& text, std::size_t view, std::span<const Step::Arrival> arrivals);
/// They come from this side, as far as before, or by their own size if they stood still. `side` has unit length.
Change turnArrivals(const Scene& scene, std::size_t view, std::vector<Step::Arrival> arrivals, const glm::dvec3& side);
Change flipArrivals(const Scene& scene, std::size_t view, std::vector<Step::Arrival> arrivals);

/// Magnifies a spot of the shown step. The point is in world space, where the step draws the object.
Result<Change> addInset(const Scene& scene, ObjectId object, const glm::dvec3& point, double radius);

/// While a step is shown, makes a change to its notes, cuts, hiding or look also be stored in the step.
void keepInShownStep(const Scene& scene, Change& change);

} // namespace frisket
