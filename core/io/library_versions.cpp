#include "core/io/library_versions.h"

#include <assimp/version.h>
#include <draco/core/draco_version.h>
#include <meshoptimizer.h>
#include <pugixml.hpp>

namespace frisket {

QList<std::pair<QString, QString>> libraryVersions() {
    const auto fromNumber = [](int version) { return QString::asprintf("%d.%d", version / 1000, version % 1000 / 10); };
    return {{"Assimp", QString::asprintf("%u.%u.%u", aiGetVersionMajor(), aiGetVersionMinor(), aiGetVersionPatch())},
            {"Draco", static_cast<const char*>(draco::kDracoVersion)},
            {"meshoptimizer", fromNumber(MESHOPTIMIZER_VERSION)},
            {"pugixml", fromNumber(PUGIXML_VERSION)}};
}

} // namespace frisket
