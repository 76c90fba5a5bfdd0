#include "ui/files/offscreen_work.h"

#include "render/renderer.h"
#include "ui/files/busy_cursor.h"
#include "ui/notices.h"
#include "ui/text.h"

#include <QGuiApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>

#include <atomic>

namespace frisket {
namespace {

using Drawing = std::function<WriteQueue::Outcome(Renderer&, const Progress&)>;

/// Lets work on another thread wait while the user's hand is busy.
class HandWatch : public QObject {
public:
    HandWatch() { qApp->installEventFilter(this); }

    void giveWay() const {
        const Clock::time_point latest = Clock::now() + longestWait;
        while (Clock::now() < std::min(m_lastInput.load() + pause, latest))
            std::this_thread::sleep_for(pause / 10);
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds pause{200};
    static constexpr std::chrono::seconds longestWait{1}; ///< So that the work always gets on.

    bool eventFilter(QObject*, QEvent* event) override {
        const bool isHover = event->isPointerEvent() && event->type() != QEvent::MouseButtonRelease &&
                             event->type() != QEvent::Wheel && QGuiApplication::mouseButtons() == Qt::NoButton;
        if (event->isInputEvent() && !isHover)
            m_lastInput = Clock::now();
        return false;
    }

    std::atomic<Clock::time_point> m_lastInput;
};

/// None if this thread can have no context.
std::optional<WriteQueue::Outcome> runOn(QOffscreenSurface& surface, const Drawing& work, const Progress& progress,
                                         std::function<void()> giveWay = {}) {
    QOpenGLContext context;
    context.setFormat(Renderer::surfaceFormat());
    if (!context.create() || !context.makeCurrent(&surface))
        return std::nullopt;
    return Renderer::create({.preparesInBackground = false, .giveWay = std::move(giveWay)})
        .and_then([&](const std::unique_ptr<Renderer>& renderer) { return work(*renderer, progress); });
}

} // namespace

WriteQueue::Work withOwnRenderer(Notices& notices, Drawing work) {
    // Only the window's thread may make and destroy a surface.
    const auto surface = std::make_shared<QOffscreenSurface>();
    surface->setFormat(Renderer::surfaceFormat());
    surface->create();
    const auto hand = std::make_shared<HandWatch>();
    const bool hasThreads = QOpenGLContext::supportsThreadedOpenGL();
    return
        [&notices, surface, hand, hasThreads, work = std::move(work)](const Progress& progress) -> WriteQueue::Outcome {
            const auto giveWay = [&hand] { hand->giveWay(); };
            if (std::optional<WriteQueue::Outcome> outcome =
                    hasThreads ? runOn(*surface, work, progress, giveWay) : std::nullopt)
                return *outcome;
            return [&notices, surface, work] {
                const WriteQueue::Outcome outcome = whileBusy([&] {
                    return runOn(*surface, work, {}).value_or(fail(Text::tr("There is no OpenGL 4.5 to draw with.")));
                });
                if (!outcome)
                    Q_EMIT notices.failed(outcome.error().message);
                else if (*outcome)
                    (*outcome)();
            };
        };
}

} // namespace frisket
