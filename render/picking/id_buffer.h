#pragma once

#include "render/cache/scene_cache.h"
#include "render/picking/picks.h"

namespace frisket {

/// Finds what lies at each pixel by drawing bodies' numbers into the scratch stencil buffer, and reading them back.
/// Areas here count from the top left. The cache must be entered.
class IdBuffer {
public:
    using Depths = IdMap::Depths;
    /// What lies at each pixel of an eye's region, in rows from the bottom.
    struct Readback {
        std::vector<std::uint32_t> numbers; ///< 1 + the place among the candidates; 0 for nothing.
        std::vector<float> depths;          ///< Empty unless asked for.
    };

    /// `tileSide` is that of the pictures that it must match; see `Tiling`.
    explicit IdBuffer(SceneCache& cache, int tileSide = 0) : m_cache(cache), m_tileSide(tileSide) {}

    /// Narrows the camera's eye to an area, and begins drawing through it.
    Eye begin(const View& view, QRect area);
    std::vector<BodyIndex> candidatesFor(const View& view, const Eye& eye, ObjectSpan ignored = {}) const;
    Readback read(const Eye& eye, std::span<const BodyIndex> candidates, Depths depths);

    /// The depths last read. A further pick can sample them while it draws into `stencilTarget`.
    const GlTexture& depths() const { return m_cache.device.scratch.floats; }
    const GlFramebuffer& stencilTarget() const { return m_cache.device.scratch.withoutColor; }

    enum class Among : std::uint8_t { All, Ghosts };
    IdMap idMap(const View& view, QRect area, Among among = Among::All, IdMap::Depths depths = IdMap::Depths::Read);
    /// How many surfaces cover each pixel of the view, hidden ones too, in rows from the bottom.
    std::vector<float> overdraw(const View& view);

private:
    SceneCache& m_cache;
    int m_tileSide;
    std::vector<std::uint8_t> m_references; ///< For each body; only the candidates' are current.
};

} // namespace frisket
