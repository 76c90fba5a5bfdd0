#include "render/gl/functions.h"

#include <mutex>
#include <utility>

namespace frisket {
namespace {

constexpr int maxLoggedErrors = 20;

thread_local GlFunctions* currentFunctions = nullptr;
thread_local std::optional<Fault> gravestFault;
std::mutex logMutex;

QStringList& errorLog() {
    static QStringList log;
    return log;
}

} // namespace

GlFunctions& gl() {
    Q_ASSERT(currentFunctions);
    return *currentFunctions;
}

GlScope::GlScope(GlFunctions& functions) : m_outer(std::exchange(currentFunctions, &functions)) {}

GlScope::~GlScope() {
    collectGlErrors();
    currentFunctions = m_outer;
}

int integerOf(GLenum name) {
    GLint value = 0;
    gl().glGetIntegerv(name, &value);
    return value;
}

void collectGlErrors() {
    GLenum error = GL_NO_ERROR;
    // Bounded, because a lost context reports an error for ever.
    for (int count = 0; count < maxLoggedErrors && (error = gl().glGetError()) != GL_NO_ERROR; ++count) {
        const Fault::Kind kind = error == GL_CONTEXT_LOST    ? Fault::Kind::LostContext
                                 : error == GL_OUT_OF_MEMORY ? Fault::Kind::OutOfMemory
                                                             : Fault::Kind::Error;
        logFault({kind, QString::asprintf("OpenGL error 0x%04x", error)});
    }
}

void logFault(Fault fault) {
    const std::lock_guard lock(logMutex);
    if (errorLog().size() < maxLoggedErrors) {
        errorLog() << fault.detail;
        qWarning("%s", qUtf8Printable(fault.detail));
    }
    if (!gravestFault || fault.kind > gravestFault->kind)
        gravestFault = std::move(fault);
}

std::optional<Fault> takeGlFault() {
    return std::exchange(gravestFault, {});
}

QStringList takeGlErrors() {
    const std::lock_guard lock(logMutex);
    return std::exchange(errorLog(), {});
}

} // namespace frisket
