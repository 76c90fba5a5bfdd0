#pragma once

#include "render/fault.h"

#include <QOpenGLFunctions_4_5_Core>

#include <optional>

namespace frisket {

using GlFunctions = QOpenGLFunctions_4_5_Core;

/// The functions of the device that is at work on this thread.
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

int integerOf(GLenum name);

/// Logs pending OpenGL errors.
void collectGlErrors();
void logFault(Fault fault);

} // namespace frisket
