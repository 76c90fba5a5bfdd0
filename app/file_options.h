#pragma once

#include "app/arguments.h"
#include "core/io/load.h"

namespace frisket {

/// The options that say how to read a model.
struct FileOptions {
    static std::vector<Option> options();
    explicit FileOptions(const Arguments& arguments);

    /// Prints the file's warnings, and throws if it does not load.
    /// With `isLinked`, a model becomes the source of its scene.
    LoadedScene load(const QString& path, bool isLinked = false) const;

    std::optional<AssumedSpace> space;
    std::optional<MeshQuality> quality;
};

} // namespace frisket
