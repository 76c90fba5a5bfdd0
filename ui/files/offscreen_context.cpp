#include "ui/files/offscreen_context.h"

#include "render/cache/scene_cache.h"
#include "render/context/surface_format.h"
#include "render/picture_renderer.h"
#include "ui/text.h"

#include <QGuiApplication>
#include <QOffscreenSurface>

#include <atomic>
#include <thread>

namespace frisket {
namespace {

/// Notes when a key, a button or the wheel was last used. A driver takes all contexts' work in one queue, so drawing
/// in the background would slow the window's answer to them.
class InputActivity : public QObject {
public:
    explicit InputActivity(QObject* parent) : QObject(parent) { qApp->installEventFilter(this); }

    static void waitUntilIdle() {
        const Clock::time_point latest = Clock::now() + longestWait;
        while (Clock::now() < std::min(lastInput.load() + pause, latest))
            std::this_thread::sleep_for(pause / 10);
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds pause{200};
    static constexpr std::chrono::seconds longestWait{1}; ///< So that the work always gets on.
    static inline std::atomic<Clock::time_point> lastInput;

    bool eventFilter(QObject*, QEvent* event) override {
        const bool isHover = event->isPointerEvent() && event->type() != QEvent::MouseButtonRelease &&
                             event->type() != QEvent::Wheel && QGuiApplication::mouseButtons() == Qt::NoButton;
        if (event->isInputEvent() && !isHover)
            lastInput = Clock::now();
        return false;
    }
};

} // namespace

std::shared_ptr<QOffscreenSurface> makeOffscreenSurface() {
    std::shared_ptr<QOffscreenSurface> surface(new QOffscreenSurface, std::mem_fn(&QObject::deleteLater));
    surface->setFormat(surfaceFormat());
    surface->create();
    new InputActivity(surface.get());
    return surface;
}

OffscreenContext::OffscreenContext(QOffscreenSurface& surface)
    : m_isOnWindowThread(m_context.thread() == surface.thread()) {
    m_context.setFormat(surfaceFormat());
    if (m_isOnWindowThread || QOpenGLContext::supportsThreadedOpenGL())
        m_isCurrent = m_context.create() && m_context.makeCurrent(&surface);
}

Result<std::unique_ptr<PictureRenderer>> OffscreenContext::makeRenderer() const {
    if (!m_isCurrent)
        return fail(Text::tr("There is no OpenGL 4.5 to draw with."));
    return SceneCache::create({.preparesInBackground = false}).map([&](const std::shared_ptr<SceneCache>& cache) {
        return std::make_unique<PictureRenderer>(
            cache, BudgetOptions{.yield = m_isOnWindowThread ? nullptr : &InputActivity::waitUntilIdle});
    });
}

} // namespace frisket
