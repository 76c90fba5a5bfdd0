#include "app/file_options.h"

#include "app/console.h"
#include "core/io/model_space.h"
#include "core/io/source_files.h"

#include <QFileInfo>

namespace frisket {
namespace {

constexpr const char* unitNames = "mm|cm|m|in|ft";
constexpr const char* upNames = "y|z";
constexpr const char* qualityNames = "coarse|normal|fine";

} // namespace

std::vector<Option> FileOptions::options() {
    return {{"file-unit", unitNames, Cli::tr("For a file that states none; else it keeps its numbers")},
            {"file-up", upNames, Cli::tr("For a file that does not say which way is up (y; z for STEP and IGES)")},
            {"mesh-quality", qualityNames, Cli::tr("For the curved faces of STEP, IGES and BREP (normal)")}};
}

FileOptions::FileOptions(const Arguments& arguments)
    : quality(arguments.choice<MeshQuality>("mesh-quality", qualityNames)) {
    const std::optional<int> unit = arguments.choice<int>("file-unit", unitNames);
    const std::optional<UpAxis> up = arguments.choice<UpAxis>("file-up", upNames);
    if (unit || up)
        space.emplace(unit ? LengthUnit(*unit + 1) : LengthUnit::None, up);
}

LoadedScene FileOptions::load(const QString& path, bool isLinked) const {
    const MeshQuality chosen = quality.value_or(MeshQuality::Normal);
    LoadedScene loaded = valueOrThrow(isLinked ? loadLinked(path, {}, chosen) : loadFile(path, {}, chosen));
    const QString name = QFileInfo(path).fileName();
    for (const QString& warning : loaded.warnings)
        printWarning(warning.contains(name) ? warning : name + ": " + warning);
    const AssumedSpace assumed = space.value_or(AssumedSpace());
    if (whereUnstated(assumed, loaded).unit != assumed.unit)
        printWarning(Cli::tr("%1 states its own unit, so --file-unit does not apply to it.").arg(name));
    if (assumed.up == UpAxis::Z && !whereUnstated(assumed, loaded).up)
        printWarning(Cli::tr("%1 says which way is up, so --file-up does not apply to it.").arg(name));
    settleSpace(loaded, assumed);
    return loaded;
}

} // namespace frisket
