#pragma once

#include "core/edit/surface.h"
#include "ui/viewport/interaction.h"

#include <functional>

namespace frisket {

class Document;
struct Editor;
class Viewport;

/// Shift adds the objects, Ctrl toggles them, and with neither they replace the selection.
void selectWith(Document& document, ObjectSpan ids, Qt::KeyboardModifiers modifiers);

enum class RegionShape : std::uint8_t { Box, Lasso };

/// Draws a region, and selects what is in it.
std::unique_ptr<Interaction> selectRegion(Editor& editor, Viewport& viewport, QPointF start, RegionShape shape);

/// The face of the scene under a position, with `ignored` out of the way.
std::optional<SurfacePoint> faceAt(const Scene& scene, Viewport& viewport, QPointF position, ObjectSpan ignored = {});

/// Waits for a click on a face, and hands it to `use`.
std::unique_ptr<Interaction> pickFace(Editor& editor, Viewport& viewport, std::function<void(const SurfacePoint&)> use);

} // namespace frisket
