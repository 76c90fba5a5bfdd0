#pragma once

#include "core/geometry/explosion.h"
#include "core/result.h"
#include "render/cache/crease_store.h"
#include "render/cache/draw_list.h"
#include "render/cache/ground.h"
#include "render/cache/lighting.h"
#include "render/cache/part_styles.h"
#include "render/cache/sky_light.h"
#include "render/cache/texture_store.h"
#include "render/camera/eye.h"
#include "render/gl/device.h"

namespace frisket {

/// For one cutter, as seen by the current eye.
struct CutterMap {
    GlTexture depths;  ///< Where each pixel's ray enters and leaves it, along the view axis.
    GlTexture normals; ///< Of the cut face where the ray leaves, in view space.
    GlFramebuffer depthTarget;
    GlFramebuffer normalTarget;
    QSize size;
};

/// All that is made from a scene to draw or pick it, in one OpenGL context. A `WindowRenderer`, a `PictureRenderer` and
/// a `Picker` can share one. That context must be current for every call of any of them, destructors included.
class SceneCache {
public:
    /// Fails, naming the version found, unless the current context has OpenGL 4.5 core.
    static Result<std::shared_ptr<SceneCache>> create(const CacheOptions& options = {});

    /// Enters the device, and follows the scene and the work in the background. The scene must outlive the scope.
    GlScope enter(const Scene& current);
    /// Follows the scene alone, within a scope.
    void update(const Scene& current);
    /// Builds now what a window's cache builds in the background: clusters and levels of detail.
    void prepare(const Scene& current);

    /// Whether creases, caps and the styles of parts may be missing at first, while another thread works on them.
    void setWorksInBackground(bool isOn);

    /// The camera's own eye, over the whole view.
    Eye eyeFor(const View& view) const;
    const std::vector<Trail>& trails();

    const CacheOptions options;
    bool defersBackgroundWork = false; ///< So that nothing competes with a window's first frame.
    Device device;
    const Scene* scene = nullptr;
    MeshStore meshes;
    TextureStore textures;
    DrawList list;
    CreaseStore creases;
    PartStyles partStyles;
    SkyLight skyLight;
    Lighting lighting;
    Ground ground;
    std::vector<CutterMap> cutterMaps;

private:
    SceneCache(std::unique_ptr<QOpenGLFunctions_4_5_Core> functions, const CacheOptions& cacheOptions);

    std::vector<Trail> m_trails;
    Revision m_trailsRevision = Revision::None;
};

/// A widget that is laid out but not yet shown can have no pixels.
inline View atLeastOnePixel(View view) {
    view.size = view.size.expandedTo({1, 1});
    return view;
}

} // namespace frisket
