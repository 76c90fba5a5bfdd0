#pragma once

#include "render/cache/scene_cache.h"

namespace frisket {

class Style;

/// What a fragment writes as its colour.
enum class Output : std::uint8_t {
    Nothing,
    Shaded,
    Unlit,
    Solid,    ///< `SurfacePass::color`.
    Distance, ///< Along the view axis.
    Normal,   ///< In view space, on the side that is seen, mapped to 0..1.
    Span,     ///< The distance and its negative, of which the greatest give the farthest and the nearest.
};

/// The G-buffer tell this many bodies apart.
constexpr std::uint32_t maxPartNumber = (1 << 22) - 1;

/// What is written beside the colour; see `outputs.glsl`.
enum class ExtraOutput : std::uint8_t {
    Nothing,
    GBuffer,
    Layer,        ///< The next translucent layer behind the last.
    BehindLayers, ///< Nothing, but only what lies behind the last layer is drawn.
};

/// Which of the object's own depth settings replace the pass's.
enum class ObjectDepth : std::uint8_t { None, Offset, All };

enum class Opacity : std::uint8_t { Any, Half, Full };

/// The cuts that a draw obeys.
struct Cuts {
    enum class Kind : std::uint8_t {
        All, ///< Those of the picture: sections, cutters, the eye's portal plane and alpha holes.
        None,
        BehindSection, ///< Only what lies behind one cut's surface: the faces that a cap counts.
        BehindCutter,
    };

    Kind kind = Kind::All;
    std::size_t index = 0; ///< Of that section or cutter.
};

/// One way of drawing the scene's surfaces. The picture, the pick and the outline all come through here, which is
/// what makes them agree on what is visible.
struct SurfacePass {
    Output output = Output::Nothing;
    RasterState state;
    ObjectDepth objectDepth = ObjectDepth::All;
    std::optional<FaceCulling> culling; ///< In place of each item's own.
    Cuts cuts;
    glm::vec4 color{1};
    /// If not empty, the stencil reference for each body.
    std::span<const std::uint8_t> references;
    /// Each body grows by this about the centre of its bounds. It is cut as if it had not.
    double enlargement = 1;
    /// Each body grows by this in every direction, in scene units.
    double margin = 0;
    const Style* style = nullptr; ///< Null for the plain look.
    ExtraOutput extraOutput = ExtraOutput::Nothing;
    bool cuesDepthOfPoints = false; ///< Darkens far points, where there is no time to shade them by their neighbours.
    bool notesAmbientShare = false; ///< In the lit look, for ambient occlusion. It takes the place of the ink.
    Opacity leastOpacity = Opacity::Any; ///< Of the pixels of translucent items that are drawn.
};

/// Draws the items in the order given, into the bound framebuffer. `eye` must be begun.
void drawSurfaces(SceneCache& cache, const Eye& eye, std::span<const ItemIndex> items, const SurfacePass& pass);

/// The same for items that are not in the draw list.
void drawSurfaces(SceneCache& cache, const Eye& eye, std::span<const Item> items, const SurfacePass& pass);

/// The items of one phase, out of a list in drawing order.
std::span<const ItemIndex> itemsInPhase(const DrawList& list, std::span<const ItemIndex> items, Phase phase);

/// The shader macros that surfaces and caps share, each followed by a space. `output` stands in for the pass's own.
std::string definesFor(const SurfacePass& pass, Output output);

} // namespace frisket
