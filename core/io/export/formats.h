#pragma once

#include "core/io/export/flatten.h"
#include "core/io/work_meter.h"

/// Each writes its files atomically, and adds a note for each kind of thing in the pieces that it cannot hold.
/// They may throw `WorkMeter::Cancelled`.
namespace frisket::exporting {

Result<> writeObj(const std::vector<Piece>& pieces, const QString& path, QStringList& notes, const Progress& progress);
Result<> writePly(const std::vector<Piece>& pieces, const QString& path, QStringList& notes, const Progress& progress);
Result<> writeStl(const std::vector<Piece>& pieces, const QString& path, QStringList& notes, const Progress& progress);

/// A step for each vertex and for each index.
inline WorkMeter meterFor(const std::vector<Piece>& pieces, const Progress& progress) {
    std::size_t steps = 0;
    for (const Piece& piece : pieces)
        steps += piece.part.positions.size() + piece.part.indices.size();
    return {progress, steps};
}

inline bool hasTexture(const Material& material) {
    return std::any_of(material.textures.begin(), material.textures.end(),
                       [](const Texture& texture) { return texture.image != nullptr; });
}

inline bool anyPiece(const std::vector<Piece>& pieces, const auto& test) {
    return std::any_of(pieces.begin(), pieces.end(), test);
}

/// Whether it looks any different from what has no material at all.
inline bool isColored(const Piece& piece) {
    return !piece.part.colors.empty() || piece.material.baseColor != Material{}.baseColor;
}

} // namespace frisket::exporting
