#pragma once

#include "render/driver_report.h"
#include "render/fault.h"
#include "render/options.h"
#include "render/picking/picks.h"
#include "render/refined.h"
#include "render/sprite.h"
#include "render/view.h"

#include <memory>

#include <chrono>

namespace frisket {

class AnnotationLayer;
class Scene;
class SceneCache;
struct Annotations;

/// Counts of work done, for tests and benchmarks.
struct RenderCounts {
    std::uint64_t frames = 0;     ///< Calls of `draw`.
    std::uint64_t sceneDraws = 0; ///< Times the scene was drawn for a picture, a sample each.
    std::uint64_t triangles = 0;  ///< Sent to OpenGL by anything that uses the cache.
    std::uint64_t points = 0;     ///< Likewise.
};

/// Draws a scene that changes, frame after frame. It keeps the last frame and redraws only what has changed.
class WindowRenderer {
public:
    WindowRenderer(std::shared_ptr<SceneCache> cache, Refining refining, BudgetOptions budget = {});
    ~WindowRenderer();

    /// Brings the frame up to date.
    void draw(const Scene& scene, const View& view, const Highlights& highlights);
    /// Works on the frame last drawn for a few milliseconds.
    Refined refine(const Scene& scene);
    /// Whether the frame is exact and has all its samples. Until then, refine or draw again when there is time.
    bool isSettled() const;
    /// Copies the frame, opaque, into a framebuffer of the view's size, and leaves that bound.
    void present(unsigned framebuffer, std::span<const Sprite> sprites = {});
    /// Fills a framebuffer with one colour, for a window whose scene is still being read.
    void presentBlank(unsigned framebuffer, Color color);
    /// Frees the depth and stencil buffer that Qt gives every widget's framebuffer. Nothing here draws into it.
    void freeDepthOf(unsigned framebuffer);
    /// Meanwhile, compiles one more of the shaders that it is likely to need. Returns the pause before the next call,
    /// or none if there are no more.
    std::optional<std::chrono::milliseconds> warmUpShaders();
    /// Drops what drafts would carry over to another scene: the ground, its shadow and the colours of parts.
    void forgetScene();

    /// The dimensions and labels of the last frame drawn. Labels find their places anew only while that is at rest.
    const Annotations& shownAnnotations() const;
    /// The same, for a `Picker`.
    std::shared_ptr<AnnotationLayer> annotationLayer() const;
    /// Of the last frame drawn in the linear depth view.
    DepthRange depthRange() const;
    /// In scene units, of the finest lines that could be made out in the last grid drawn; 0 before the first.
    double gridSpacing() const;
    RenderCounts counts() const;
    const DriverReport& driver() const;

private:
    struct Parts;

    std::unique_ptr<Parts> m_parts;
};

} // namespace frisket
