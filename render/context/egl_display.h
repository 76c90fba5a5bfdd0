#pragma once

#include "core/result.h"

#define EGL_NO_X11
#include <EGL/egl.h>

namespace frisket {

/// Finds an EGL display that draws OpenGL without a display server, on a GPU if there is one, and makes it the
/// process's default display, which is the only one whose contexts Qt adopts. The error says what to install.
Result<> chooseEglDisplay();

/// Of OpenGL 4.5; or else of an older version, so that it can be named. Null if there is none at all.
EGLContext makeEglContext(EGLDisplay display);

} // namespace frisket
