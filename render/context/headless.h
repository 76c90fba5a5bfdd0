#pragma once

#include "core/result.h"

#include <memory>

namespace frisket {

/// Finds a driver, and sets Qt's environment so that a `QGuiApplication` starts without a display. Call before making
/// one, and make none if this fails: Qt would abort.
Result<> prepareHeadlessPlatform();

/// An OpenGL context without a window, current for as long as it lives. It needs `prepareHeadlessPlatform`.
class HeadlessContext {
public:
    /// Settles for an older OpenGL if it must, so that `SceneCache::create` can name the version.
    static Result<std::unique_ptr<HeadlessContext>> create();
    ~HeadlessContext();

    /// A framebuffer like a window's, to present to. It lives until the next call.
    unsigned makeScreen(int width, int height);

private:
    struct Parts;

    HeadlessContext();

    std::unique_ptr<Parts> m_parts;
};

} // namespace frisket
