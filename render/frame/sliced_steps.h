#pragma once

#include "render/frame/frame_budget.h"
#include "render/frame/work_map.h"

namespace frisket {

/// Draws steps a few milliseconds at a time, by halving each region until the work in it is little enough.
class SlicedSteps {
public:
    explicit SlicedSteps(Steps steps) : m_steps(std::move(steps)) {}

    /// Whether all is drawn.
    bool advance(SceneCache& cache, FrameBudget& frameBudget);

    /// Milliseconds so far.
    double time() const { return m_time; }
    double timeOfPostEffects() const { return m_timeOfPostEffects; }

private:
    Work workIn(const SceneCache& cache, const DrawStep& step, QRect rect);
    QRect takeSlice(const SceneCache& cache, const FrameBudget& frameBudget, const DrawStep& step);

    Steps m_steps;
    std::size_t m_next = 0;    ///< The first step that is not begun.
    std::vector<QRect> m_left; ///< Of the one before it.
    std::map<const Eye*, WorkMap> m_maps;
    double m_time = 0;
    double m_timeOfPostEffects = 0;
};

/// Draws all steps before it returns: in slices if the renderer has to yield, and otherwise whole.
void drawYielding(SceneCache& cache, FrameBudget& frameBudget, Steps steps);

} // namespace frisket
