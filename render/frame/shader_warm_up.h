#pragma once

#include "render/frame/kept_frame.h"

namespace frisket {

/// Draws a small scene out of sight, so that the driver has compiled the usual shaders by the time a file is read.
class ShaderWarmUp {
public:
    ShaderWarmUp(GpuScene& gpu, Picker& picker);
    ~ShaderWarmUp() { m_gpu.ground = {}; }
    ShaderWarmUp(const ShaderWarmUp&) = delete;
    ShaderWarmUp& operator=(const ShaderWarmUp&) = delete;

    /// Takes about as long as one shader does. False when there is no more to do.
    bool advance();

private:
    GpuScene& m_gpu;
    Scene m_scene;
    KeptFrame m_frame;
    bool m_hasBegun = false;
};

} // namespace frisket
