#pragma once

#include "core/publish/picture_files.h"

namespace frisket {

enum class ManualFormat : std::uint8_t { Pdf, Html, Markdown, Animation };

/// By the path's extension, in any letter case.
std::optional<ManualFormat> manualFormatOf(const QString& path);

/// Writes the manual of a scene's steps, in the format that the path names. `name` is its title unless the scene has
/// one. No file is replaced until all have been written; then the pictures that only an earlier Markdown manual at
/// that path showed are removed. The source may have any size and camera, and has a pixel ratio of 1.
Result<WrittenPictures> writeManual(const PictureSource& source, const Scene& scene, const QString& name,
                                    const QString& path, const Progress& progress = {});

/// For the user. Empty if every piece is in a step.
QString noteOnPiecesInNoStep(const Scene& scene);

} // namespace frisket
