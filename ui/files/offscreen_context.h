#pragma once

#include "core/result.h"

#include <QOpenGLContext>

#include <memory>

class QOffscreenSurface;

namespace frisket {

class PictureRenderer;

/// Call it on the window's thread. Any thread may then use the surface, and be the last to let go of it.
std::shared_ptr<QOffscreenSurface> makeOffscreenSurface();

/// An OpenGL context for the calling thread, so that the window goes on drawing while a task does.
class OffscreenContext {
public:
    explicit OffscreenContext(QOffscreenSurface& surface);

    /// Some drivers have a context for the window's thread alone.
    bool isCurrent() const { return m_isCurrent; }
    /// It must go before the context. On a task's thread, it pauses while the user works in the window.
    Result<std::unique_ptr<PictureRenderer>> makeRenderer() const;

private:
    QOpenGLContext m_context;
    bool m_isOnWindowThread;
    bool m_isCurrent = false;
};

} // namespace frisket
