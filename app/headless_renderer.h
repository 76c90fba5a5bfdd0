#pragma once

#include "render/cache/scene_cache.h"
#include "render/context/headless.h"

namespace frisket {

/// A scene cache in a windowless context, for a command to draw or pick with.
struct HeadlessRenderer {
    /// Throws, naming `file`, if OpenGL 4.5 is not to be had.
    explicit HeadlessRenderer(QString file);

    /// Throws if OpenGL has reported an error, since results cannot then be trusted.
    void checkForErrors() const;

    QString fileName;
    std::unique_ptr<HeadlessContext> context;
    std::shared_ptr<SceneCache> cache;
};

} // namespace frisket
