#include "render/passes/step.h"

#include "render/passes/cutter_pass.h"

namespace frisket {

void drawAll(GpuScene& gpu, const Steps& steps, const std::function<void(const DrawStep&)>& after) {
    const Eye* begun = nullptr;
    for (const DrawStep& step : steps) {
        if (step.region.isEmpty())
            continue;
        if (std::exchange(begun, step.eye.get()) != step.eye.get())
            beginEye(gpu, *step.eye);
        step.draw(step.eye->within(step.region));
        if (after)
            after(step);
    }
}

void drawSlice(GpuScene& gpu, const DrawStep& step, QRect slice) {
    // The edge of an open cut is found by looking at the cutters from this far away.
    const int reach = int(2 * step.eye->lens.pixelRatio) + 1;
    if (step.kind >= StepKind::Shade && step.kind <= StepKind::Fill)
        gpu.look(*step.eye);
    else
        beginEye(gpu, step.eye->within(step.eye->around(slice, reach)));
    step.draw(step.eye->within(slice));
}

} // namespace frisket
