#pragma once

#include "core/progress.h"
#include "core/result.h"
#include "render/driver_report.h"
#include "render/fault.h"
#include "render/picking/picks.h"
#include "render/refined.h"
#include "render/sprite.h"
#include "render/view.h"

#include <memory>

class QPolygon;
class QSurfaceFormat;

namespace frisket {

class Scene;
struct Annotations;

/// Counts of work done, for tests and benchmarks.
struct RenderCounts {
    std::uint64_t frames = 0;     ///< Calls of `draw`.
    std::uint64_t sceneDraws = 0; ///< Times the scene was drawn for a picture, a sample each.
    std::uint64_t triangles = 0;  ///< Sent to OpenGL by any pass.
    std::uint64_t points = 0;     ///< Likewise.
};

/// Mostly switches for tests that compare the quick paths with the plain ones.
struct RendererOptions {
    bool culls = true;             ///< What is out of view, turned away or hidden.
    bool usesStencilExport = true; ///< Where the driver has it.
    bool usesFloatDepth = true;    ///< Where the driver has it. Without it depth is 24-bit, whatever the scene asks.
    /// Clusters and levels of detail pay off only over many frames; a program that draws one turns this off.
    bool preparesInBackground = true;
    /// Whether lines and shade are drawn while things move. By default, if they were measured to be quick.
    std::optional<bool> hasPostEffectsWhileMoving;
    /// For a window: `draw` never takes much longer than a frame, and leaves the rest to `refine`.
    bool refinesInSlices = false;
    /// In place of what is measured: the triangles that fit into a frame, and the pixels that fit into a slice.
    std::optional<double> fixedBudget;
    std::optional<int> fixedSlice;
    /// For a renderer that works beside a window's. A driver takes all contexts' work in one queue, so pictures are
    /// then drawn in slices, and this is called between them. It may wait.
    std::function<void()> giveWay;
    int tileSide = 1536; ///< Pixels; a multiple of 6. Pictures and id maps of more than two such squares are tiled.
};

/// Draws and picks scenes, in framebuffers of its own. It keeps the last frame and redraws only what changed.
/// The context it was made in must be current for every call, the destructor included.
class Renderer {
public:
    /// The format that contexts must be asked for.
    static QSurfaceFormat surfaceFormat();
    /// Fails, naming the version found, unless the current context has OpenGL 4.5 core.
    static Result<std::unique_ptr<Renderer>> create(const RendererOptions& options = {});
    /// Every OpenGL error of any renderer since the last call. Tests fail on any.
    static QStringList takeErrors();
    /// The gravest thing that went wrong in any call since the last. What was drawn since may be wrong, and a new
    /// `Renderer` is the cure; after a lost context, in a new context.
    static std::optional<Fault> takeFault();
    ~Renderer();

    /// Brings the frame up to date. When nothing has changed, it adds one anti-aliasing sample, unless it refines in
    /// slices.
    void draw(const Scene& scene, const View& view, const Highlights& highlights);
    /// Works on the frame last drawn for a few milliseconds.
    Refined refine(const Scene& scene);
    /// Whether the frame is exact and has all its samples. Until then, refine or draw again when there is time.
    bool isSettled() const;
    /// Copies the frame, opaque, into a framebuffer of the view's size, and leaves that bound.
    void present(unsigned framebuffer, std::span<const Sprite> sprites = {});
    /// Fills a framebuffer with one colour, for a window whose scene is still being read.
    void presentBlank(unsigned framebuffer, Color color);
    /// Meanwhile, compiles one more of the shaders that it is likely to need. False when there are no more.
    bool warmUpShaders();
    /// Drops what drafts would carry over to another scene: the ground and its shadow.
    void forgetScene();
    /// Waits until OpenGL has finished.
    void finish();
    /// A settled picture, with straight alpha. Fails on any fault, as when there is no memory for its size.
    Result<QImage> picture(const Scene& scene, const View& view, const Highlights& highlights,
                           const Progress& progress = {});
    /// The dimensions, labels and balloons exactly as `picture` places them. The last answer is kept.
    Result<Annotations> annotations(const Scene& scene, const View& view);
    /// Those of the last frame drawn. Labels find their places anew only while that is at rest.
    const Annotations& shownAnnotations() const;

    /// What a click selects. Within `radius`, a line or point wins over a surface, and anything over nothing.
    /// Objects in `ignored`, with all under them, are treated as absent.
    std::optional<Hit> pick(const Scene& scene, const View& view, QPoint pixel, int radius = 0,
                            ObjectSpan ignored = {});
    /// Every object under the pixel: what a click selects, then those behind it, nearest first.
    std::vector<Hit> pickAll(const Scene& scene, const View& view, QPoint pixel, int radius = 0);
    /// The corner, edge, circle or face that the measuring tool takes; null on nothing. With `preparesInBackground`
    /// it never waits for a mesh to be analysed.
    std::shared_ptr<const Feature> pickFeature(const Scene& scene, const View& view, QPoint pixel, int radius,
                                               ObjectSpan ignored = {});
    /// The objects with a pixel in the box or the lasso, in order of id.
    ObjectIds pickBox(const Scene& scene, const View& view, QRect box, Reach reach);
    ObjectIds pickLasso(const Scene& scene, const View& view, const QPolygon& lasso, Reach reach);
    Result<IdMap> idMap(const Scene& scene, const View& view, const Progress& progress = {},
                        IdMap::Depths depths = IdMap::Depths::Read);
    Probe probe(const Scene& scene, const View& view, QPoint pixel);

    /// Builds now what the window builds in the background: clusters and levels of detail.
    void prepare(const Scene& scene);
    /// Of the last frame drawn in the linear depth view.
    DepthRange depthRange() const;
    /// In scene units, of the finest lines that could be made out in the last grid drawn; 0 before the first.
    double gridSpacing() const;
    RenderCounts counts() const;
    const DriverReport& driver() const;

private:
    struct Parts;

    explicit Renderer(std::unique_ptr<Parts> parts);

    std::unique_ptr<Parts> m_parts;
};

} // namespace frisket
