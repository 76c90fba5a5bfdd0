#pragma once

#include "core/scene/lights.h"
#include "render/cache/sky_light.h"
#include "render/camera/eye.h"

namespace frisket {

/// How far from a light the nearest surface lies, along its view axis, in each texel of one layer.
struct ShadowMap {
    static constexpr int fullSide = 1536;

    Camera camera; ///< A square view. That of a sun has no fixed place along its axis.
    /// The share of the width within which a point is looked up here. The rest is for the filter to reach into.
    double usedShare = 1;
    int layer = 0;
    Eye eye;                           ///< That it is drawn with, into the layer's corner.
    Revision casters = Revision::None; ///< Of the draw list that it holds.
};
using ShadowMaps = std::vector<std::shared_ptr<ShadowMap>>;

/// The shadows of one light, on what is in one window portal or in none.
struct LightShadows {
    static constexpr std::size_t maxCloseUps = 4;
    static constexpr std::size_t maxMaps = 6 + maxCloseUps;

    /// All that its close-ups were chosen for.
    struct Viewpoint {
        glm::dmat4 view{1};
        double pixelSize = 0;
        QSize size;
        Revision list = Revision::None;

        bool operator==(const Viewpoint&) const = default;
    };

    PlacedLight source; ///< Without its colour and strength, which change no shadow.
    ObjectId windowGroup = ObjectId::None;
    Revision fittedTo = Revision::None; ///< Of the draw list.
    Box casters;
    ShadowMaps wide;               ///< Together they hold every caster.
    ShadowMaps closeUps;           ///< Finest first, for where the wide ones are coarser than the picture.
    bool reliesOnCloseUps = false; ///< The wide maps would not do even for a quick frame.
    Viewpoint viewpoint;
};

/// What lights the lit look: the scene's lights, and the sun of its sky or the default one.
struct Lighting {
    static constexpr std::size_t maxSources = maxLights + 1;
    static constexpr std::size_t maxMaps = (maxShadowingLights + 1) * LightShadows::maxMaps;

    /// Follows the scene, but for the shadows.
    void update(const Scene& scene, SkyLight& skyLight);
    /// Null if the source casts none.
    const LightShadows* shadowsOf(const PlacedLight& source, ObjectId windowGroup) const;
    /// So that a picture does not depend on those before it.
    void dropCloseUps();

    bool isOn = false;
    /// Those that cast shadows first. Strengths are exposed: 1 shows a surface that faces the light in its own colour.
    std::vector<PlacedLight> sources;
    double skyStrength = 1; ///< Exposed likewise.
    double exposure = 1;    ///< The factor that the scene's setting stands for.

    std::vector<LightShadows> shadows;
    GlTexture shadowLayers;
    int layerCount = 0;
    GlTexture shadowDepth; ///< For drawing any of them.
    GlBuffer uniforms;
};

/// From the space of the sky's pictures to the world's.
glm::dmat3 skyToWorld(const Sky& sky);

} // namespace frisket
