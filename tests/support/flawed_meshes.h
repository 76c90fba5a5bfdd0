#pragma once

#include "core/scene/mesh.h"

namespace frisket::test {

/// A cube from -1 to 1 with one of the faults that real meshes have.
struct FlawedCube {
    const char* name;
    std::vector<MeshPart> parts;
    bool isHollow = false; ///< From -0.5 to 0.5.
};
std::vector<FlawedCube> flawedCubes();

/// Each side is a grid of its own. They come in the order -x, +x, -y, +y, -z, +z, with `cells` squared quads each.
MeshPart gridBox(const Box& box, std::array<int, 6> cells = {4, 4, 4, 4, 4, 4});

/// The lower half of a ball of radius 1, facing outwards.
MeshPart halfBall(int segments = 32);

MeshPart upsideDown(MeshPart part);
MeshPart reversed(MeshPart part);
MeshPart joined(MeshPart first, const MeshPart& second);

} // namespace frisket::test
