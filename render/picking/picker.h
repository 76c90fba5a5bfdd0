#pragma once

#include "core/geometry/features/feature_finder.h"
#include "core/tasks/task.h"
#include "render/gpu_scene.h"
#include "render/picking/picks.h"

#include <map>

class QPolygon;

namespace frisket {

/// Finds objects by drawing their numbers into a stencil buffer of its own and reading them back.
/// Pixels here count from the top left. The GPU scene must be up to date.
class Picker {
public:
    /// `tileSide` is that of the pictures that its picks must match; see `Tiling`.
    Picker(GpuScene& gpu, int tileSide) : m_gpu(gpu), m_tileSide(tileSide) {}

    std::optional<Hit> pick(const View& view, QPoint pixel, int radius, ObjectSpan ignored);
    std::vector<Hit> pickAll(const View& view, QPoint pixel, int radius);
    /// Unless it `waits`, a large mesh is analysed on another thread, and has no features until then.
    FeatureRef pickFeature(const View& view, QPoint pixel, int radius, ObjectSpan ignored, bool waits);
    /// `lasso` may be null, for the whole box.
    ObjectIds pickArea(const View& view, QRect box, const QPolygon* lasso, Reach reach);
    enum class Among : std::uint8_t { All, Ghosts };
    IdMap idMap(const View& view, QRect area, Among among = Among::All, IdMap::Depths depths = IdMap::Depths::Read);
    /// How many surfaces cover each pixel of the view, hidden ones too, in rows from the bottom.
    std::vector<float> overdraw(const View& view);

private:
    /// What lies at each pixel of an eye's region, in rows from the bottom.
    struct Reading {
        std::vector<std::uint32_t> numbers; ///< 1 + the place among the candidates; 0 for nothing.
        std::vector<float> depths;          ///< Empty unless asked for.
    };
    using Depths = IdMap::Depths;
    enum class NearMisses : std::uint8_t { OfAnything, OfLinesAndPoints };
    struct Found {
        Hit hit;
        bool isNearMissOfSurface = false;
    };

    /// Narrows the camera's eye to an area, and begins drawing through it.
    Eye begin(const View& view, QRect area);
    std::vector<BodyIndex> candidatesFor(const View& view, const Eye& eye, ObjectSpan ignored = {}) const;
    const MeshFeatures* featuresOf(const MeshRef& mesh, bool waits);
    Reading read(const Eye& eye, std::span<const BodyIndex> candidates, Depths depths);
    std::optional<Found> nearest(const View& view, const Eye& eye, std::span<const BodyIndex> candidates, QPoint pixel,
                                 int radius, NearMisses nearMisses);

    GpuScene& m_gpu;
    int m_tileSide;
    FeatureFinder m_finder;
    std::map<std::weak_ptr<const Mesh>, TaskHandle, std::owner_less<>> m_featureSearches;
    QSize m_size;
    DepthOrder m_order = DepthOrder::Standard;
    GlTexture m_distance;
    GlTexture m_depthStencil;
    GlFramebuffer m_target;
    GlFramebuffer m_stencilTarget;          ///< The same without the distances.
    std::vector<std::uint8_t> m_references; ///< For each body; only the candidates' are current.
};

} // namespace frisket
