#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// Whether it is a name that a program gives to whatever its user did not name, such as Body1, SOLID or 34.
bool isPlaceholderName(const QString& name);
/// "Bolt" for "Bolt.001", "Bolt001" and "Bolt (2)".
QString withoutCopyMark(QString name);

struct PieceName {
    QString text;
    bool isBorrowed = false; ///< From a group above it, as its own says nothing.
};

/// What the parts list calls the object: its product's name or its own, or else the nearest meaningful one above it.
PieceName partNameOf(const Scene& scene, ObjectId id);
/// Such as R1: its own, or that of a group which holds nothing else. Empty for none.
QString instanceNameOf(const Scene& scene, ObjectId id);
/// What a label with no text says: its instance name, or else its own. A CAD product's placeholder gives way.
QString nameOfPiece(const Scene& scene, ObjectId id);

} // namespace frisket
