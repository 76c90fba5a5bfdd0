#pragma once

#include "render/frame/cached_frame.h"

namespace frisket {

/// Draws a small scene out of sight, so that the driver has compiled the usual shaders by the time a file is read.
class ShaderWarmUp {
public:
    explicit ShaderWarmUp(SceneCache& cache);
    ~ShaderWarmUp() { m_cache.ground = {}; }
    ShaderWarmUp(const ShaderWarmUp&) = delete;
    ShaderWarmUp& operator=(const ShaderWarmUp&) = delete;

    /// Takes about as long as one shader does. False when there is no more to do.
    bool advance();

private:
    SceneCache& m_cache;
    Scene m_scene;
    CachedFrame m_frame;
    bool m_hasBegun = false;
};

} // namespace frisket
