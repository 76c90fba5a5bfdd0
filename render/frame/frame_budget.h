#pragma once

#include "render/passes/step.h"

#include <QElapsedTimer>

namespace frisket {

/// How much can be drawn in the time that interaction allows, learnt from what drawing has taken. Times are in ms.
class FrameBudget {
public:
    static constexpr double frameTime = 13; ///< For the meshes of a frame while things move.

    explicit FrameBudget(BudgetOptions options);

    const BudgetOptions& options() const { return m_options; }

    Work frameBudget() const;
    void noteFrame(Work work, double time);

    /// Whether the view may be drawn as it is, at once, when something other than a drag has changed it.
    Work directBudget() const;
    /// Whether lines and ambient occlusion are quick enough for every frame of a drag.
    bool hasPostEffectsWhileMoving() const;
    void noteSample(double time, double timeOfPostEffects);

    /// Slices cost time of their own, and a renderer that yields needs only to stop soon.
    double sliceTime() const { return m_options.yield ? 40 : 4; }
    Work sliceBudget(StepKind kind) const;
    void noteSlice(StepKind kind, Work work, double time);

private:
    /// Sums in which older slices count ever less.
    struct Speed {
        Work work;
        double time;
    };

    BudgetOptions m_options;
    std::optional<Work> m_frameBudget; ///< None until a frame has been timed.
    std::array<Speed, std::size_t(StepKind::Undivided)> m_speeds;
    double m_sampleTime = 0;
    bool m_arePostEffectsQuick = false;
};

/// Times OpenGL's work, and so waits for it.
class GlStopwatch {
public:
    explicit GlStopwatch(const Device& device);

    /// Since the last lap.
    double lap();
    /// Compiling a shader takes long, and says nothing about the next frame.
    bool hasCompiled() const { return m_device.programs.count() != m_programs; }

private:
    const Device& m_device;
    std::size_t m_programs;
    QElapsedTimer m_timer;
};

} // namespace frisket
