#include "core/scene/kinds/cuts.h"

namespace frisket {

MeshRef sectionMarker() {
    static const MeshRef marker = makeMesh(MeshPart{
        .topology = Topology::Lines,
        .positions = {{-1, -1, 0},
                      {1, -1, 0},
                      {1, 1, 0},
                      {-1, 1, 0},
                      {1, 1, 0.25F},
                      {0.96F, 0.96F, 0.17F},
                      {1.04F, 1.04F, 0.17F}},
        .indices = {0, 1, 1, 2, 2, 3, 3, 0, 2, 4, 4, 5, 4, 6},
    });
    return marker;
}

} // namespace frisket
