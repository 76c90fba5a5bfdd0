#pragma once

#include "render/frame/cached_frame.h"

#include <chrono>

namespace frisket {

/// Draws a small scene out of sight, so that the driver has compiled the usual shaders by the time a file is read.
class ShaderWarmUp {
public:
    explicit ShaderWarmUp(SceneCache& cache);
    ~ShaderWarmUp() { m_cache.ground = {}; }
    ShaderWarmUp(const ShaderWarmUp&) = delete;
    ShaderWarmUp& operator=(const ShaderWarmUp&) = delete;

    /// Takes about as long as one shader does. Returns the pause before the next call; none when it is done.
    std::optional<std::chrono::milliseconds> advance();

private:
    SceneCache& m_cache;
    Scene m_scene;
    CachedFrame m_frame;
    bool m_hasBegun = false;
};

} // namespace frisket
