#include "render/frame/sliced_steps.h"

namespace frisket {
namespace {

constexpr int leastSide = 12; ///< Pixels. Smaller slices would mostly draw the same things over again.
constexpr Work workOfAPixel = 0.1;

/// Along the longer side, and where it can at a multiple of 64, as rasterizers work in such squares.
std::array<QRect, 2> halvesOf(QRect rect) {
    const auto middleOf = [](int first, int count) {
        return count >= 256 ? (first + count / 2 + 32) / 64 * 64 : first + count / 2;
    };
    std::array halves{rect, rect};
    if (rect.width() >= rect.height()) {
        halves[0].setLeft(middleOf(rect.left(), rect.width()));
        halves[1].setRight(halves[0].left() - 1);
    } else {
        halves[0].setTop(middleOf(rect.top(), rect.height()));
        halves[1].setBottom(halves[0].top() - 1);
    }
    return halves;
}

} // namespace

bool SlicedSteps::advance(SceneCache& cache, FrameBudget& frameBudget) {
    for (double spent = 0; spent < 0.25 * frameBudget.sliceTime();) {
        for (; m_left.empty() && m_next < m_steps.size(); ++m_next)
            if (!m_steps[m_next].region.isEmpty())
                m_left = {m_steps[m_next].region};
        if (m_left.empty())
            return true;
        const DrawStep& step = m_steps[m_next - 1];
        GlStopwatch stopwatch(cache.device);
        const QRect slice = takeSlice(cache, frameBudget, step);
        spent += stopwatch.lap();
        drawSlice(cache, step, slice);
        const double time = stopwatch.lap();
        spent += frameBudget.options().fixedSlice ? frameBudget.sliceTime() : time;
        if (stopwatch.hasCompiled())
            continue;
        m_time += time;
        m_timeOfPostEffects += step.isPostEffect() ? time : 0;
        if (step.kind != StepKind::Undivided)
            frameBudget.noteSlice(step.kind, workIn(cache, step, slice), time);
    }
    return m_left.empty() && m_next == m_steps.size();
}

Work SlicedSteps::workIn(const SceneCache& cache, const DrawStep& step, QRect rect) {
    const Work pixels = workOfAPixel * rect.width() * rect.height();
    if (!step.drawsMeshes() && step.kind != StepKind::Seeds)
        return pixels;
    return pixels + m_maps.try_emplace(step.eye.get(), cache.list, *step.eye).first->second.within(rect);
}

QRect SlicedSteps::takeSlice(const SceneCache& cache, const FrameBudget& frameBudget, const DrawStep& step) {
    const auto isTooLarge = [&](QRect rect) {
        if (step.kind == StepKind::Undivided || std::max(rect.width(), rect.height()) < 2 * leastSide)
            return false;
        if (frameBudget.options().fixedSlice)
            return rect.width() * rect.height() > *frameBudget.options().fixedSlice;
        return workIn(cache, step, rect) > 1.3 * frameBudget.sliceBudget(step.kind);
    };
    while (isTooLarge(m_left.back())) {
        const auto [later, sooner] = halvesOf(m_left.back());
        m_left.back() = later;
        m_left.push_back(sooner);
    }
    const QRect slice = m_left.back();
    m_left.pop_back();
    return slice;
}

void drawYielding(SceneCache& cache, FrameBudget& frameBudget, Steps steps) {
    if (!frameBudget.options().yield)
        return drawAll(cache, steps);
    for (SlicedSteps sliced(std::move(steps)); !sliced.advance(cache, frameBudget);)
        frameBudget.options().yield();
}

} // namespace frisket
