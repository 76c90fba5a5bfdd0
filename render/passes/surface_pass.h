#pragma once

#include "render/gpu_scene.h"

namespace frisket {

/// What a fragment writes as its colour.
enum class Output : std::uint8_t {
    Nothing,
    Shaded,
    Unlit,
    Solid,    ///< `SurfacePass::color`.
    Distance, ///< Along the view axis.
    Normal,   ///< In view space, on the side that is seen, mapped to 0..1.
};

/// Which of the object's own depth settings replace the pass's.
enum class OwnDepth : std::uint8_t { None, Offset, All };

/// The cuts that a draw obeys.
struct Cuts {
    enum class Kind : std::uint8_t {
        All, ///< Those of the picture: sections, cutters, the eye's gate and alpha holes.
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
    OwnDepth ownDepth = OwnDepth::All;
    std::optional<FaceCulling> culling; ///< In place of each item's own.
    Cuts cuts;
    glm::vec4 color{1};
    /// If not empty, the stencil reference for each body.
    std::span<const std::uint8_t> references;
    /// Each body grows by this about the centre of its bounds. It is cut as if it had not.
    double enlargement = 1;
    /// Each body grows by this in every direction, in scene units.
    double margin = 0;
};

/// Draws the items in the order given, into the bound framebuffer. The GPU scene must be looking through `eye`.
void drawSurfaces(GpuScene& gpu, const Eye& eye, std::span<const ItemIndex> items, const SurfacePass& pass);

/// The same for items that are not in the draw list.
void drawSurfaces(GpuScene& gpu, const Eye& eye, std::span<const Item> items, const SurfacePass& pass);

/// The items of one phase, out of a list in drawing order.
std::span<const ItemIndex> itemsInPhase(const DrawList& list, std::span<const ItemIndex> items, Phase phase);

/// The shader macro for an output, followed by a space.
const char* defineFor(Output output);

} // namespace frisket
