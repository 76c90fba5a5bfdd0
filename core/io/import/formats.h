#pragma once

#include "core/io/import/common/import_job.h"
#include "core/scene/scene.h"

namespace frisket::importer {

/// Errors give the cause only. Dropping the file early frees its memory.
using Reader = Result<Scene>(LocalFile file, ImportJob& job);

struct Format {
    QString name;
    QStringList extensions; ///< Lower case, without the dot.
    QStringList mimeTypes;  ///< The package's lists are tested against these.
    Reader* read = nullptr;
    /// Patterns for the start of the file. A signature outranks the extension; a likeness stands in for one.
    const char* signature = nullptr;
    const char* likeness = nullptr;
};

/// The one list of what opens. The last entry takes all that the others do not.
const std::vector<Format>& formats();
const Format& formatOf(const SideFiles::Path& path, std::string_view bytes);

Reader readAnyGltf;

} // namespace frisket::importer
