#pragma once

#include "core/progress.h"
#include "core/result.h"
#include "render/annotations/annotation_layer.h"
#include "render/options.h"

namespace frisket {

class SceneCache;

/// Draws finished pictures and id maps of any size, in tiles if they are large. Its framebuffers last for one call.
/// Each call fails on any fault of OpenGL's, as when there is no memory for the size.
class PictureRenderer {
public:
    /// For `tileSide` see `Tiling`.
    explicit PictureRenderer(std::shared_ptr<SceneCache> cache, BudgetOptions budget = {},
                             int tileSide = defaultTileSide)
        : m_cache(std::move(cache)), m_budget(std::move(budget)), m_tileSide(tileSide) {}

    /// With all its samples, and straight alpha.
    Result<QImage> picture(const Scene& scene, const View& view, const Highlights& highlights,
                           const Progress& progress = {});
    /// The dimensions, labels and balloons exactly as `picture` places them. The last answer is kept.
    Result<Annotations> annotations(const Scene& scene, const View& view);
    Result<IdMap> idMap(const Scene& scene, const View& view, const Progress& progress = {},
                        IdMap::Depths depths = IdMap::Depths::Read);

private:
    /// Premultiplied, and without annotations.
    Result<QImage> drawTiles(const View& view, const Highlights& highlights, const Progress& progress);

    std::shared_ptr<SceneCache> m_cache;
    BudgetOptions m_budget;
    int m_tileSide;
    AnnotationLayer m_annotations;
};

} // namespace frisket
