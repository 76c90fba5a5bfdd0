#include "render/context/egl_display.h"

#include "render/driver_report.h"

#include <EGL/eglext.h>
#include <QCoreApplication>
#include <QStringList>

#include <array>
#include <dlfcn.h>
#include <optional>
#include <vector>

namespace frisket {
namespace {

using Version = std::pair<EGLint, EGLint>;
constexpr std::array<Version, 3> versions{{{4, 5}, {3, 2}, {1, 0}}};

EGLDisplay chosenDisplay = EGL_NO_DISPLAY;

EGLContext makeContext(EGLDisplay display, Version version) {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION, version.first, EGL_CONTEXT_MINOR_VERSION, version.second,
                                 EGL_NONE};
    EGLConfig config = nullptr;
    EGLint count = 0;
    if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0)
        return EGL_NO_CONTEXT;
    return eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
}

/// What `GL_RENDERER` says there. None if the display lacks the version.
std::optional<QString> deviceNameOf(EGLDisplay display, Version version) {
    constexpr unsigned glRenderer = 0x1F01;
    const EGLContext trial = display == EGL_NO_DISPLAY ? EGL_NO_CONTEXT : makeContext(display, version);
    if (trial == EGL_NO_CONTEXT)
        return std::nullopt;
    QString name;
    const auto getString = reinterpret_cast<const char* (*)(unsigned)>(eglGetProcAddress("glGetString"));
    if (getString && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, trial)) {
        name = QString::fromUtf8(getString(glRenderer));
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    }
    eglDestroyContext(display, trial);
    return name;
}

std::vector<EGLDeviceEXT> listDevices() {
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::vector<EGLDeviceEXT> devices(16);
    EGLint count = 0;
    devices.resize(query && query(EGLint(devices.size()), devices.data(), &count) ? count : 0);
    return devices;
}

bool isListedAsSoftware(EGLDeviceEXT device) {
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    return query && QByteArray(query(device, EGL_EXTENSIONS)).contains("EGL_MESA_device_software");
}

/// As Mesa reads the variable.
bool isSoftwareAskedFor() {
    return !QStringList{"", "0", "n", "no", "f", "false"}.contains(qEnvironmentVariable("LIBGL_ALWAYS_SOFTWARE"),
                                                                   Qt::CaseInsensitive);
}

/// The first display that has the version in hardware; or else the first that has it at all.
EGLDisplay bestDisplayFor(Version version) {
    EGLDisplay best = EGL_NO_DISPLAY;
    const auto endsSearch = [&](EGLDisplay display) {
        const std::optional<QString> name = deviceNameOf(display, version);
        const bool isWanted = name && (!isSoftwareDevice(*name) || isSoftwareAskedFor());
        if (isWanted || (name && best == EGL_NO_DISPLAY))
            best = display;
        return isWanted;
    };
    // Mesa's own platform takes the best of Mesa's devices, and falls back to software. Other vendors only list theirs.
    if (endsSearch(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr)))
        return best;
    for (const EGLDeviceEXT device : listDevices())
        if ((best == EGL_NO_DISPLAY || !isListedAsSoftware(device)) &&
            endsSearch(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr)))
            break;
    return best;
}

} // namespace

Result<> chooseEglDisplay() {
    for (const Version& version : versions) {
        chosenDisplay = bestDisplayFor(version);
        if (chosenDisplay != EGL_NO_DISPLAY)
            return {};
    }
    return fail(QCoreApplication::translate(
        "Renderer", "Frisket needs OpenGL 4.5, but found no EGL driver. Install Mesa's (on Debian: apt install "
                    "libegl-mesa0 libgl1-mesa-dri), or the EGL library of your graphics card's driver."));
}

EGLContext makeEglContext(EGLDisplay display) {
    for (const Version& version : versions)
        if (const EGLContext context = makeContext(display, version); context != EGL_NO_CONTEXT)
            return context;
    return EGL_NO_CONTEXT;
}

} // namespace frisket

// Qt gets its display from this call and has no way to be given another, so the program answers in EGL's place.
EGLDisplay eglGetDisplay(EGLNativeDisplayType display_id) {
    if (frisket::chosenDisplay != EGL_NO_DISPLAY)
        return frisket::chosenDisplay;
    return reinterpret_cast<PFNEGLGETDISPLAYPROC>(dlsym(RTLD_NEXT, "eglGetDisplay"))(display_id);
}
