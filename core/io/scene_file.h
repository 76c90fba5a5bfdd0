#pragma once

#include "core/io/load.h"
#include "core/progress.h"

#include <QByteArrayView>

class QIODevice;

namespace frisket {

constexpr int sceneFormatVersion = 3;

/// Writes the whole scene as a `.frisket` file, a binary glTF, for the editor to read back: it has none of the copies
/// of images that `saveScene` adds for other programs. The device need not seek. Errors give the cause only.
Result<> writeSceneFile(const Scene& scene, QIODevice& device);

/// Writes atomically: on any failure, or if cancelled, the old file stays whole. Errors name the file.
Result<> saveScene(const Scene& scene, const QString& path, const Progress& progress = {});

/// Gives the bytes of the side file that a URI names, as the URI is written in the model.
using SideFileReader = std::function<Result<QByteArray>(const QString& uri)>;

/// Whether a file's bytes may be handed to the libraries that decode images and compressed meshes.
enum class Decoders : std::uint8_t { Allowed, Forbidden };

/// Reads a scene file or any glTF 2, binary or UTF-8 text. Errors give the cause only.
/// Without `sideFiles`, nothing outside `bytes` is read.
Result<LoadedScene> readGltf(QByteArrayView bytes, const SideFileReader& sideFiles = {},
                             Decoders decoders = Decoders::Allowed);

} // namespace frisket
