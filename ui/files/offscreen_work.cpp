#include "ui/files/offscreen_work.h"

#include "render/renderer.h"
#include "ui/files/busy_cursor.h"
#include "ui/notices.h"
#include "ui/text.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>

namespace frisket {
namespace {

using Drawing = std::function<WriteQueue::Outcome(Renderer&, const Progress&)>;

/// None if this thread can have no context.
std::optional<WriteQueue::Outcome> runOn(QOffscreenSurface& surface, const Drawing& work, const Progress& progress) {
    QOpenGLContext context;
    context.setFormat(Renderer::surfaceFormat());
    if (!context.create() || !context.makeCurrent(&surface))
        return std::nullopt;
    return Renderer::create({.preparesInBackground = false}).and_then([&](const std::unique_ptr<Renderer>& renderer) {
        return work(*renderer, progress);
    });
}

} // namespace

WriteQueue::Work withOwnRenderer(Notices& notices, Drawing work) {
    // Only the window's thread may make and destroy a surface.
    const auto surface = std::make_shared<QOffscreenSurface>();
    surface->setFormat(Renderer::surfaceFormat());
    surface->create();
    const bool hasThreads = QOpenGLContext::supportsThreadedOpenGL();
    return [&notices, surface, hasThreads, work = std::move(work)](const Progress& progress) -> WriteQueue::Outcome {
        if (std::optional<WriteQueue::Outcome> outcome = hasThreads ? runOn(*surface, work, progress) : std::nullopt)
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
