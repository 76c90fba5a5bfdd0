#pragma once

#include "core/scene/scene_settings.h"
#include "render/gl/objects.h"

namespace frisket {

/// Image-based lighting: a prefiltered cube map of the sky, whose levels are ever rougher. The last is diffuse.
class SkyLight {
public:
    /// False, binding nothing, for a sky without pictures.
    bool bind(unsigned unit, const Sky& sky);

private:
    Sky m_sky;
    GlTexture m_cube;
};

} // namespace frisket
