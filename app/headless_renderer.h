#pragma once

#include "render/headless.h"
#include "render/renderer.h"

namespace frisket {

/// A renderer with the windowless context that it needs.
struct HeadlessRenderer {
    /// Throws, naming `file`, if OpenGL 4.5 is not to be had.
    explicit HeadlessRenderer(QString file);

    /// Throws if OpenGL has reported an error, since results cannot then be trusted.
    void checkForErrors() const;

    QString fileName;
    std::unique_ptr<HeadlessContext> context;
    std::unique_ptr<Renderer> renderer;
};

} // namespace frisket
