#pragma once

#include "core/io/gltf/node_tree.h"

namespace frisket::gltf {

/// Refuses a file whose shapes or images need an extension that Frisket lacks.
void checkRequiredExtensions(const Source& source);

/// Whether an extension on a material can be passed on as it is: the reader does not take it in, and it refers to
/// nothing in the file that is left behind.
bool canPassOn(const Source& source, std::string_view name, Json value, std::size_t textureCount);

/// Warns of all that the file holds and the scene made from it does not.
void noteLosses(Source& source, const NodeTree& tree, const Scene& scene);

} // namespace frisket::gltf
