#pragma once

#include "core/io/import/common/part21.h"

namespace frisket::importer::ifc {

using namespace part21;

/// Whether it is a thing with a place and maybe a shape: a wall, a storey, a chair.
bool isProduct(const File& file, const Entity& entity);

/// Assimp knows IFC2X3 alone. This gives that form of an IFC4 file's spatial tree and shapes.
std::string asIfc2x3(const File& file);

} // namespace frisket::importer::ifc
