#pragma once

#include "render/picking/id_buffer.h"

class QImage;

namespace frisket {

/// What the stencil buffer holds for an object when a pick numbers the objects by id, 1 to 255 over and over.
int stencilValueOf(ObjectId id);

/// Colours the buffer that the view asks for, as premultiplied RGBA in rows from the bottom. The scene's own
/// framebuffer must be bound. `range` is set for the linear depth view.
QImage colorBuffer(IdBuffer& idBuffer, const View& view, DepthRange& range);

} // namespace frisket
