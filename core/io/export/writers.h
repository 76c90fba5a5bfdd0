#pragma once

#include "core/io/export/flatten.h"
#include "core/io/work_meter.h"

namespace frisket::exporting {

/// What a format's writer is given.
struct ExportJob {
    const Scene& scene; ///< All of it is to be written.
    LengthUnit shownIn; ///< The unit of the scene that it was taken from.
    const std::vector<PlacedPart> parts;
    const QString& path;
    const Progress& progress;
    QStringList& notes;
};

Result<> write3mf(ExportJob& job);
Result<> writeObj(ExportJob& job);
Result<> writePly(ExportJob& job);
Result<> writeStl(ExportJob& job);

/// Adds a note whose `%1` names the first of the objects, and counts the rest. Nothing, if there are none.
void noteObjects(ExportJob& job, const QString& text, const QStringList& names);
/// For the objects whose faces were turned to look away from their material.
void noteReversedFaces(ExportJob& job, const QStringList& names);

/// A step for each vertex and for each index.
inline WorkMeter meterFor(const std::vector<PlacedPart>& parts, const Progress& progress) {
    std::size_t steps = 0;
    for (const PlacedPart& placed : parts)
        steps += placed.part.positions.size() + placed.part.indices.size();
    return {progress, steps};
}

inline bool hasTexture(const Material& material) {
    return std::any_of(material.textures.begin(), material.textures.end(),
                       [](const Texture& texture) { return texture.image != nullptr; });
}

inline bool anyPart(const std::vector<PlacedPart>& parts, const auto& test) {
    return std::any_of(parts.begin(), parts.end(), test);
}

/// Whether it looks any different from what has no material at all.
inline bool isColored(const PlacedPart& placed) {
    return !placed.part.colors.empty() || placed.material.baseColor != Material{}.baseColor;
}

} // namespace frisket::exporting
