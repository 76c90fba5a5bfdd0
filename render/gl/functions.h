#pragma once

#include <QOpenGLFunctions_4_5_Core>

namespace frisket {

using GlFunctions = QOpenGLFunctions_4_5_Core;

/// The functions of the renderer that is at work on this thread.
GlFunctions& gl();

/// Makes `gl()` give these functions while it lives, and collects the OpenGL errors raised meanwhile.
class GlScope {
public:
    explicit GlScope(GlFunctions& functions);
    ~GlScope();
    GlScope(const GlScope&) = delete;
    GlScope& operator=(const GlScope&) = delete;

private:
    GlFunctions* m_outer;
};

/// Logs pending OpenGL errors; true if there were any.
bool collectGlErrors();
void logGlError(const QString& message);
QStringList takeGlErrors();

} // namespace frisket
