#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// 1 for `None`, which takes numbers as they are.
double metresPer(LengthUnit unit);
/// Such as "mm". Empty for `None`.
QString symbolOf(LengthUnit unit);
/// Such as "Millimetres".
QString nameOf(LengthUnit unit);
/// By its symbol, its English name, or the marks for inches and feet.
std::optional<LengthUnit> unitNamed(const QString& word);

/// From a file's numbers to metres with y up, and back.
glm::dmat4 toScene(FileSpace space);
glm::dmat4 fromScene(FileSpace space);

/// Turns and evenly scales everything about the origin: the objects, the named views, and settings that are lengths.
void transformScene(Scene& scene, const glm::dmat4& change);

} // namespace frisket
