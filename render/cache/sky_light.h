#pragma once

#include "core/scene/scene_settings.h"
#include "render/gl/objects.h"

namespace frisket {

/// A small spot that gives much of a sky's light.
struct SkySun {
    glm::dvec3 towards{0, 1, 0}; ///< In the space of the sky's pictures.
    glm::dvec3 light{1};         ///< What it makes of a white surface that faces it.
    double angle = 1;            ///< Its diameter in degrees.
};

/// Image-based lighting: a prefiltered cube map of the sky, whose levels are ever rougher. The last is diffuse.
class SkyLight {
public:
    /// Whether a sun stays in the cube map, or is taken out of it to be a light that casts shadows.
    enum class Sun : std::uint8_t { Within, Apart };

    /// False for a sky without pictures.
    bool prepare(const Sky& sky, Sun sun);
    /// The same, and binds the cube map.
    bool bind(unsigned unit, const Sky& sky, Sun sun);

    /// These two are of the sky that was last prepared with its sun apart.
    const std::optional<SkySun>& sun() const { return m_sun; }
    /// What keeps a surface in full sun from turning white.
    double exposure() const { return m_exposure; }

private:
    Sky m_sky;
    Sun m_use = Sun::Within;
    GlTexture m_cube;
    std::optional<SkySun> m_sun;
    double m_exposure = 1;
};

} // namespace frisket
