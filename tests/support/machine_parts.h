#pragma once

#include "core/scene/primitives.h"

/// Plates, screws and the like, upright along y, with real holes.
namespace frisket::test {

/// A block less some boxes, as one closed mesh.
Object milled(const QString& name, const Box& block, const std::vector<Box>& pockets = {});
/// A square hole along y through everything, for `milled`.
Box holeAt(double x, double z, double width);

/// From points (radius, y) that run anticlockwise round its section.
Object turned(const QString& name, const glm::dvec3& place, const std::vector<glm::dvec2>& outline, int sides = 24);
/// These stand on `foot`.
Object pin(const QString& name, const glm::dvec3& foot, double diameter, double length);
Object ring(const QString& name, const glm::dvec3& foot, double bore, double diameter, double height, int sides = 24);
/// It hangs from the underside of its head, which is twice as wide as its shank.
Object screw(const QString& name, const glm::dvec3& seat, double diameter, double length);

} // namespace frisket::test
