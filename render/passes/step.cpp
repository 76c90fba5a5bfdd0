#include "render/passes/step.h"

#include "render/passes/cutter_pass.h"
#include "render/passes/eye_uniforms.h"

namespace frisket {

void drawAll(SceneCache& cache, const Steps& steps, const std::function<void(const DrawStep&)>& after) {
    const Eye* begun = nullptr;
    for (const DrawStep& step : steps) {
        if (step.region.isEmpty())
            continue;
        if (std::exchange(begun, step.eye.get()) != step.eye.get())
            beginEye(cache, *step.eye);
        step.draw(step.eye->within(step.region));
        if (after)
            after(step);
    }
}

void drawSlice(SceneCache& cache, const DrawStep& step, QRect slice) {
    // The edge of an open cut is found by looking at the cutters from this far away.
    const int reach = int(2 * step.eye->lens.pixelRatio) + 1;
    if (step.kind >= StepKind::AmbientOcclusion && step.kind <= StepKind::Fullscreen)
        bindEye(cache, *step.eye);
    else
        beginEye(cache, step.eye->within(step.eye->around(slice, reach)));
    step.draw(step.eye->within(slice));
}

} // namespace frisket
