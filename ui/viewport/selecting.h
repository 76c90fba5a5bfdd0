#pragma once

#include "core/edit/surface.h"
#include "ui/viewport/interaction.h"

#include <functional>

class QObject;

namespace frisket {

class Document;
struct Editor;
class Viewport;

/// Shift adds the objects, Ctrl toggles them, and with neither they replace the selection.
void selectWith(Document& document, ObjectSpan ids, Qt::KeyboardModifiers modifiers);

/// What clicks on these objects take, each once: their wholes, or with Alt or by preference the objects themselves.
ObjectIds thingsOf(const Editor& editor, ObjectSpan ids, Qt::KeyboardModifiers modifiers = {});

/// Goes inside a whole, or with none comes out of all.
void enterWhole(Editor& editor, ObjectId whole);

/// For as long as `owner` lives, selecting anything outside the whole that was entered comes out of it.
void leaveWholesWithSelection(Editor& editor, const QObject* owner);

enum class RegionShape : std::uint8_t { Box, Lasso };

/// Draws a region, and selects what is in it.
std::unique_ptr<Interaction> selectRegion(Editor& editor, Viewport& viewport, QPointF start, RegionShape shape);

/// The face of the scene under a position, with `ignored` out of the way.
std::optional<SurfacePoint> faceAt(const Scene& scene, Viewport& viewport, QPointF position, ObjectSpan ignored = {});

/// Waits for a click on a face, and hands it to `use`.
std::unique_ptr<Interaction> pickFace(Editor& editor, Viewport& viewport, std::function<void(const SurfacePoint&)> use);

} // namespace frisket
