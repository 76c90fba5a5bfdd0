// Makes EGL act as it does with other vendors' drivers. Each quirk says "mocked" when it takes effect.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>

namespace {

bool mocks(const char* variable) {
    return std::getenv(variable) && std::fputs("mocked\n", stderr) >= 0;
}

} // namespace

/// Newer Qt takes an adopted context for OpenGL ES when the vendor is NVIDIA; hiding this bit makes any Qt do so.
EGLBoolean eglGetConfigAttrib(EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint* value) {
    const auto real = reinterpret_cast<PFNEGLGETCONFIGATTRIBPROC>(dlsym(RTLD_NEXT, "eglGetConfigAttrib"));
    const EGLBoolean result = real(dpy, config, attribute, value);
    if (attribute == EGL_RENDERABLE_TYPE && mocks("FRISKET_MOCK_ES_LABEL"))
        *value &= ~EGL_OPENGL_BIT;
    return result;
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* native_display, const EGLAttrib* attrib_list) {
    if (platform != EGL_PLATFORM_DEVICE_EXT && mocks("FRISKET_MOCK_DEVICES_ONLY"))
        return EGL_NO_DISPLAY;
    const auto real = reinterpret_cast<PFNEGLGETPLATFORMDISPLAYPROC>(dlsym(RTLD_NEXT, "eglGetPlatformDisplay"));
    return real(platform, native_display, attrib_list);
}
