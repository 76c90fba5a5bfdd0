#pragma once

#include "core/scene/scene.h"

/// A *piece* is one thing that a builder picks up: an object with a mesh, or a group that counts as one. Its *bodies*
/// are the objects with meshes that it is made of. A *whole* is what a click takes.
namespace frisket {

/// In tree order, hidden ones too.
ObjectIds allPieces(const Scene& scene);
/// The piece that the object is or lies in. None for an open group and for a prop of the picture.
ObjectId pieceOf(const Scene& scene, ObjectId id);
/// In tree order, hidden ones too. For an object that is no piece, the bodies of all the pieces under it.
ObjectIds bodiesOf(const Scene& scene, ObjectId piece);
/// Whether any of its bodies is.
bool isPieceShown(const Scene& scene, ObjectId piece);

/// What a click on the object selects: the outermost whole round it, but for `entered` and those that hold that.
/// Labels, dimensions and cuts are always taken by themselves.
ObjectId wholeOf(const Scene& scene, ObjectId id, ObjectId entered = ObjectId::None);
/// The same for many, each once and in the order given.
ObjectIds wholesOf(const Scene& scene, ObjectSpan ids, ObjectId entered = ObjectId::None);
/// The nearest whole that holds the object, or none.
ObjectId wholeAround(const Scene& scene, ObjectId id);

} // namespace frisket
