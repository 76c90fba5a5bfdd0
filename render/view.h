#pragma once

#include "core/scene/camera.h"
#include "core/scene/color.h"
#include "core/scene/object_id.h"

#include <QSize>

#include <memory>

namespace frisket {

struct Feature;

enum class BufferView : std::uint8_t { Shaded, Unlit, Wireframe, Depth, RawDepth, Stencil, Ids, Overdraw };

/// Whether the view shows a buffer in false colours, and is not drawn directly.
constexpr bool isFalseColor(BufferView view) {
    return view != BufferView::Shaded && view != BufferView::Unlit && view != BufferView::Wireframe;
}

enum class Detail : std::uint8_t {
    Full,
    Moving, ///< While the camera or an object is dragged: what fits into a frame, not anti-aliased. Picks ignore it.
};

/// How a scene is looked at. Everywhere in `render`, pixels are device pixels from the top left.
struct View {
    static constexpr int maxSide = 8192;
    static constexpr int maxSamples = 64;
    static constexpr int clickRadius = 4; ///< Logical pixels within which a line, a point or a near miss takes a click.
    static constexpr Color defaultBackground{54, 57, 64};

    Camera camera;
    QSize size{1280, 720};
    double pixelRatio = 1; ///< Device pixels to a logical one: it scales outlines, lines and points.
    BufferView buffer = BufferView::Shaded;
    Color background = defaultBackground; ///< Where there is no sky.
    int samples = 8;                      ///< For anti-aliasing; 1 is none.
    Detail detail = Detail::Full;
    bool showsGrid = false;
    bool showsHelpers = false; ///< The wire frames of cutters and sections, which then take clicks.

    bool operator==(const View&) const = default;
};

/// What gets an outline, beside the objects that always keep theirs. A group stands for all under it.
struct Highlights {
    ObjectIds selected;
    ObjectId active = ObjectId::None; ///< Has its own colour when others are selected with it.
    ObjectId hovered = ObjectId::None;
    std::vector<std::shared_ptr<const Feature>> features; ///< Outlined even while outlines are off.
    bool areThings = false; ///< Each of `selected` is a thing that the user chose; see `OutlineJoin::Selected`.
};

} // namespace frisket
