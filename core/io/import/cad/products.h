#pragma once

#include "core/io/import/common/assembly.h"

/// Which of a CAD file's objects are pieces, and what they are called.
namespace frisket::importer {

/// Gives `product` what its file says of it, less what only repeats its name. Its bodies become one piece, unless they
/// are plainly separate things. If it also has components, its own bodies are a piece beside those.
///
/// Some writers make a nameless component of each body. Under the file's root, though, those are the assembly's parts.
void describeProduct(Assembly& product, const Product& written, bool areComponentsParts, const ModelSpace& space);

/// Notes what one use of a product is called, unless that is only the product's name with a running number.
void nameInstance(Assembly& instance, const QString& name);

} // namespace frisket::importer
