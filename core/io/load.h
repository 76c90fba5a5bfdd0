#pragma once

#include "core/progress.h"
#include "core/scene/scene.h"

#include <QStringList>

namespace frisket {

/// What a model's file said of itself.
struct ModelSource {
    QString format; ///< Such as "STL" or "3MF". For an archive, that of the first model in it.
    /// The length of the file's unit. With one, the scene is in metres; without, it keeps the file's numbers.
    std::optional<double> metresPerUnit;
    bool isUpright = false; ///< The format or the file says which way is up, and that is y now.
    bool isCad = false;     ///< 3MF, AMF, STEP or IGES: parts that go back out in millimetres with z up.
    /// Where it is not upright, the file's axis that is y now. STEP and IGES are read as z up.
    UpAxis upAsRead = UpAxis::Y;
    std::optional<UpAxis> writersUp; ///< The usual one in the program that wrote the file.
};

/// What a model is taken to be in, where its file does not say. The default leaves it as it was read.
struct AssumedSpace {
    AssumedSpace(LengthUnit fileUnit = LengthUnit::None, std::optional<UpAxis> fileUp = {})
        : unit(fileUnit), up(fileUp) {}
    AssumedSpace(FileSpace space) : unit(space.unit), up(space.up) {}

    FileSpace of(const ModelSource& source) const { return {unit, up.value_or(source.upAsRead)}; }
    bool operator==(const AssumedSpace&) const = default;

    LengthUnit unit;
    std::optional<UpAxis> up;
};

/// How closely triangles follow the curved faces of STEP, IGES and BREP.
enum class MeshQuality : std::uint8_t { Coarse, Normal, Fine };

struct LoadedScene {
    Scene scene;
    QStringList warnings;     ///< What was mended or not kept.
    bool isSceneFile = false; ///< One of the editor's own files, with its settings; Save may write over it.
    ModelSource source;       ///< Empty for a `.frisket` file.
};

/// Reads a scene file or plain glTF, or any other model in a child process. It blocks, and can run on any thread.
/// Errors name the file. Ids are the same each time.
Result<LoadedScene> loadFile(const QString& path, const Progress& progress = {},
                             MeshQuality quality = MeshQuality::Normal);

/// Lower case, without the dot.
QStringList loadableExtensions();

/// Call first in `main` of any program that loads files. In the child process that `loadFile` starts, it does the
/// import and returns the exit code; elsewhere it returns nothing.
std::optional<int> runImportWorkerIfAsked(int argc, char** argv);

} // namespace frisket
