#pragma once

#include "core/progress.h"

#include <span>
#include <string>

class QIODevice;

namespace frisket::exporting {

struct ZipMember {
    std::string name; ///< UTF-8, with no slash in front.
    std::string bytes;
};

/// The same members always give the same bytes.
Result<> writeZip(std::span<const ZipMember> members, QIODevice& device, const Progress& progress = {});

} // namespace frisket::exporting
