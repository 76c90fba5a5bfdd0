// Makes EGL and OpenGL act as they do with other vendors' drivers. Each quirk says "mocked" when it takes effect.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <string_view>

namespace {

bool mocks(const char* variable) {
    return std::getenv(variable) && std::fputs("mocked\n", stderr) >= 0;
}

template <class Function>
Function real(const char* name) {
    return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

template <class Function>
Function realExtension(const char* name) {
    return reinterpret_cast<Function>(real<PFNEGLGETPROCADDRESSPROC>("eglGetProcAddress")(name));
}

/// A GPU that only the list of devices has, as NVIDIA's is beside Mesa. It is listed last, and the real last draws.
struct ListedGpu {
    EGLDeviceEXT drawnBy = EGL_NO_DEVICE_EXT;
    EGLDisplay display = EGL_NO_DISPLAY;
} listedGpu;

EGLBoolean queryDevices(EGLint room, EGLDeviceEXT* devices, EGLint* count) {
    const EGLBoolean result = realExtension<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT")(room, devices, count);
    if (result && devices && *count > 0 && *count < room) {
        listedGpu.drawnBy = devices[*count - 1];
        devices[(*count)++] = &listedGpu;
    }
    return result;
}

const char* queryDeviceString(EGLDeviceEXT device, EGLint name) {
    return device == &listedGpu
               ? "EGL_EXT_device_drm"
               : realExtension<PFNEGLQUERYDEVICESTRINGEXTPROC>("eglQueryDeviceStringEXT")(device, name);
}

const GLubyte* getString(GLenum name) {
    if (name != GL_RENDERER)
        return realExtension<PFNGLGETSTRINGPROC>("glGetString")(name);
    const bool isGpu = real<PFNEGLGETCURRENTDISPLAYPROC>("eglGetCurrentDisplay")() == listedGpu.display;
    return reinterpret_cast<const GLubyte*>(isGpu ? "Listed GPU" : "llvmpipe");
}

/// radeonsi can store 24-bit depth as float.
void textureStorage(GLuint texture, GLsizei levels, GLenum format, GLsizei width, GLsizei height) {
    realExtension<PFNGLTEXTURESTORAGE2DPROC>("glTextureStorage2D")(
        texture, levels, format == GL_DEPTH24_STENCIL8 ? GL_DEPTH32F_STENCIL8 : format, width, height);
}

} // namespace

/// Newer Qt takes an adopted context for OpenGL ES when the vendor is NVIDIA; hiding this bit makes any Qt do so.
EGLBoolean eglGetConfigAttrib(EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint* value) {
    const EGLBoolean result = real<PFNEGLGETCONFIGATTRIBPROC>("eglGetConfigAttrib")(dpy, config, attribute, value);
    if (attribute == EGL_RENDERABLE_TYPE && mocks("FRISKET_MOCK_ES_LABEL"))
        *value &= ~EGL_OPENGL_BIT;
    return result;
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* native_display, const EGLAttrib* attrib_list) {
    if (platform != EGL_PLATFORM_DEVICE_EXT && mocks("FRISKET_MOCK_DEVICES_ONLY"))
        return EGL_NO_DISPLAY;
    const auto getDisplay = real<PFNEGLGETPLATFORMDISPLAYPROC>("eglGetPlatformDisplay");
    if (native_display == &listedGpu)
        return listedGpu.display = getDisplay(platform, listedGpu.drawnBy, attrib_list);
    return getDisplay(platform, native_display, attrib_list);
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char* procname) {
    using Function = __eglMustCastToProperFunctionPointerType;
    const std::string_view name = procname;
    if (name == "eglQueryDevicesEXT" && mocks("FRISKET_MOCK_LISTED_GPU"))
        return reinterpret_cast<Function>(queryDevices);
    if (name == "eglQueryDeviceStringEXT" && mocks("FRISKET_MOCK_LISTED_GPU"))
        return reinterpret_cast<Function>(queryDeviceString);
    if (name == "glGetString" && mocks("FRISKET_MOCK_LISTED_GPU"))
        return reinterpret_cast<Function>(getString);
    if (name == "glTextureStorage2D" && mocks("FRISKET_MOCK_FLOAT_DEPTH"))
        return reinterpret_cast<Function>(textureStorage);
    return realExtension<Function>(procname);
}
