#include "render/context/surface_format.h"

#define EGL_NO_X11
#include <EGL/egl.h>

#include <dlfcn.h>
#include <vector>

namespace frisket {

QSurfaceFormat surfaceFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setVersion(4, 5);
    // Without it Qt asks for a forward-compatible context, which has no lines wider than a pixel.
    format.setOption(QSurfaceFormat::DeprecatedFunctions);
    // Without it a driver that drops its memory, as NVIDIA's does over a suspend, says nothing.
    format.setOption(QSurfaceFormat::ResetNotification);
    return format;
}

} // namespace frisket

// Under EGL, as on Wayland, Qt does not pass on the request for reset notification, and Mesa ends a process whose
// context is reset without it. So the program answers in EGL's place, and asks for it. It does so for every context,
// because those that share objects must agree.
EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context, const EGLint* attrib_list) {
    const auto create = reinterpret_cast<PFNEGLCREATECONTEXTPROC>(dlsym(RTLD_NEXT, "eglCreateContext"));
    std::vector<EGLint> robust{EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET};
    for (const EGLint* pair = attrib_list; pair && pair[0] != EGL_NONE; pair += 2)
        robust.insert(robust.end(), pair, pair + 2);
    robust.push_back(EGL_NONE);
    const EGLContext context = create(dpy, config, share_context, robust.data());
    return context != EGL_NO_CONTEXT ? context : create(dpy, config, share_context, attrib_list);
}
