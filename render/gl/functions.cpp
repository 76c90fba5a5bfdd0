#include "render/gl/functions.h"

#include <mutex>
#include <utility>

namespace frisket {
namespace {

constexpr int maxLoggedErrors = 20;

thread_local GlFunctions* currentFunctions = nullptr;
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

bool collectGlErrors() {
    int count = 0;
    // Bounded, because a lost context reports an error for ever.
    for (GLenum error = 0; count < maxLoggedErrors && (error = gl().glGetError()) != GL_NO_ERROR; ++count)
        logGlError(QString::asprintf("OpenGL error 0x%04x", error));
    return count > 0;
}

void logGlError(const QString& message) {
    const std::lock_guard lock(logMutex);
    if (errorLog().size() < maxLoggedErrors) {
        errorLog() << message;
        qWarning("%s", qUtf8Printable(message));
    }
}

QStringList takeGlErrors() {
    const std::lock_guard lock(logMutex);
    return std::exchange(errorLog(), {});
}

} // namespace frisket
