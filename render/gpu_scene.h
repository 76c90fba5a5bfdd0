#pragma once

#include "core/geometry/explosion.h"
#include "render/cache/crease_store.h"
#include "render/cache/draw_list.h"
#include "render/cache/ground.h"
#include "render/cache/part_styles.h"
#include "render/cache/sky_light.h"
#include "render/cache/texture_store.h"
#include "render/eye.h"
#include "render/gl/driver.h"
#include "render/gl/programs.h"

namespace frisket {

/// For one cutter, as seen by the current eye.
struct CutterMap {
    GlTexture depths;  ///< Where each pixel's ray enters and leaves it, along the view axis.
    GlTexture normals; ///< Of the cut face where the ray leaves, in view space.
    GlFramebuffer depthTarget;
    GlFramebuffer normalTarget;
    QSize size;
};

/// The G-buffer of a whole view at a smaller size, for the shade of a tile, which looks further than the tile's margin.
struct FarGBuffer {
    const GlTexture* gbuffer = nullptr;
    float reach = 0;     ///< The view's pixels. What is nearer than this lies in the tile.
    glm::vec2 corner{0}; ///< Likewise.
    float pixelSize = 1; ///< Likewise.
};

/// Texture units, as the shaders bind them.
namespace unit {
constexpr unsigned firstMap = 0; ///< One for each `TextureSlot`.
constexpr unsigned firstCutter = 5;
constexpr unsigned cutterNormals = 9;
constexpr unsigned firstFurtherMap = 10; ///< Sheen, specular colour and strength, transmission.
constexpr unsigned skyLight = 14;
constexpr unsigned lastLayer = 15;
} // namespace unit

/// What all passes share: the scene on the GPU, and the means to draw it.
struct GpuScene {
    explicit GpuScene(const Abilities& driver);

    /// Brings the caches in line with the scene, which must outlive the passes that follow.
    void update(const Scene& current);
    /// The camera's own eye, over the whole view.
    Eye eyeFor(const View& view) const;
    /// Makes the eye's values current for every shader.
    void look(const Eye& eye) const;
    /// Covers the scissor rectangle with a fragment shader. Set its uniforms between the two.
    void useFill(const std::string& fragment, const std::string& defines = {});
    void fill() const;
    /// Leaves the bits outside `mask` as they are.
    void setStencilBits(std::uint8_t mask, std::uint8_t value, QRect rect);

    enum class Rate : std::uint8_t { PerVertex, PerInstance };
    /// Uploads and binds structs of floats. `components` gives the size of each attribute, from location 0.
    template <class Vertex>
    void streamVertices(const std::vector<Vertex>& vertices, std::initializer_list<int> components, Rate rate) {
        stream(instanceBuffer, vertices);
        bindStreamed(components, rate);
    }
    void bindStreamed(std::initializer_list<int> components, Rate rate);

    Abilities abilities;
    const Scene* scene = nullptr;
    Programs programs;
    MeshStore meshes;
    TextureStore textures;
    DrawList list;
    CreaseStore creases;
    PartStyles partStyles;
    SkyLight skyLight;
    Ground ground;
    std::vector<Trail> trails;
    Revision trailsRevision = Revision::None;
    const FarGBuffer* farGBuffer = nullptr; ///< Only while tiles are drawn.
    double gridSpacing = 0;                 ///< As last drawn.
    std::vector<bool> unhiddenInDraft; ///< For each body of the last draft. A guess, which may be of another scene.
    std::vector<CutterMap> cutterMaps;
    GlBuffer eyeBuffer = makeBuffer();
    GlBuffer instanceBuffer = makeBuffer();
    GlBuffer commandBuffer = makeBuffer();
    GlVertexArray noVertices = makeVertexArray();
    GlVertexArray streamedVertices;
    std::uint64_t trianglesDrawn = 0;
    std::uint64_t pointsDrawn = 0;
};

} // namespace frisket
