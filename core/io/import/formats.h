#pragma once

#include "core/io/import/common/import_job.h"
#include "core/scene/scene.h"

namespace frisket::importer {

struct Format {
    QString name;
    QStringList extensions; ///< Lower case, without the dot.
    QStringList mimeTypes;  ///< The package's lists are tested against these.
    Reader* read = nullptr;
    /// Patterns for the start of the file. A signature outranks the extension; a likeness stands in for one.
    const char* signature = nullptr;
    const char* likeness = nullptr;
};

/// The one list of what opens, those that hold the most of a model first. The last entry takes all that the others do
/// not.
const std::vector<Format>& formats();
const Format& formatOf(const SideFiles::Path& path, std::string_view bytes);
/// That of STEP, IGES or BREP.
bool hasCadExtension(const QString& path);

/// The cause, with what to do instead, if the file is of a kind that is known and not read.
std::optional<QString> whyNotRead(const SideFiles::Path& path, std::string_view bytes);
/// Whether the first kilobyte, as text, matches. A null pattern never does.
bool startsLike(std::string_view bytes, const char* pattern);
bool hasGeometry(const Scene& scene);

Reader read3mf, readAmf, readAnyGltf, readAsItIs, readDxf, readFbx, readIfc, readVrml, readZip;

} // namespace frisket::importer
