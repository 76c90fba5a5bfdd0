#include "render/frame/frame_budget.h"

#include "render/gl/functions.h"

#include <algorithm>

namespace frisket {
namespace {

/// Work in a millisecond, before anything is measured: what a slow machine does.
constexpr double firstSpeed = 7000;
/// Below this, less work no longer makes a frame quicker, and only spoils it.
constexpr Work leastFrameBudget = 40'000;
constexpr double leastSpeed = firstSpeed / 8;

} // namespace

FrameBudget::FrameBudget(BudgetOptions options) : m_options(std::move(options)) {
    constexpr double weightOfGuess = 2;
    m_speeds.fill({weightOfGuess * firstSpeed, weightOfGuess});
}

Work FrameBudget::frameBudget() const {
    const Speed& atRest = m_speeds[std::size_t(StepKind::Surfaces)];
    const Work guess = frameTime * std::max(firstSpeed, 0.4 * atRest.work / atRest.time);
    return m_options.fixedBudget.value_or(m_frameBudget.value_or(guess));
}

void FrameBudget::noteFrame(Work work, double time) {
    constexpr double tolerance = 1.2;
    Work budget = frameBudget();
    // One slow frame may be another program's doing, so the budget falls by steps.
    if (time > tolerance * frameTime)
        budget = std::max(0.7 * budget, std::min(budget, work * frameTime / time));
    else if (time * tolerance < frameTime)
        budget = std::max(budget, work * std::min(frameTime / time, 8.0));
    m_frameBudget = std::max(budget, leastFrameBudget);
}

Work FrameBudget::directBudget() const {
    constexpr double frames = 4;
    return m_sampleTime > 2 * frames * frameTime && !m_options.fixedBudget ? 0 : frames * frameBudget();
}

bool FrameBudget::hasPostEffectsWhileMoving() const {
    return m_options.hasPostEffectsWhileMoving.value_or(m_arePostEffectsQuick);
}

void FrameBudget::noteSample(double time, double timeOfPostEffects) {
    m_sampleTime = time;
    if (timeOfPostEffects > 0)
        m_arePostEffectsQuick = timeOfPostEffects < 0.4 * frameTime;
}

Work FrameBudget::sliceBudget(StepKind kind) const {
    const auto speedOf = [this](StepKind each) {
        return std::max(leastSpeed, m_speeds[std::size_t(each)].work / m_speeds[std::size_t(each)].time);
    };
    // A step that has so far met few of its own meshes may meet many in the next slice.
    const double limit = kind <= StepKind::Seeds ? 4 * speedOf(StepKind::Surfaces) : speedOf(kind);
    return sliceTime() * std::min(speedOf(kind), limit);
}

void FrameBudget::noteSlice(StepKind kind, Work work, double time) {
    Speed& speed = m_speeds[std::size_t(kind)];
    time = std::min(time, 4 * sliceTime());
    const double kept = std::exp(-time / (4 * sliceTime()));
    speed = {kept * speed.work + work, kept * speed.time + time};
}

GlStopwatch::GlStopwatch(const Device& device) : m_device(device), m_programs(device.programs.count()) {
    m_timer.start();
}

double GlStopwatch::lap() {
    gl().glFinish();
    const double time = 1e-6 * double(m_timer.nsecsElapsed());
    m_timer.start();
    return time;
}

} // namespace frisket
