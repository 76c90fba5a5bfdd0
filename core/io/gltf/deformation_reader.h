#pragma once

#include "core/animation/deformation.h"
#include "core/io/gltf/source.h"

/// Makes a primitive's skinning and morphing data keep the promises of `Deformation`, with warnings.
namespace frisket::gltf {

/// JOINTS_n and WEIGHTS_n as the file has them, a value for each vertex.
struct StoredInfluences {
    std::vector<glm::vec4> joints;
    std::vector<glm::vec4> weights;
};

/// A vertex that no joint of the skin holds is given to the one past them.
std::vector<Influences> mendedInfluences(Source& source, const std::vector<StoredInfluences>& stored,
                                         std::size_t vertexCount, std::size_t jointCount);

/// Drops the streams that the part lacks, and zeroes offsets that are not finite.
void mendTarget(Source& source, MorphTarget& target, const MeshPart& part);

} // namespace frisket::gltf
