#pragma once

#include "render/picking/picker.h"

class QImage;

namespace frisket {

/// What the stencil buffer holds for an object when a pick numbers the objects by id, 1 to 255 over and over.
int stencilValueOf(ObjectId id);

/// Whether the view shows a buffer in false colours, and is not drawn directly.
bool isFalseColor(BufferView view);

/// Colours the buffer that the view asks for, as premultiplied RGBA in rows from the bottom. The scene's own
/// framebuffer must be bound. `range` is set for the linear depth view.
QImage colorBuffer(Picker& picker, const View& view, DepthRange& range);

} // namespace frisket
