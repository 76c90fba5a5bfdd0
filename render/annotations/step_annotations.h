#pragma once

#include "core/drawing/step_arrows.h"
#include "render/view.h"

namespace frisket {

class IdBuffer;

/// The arrows and insets of the step that a scene shows.
class StepAnnotations {
public:
    /// `seen` shows the view, and insets keep clear of `others`. The id buffer must have the scene.
    StepAnnotations(IdBuffer& idBuffer, const Scene& scene, const View& view, const IdDepthMap& seen,
                    std::span<const Annotation> others);

    /// For the scene and the view that they were made for.
    const std::vector<Annotation>& figures() const { return m_figures; }
    /// For the user: how many chosen insets are missing.
    const QStringList& notes() const { return m_notes; }
    /// For another view, or for arrivals that have been dragged since: the arrows alone.
    std::vector<Annotation> followed(const Scene& scene, const View& view) const;

private:
    std::shared_ptr<const StepFigure> m_step;
    std::vector<StepArrow> m_arrows;
    std::vector<Annotation> m_figures;
    QStringList m_notes;
};

/// Whether the scene shows a step that has balloons, arrows and insets now.
bool hasStepAnnotations(const Scene& scene);

/// The scene with a balloon on each piece that its step adds. Their ids follow its own, and are appended to `labels`.
Scene withStepBalloons(Scene scene, ObjectIds& labels);

} // namespace frisket
