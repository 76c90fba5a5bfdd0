#pragma once

#include "core/io/load.h"

#include <QStringList>

#include <functional>

class QDialog;
class QWidget;

namespace frisket {

enum class ImportAxis : std::uint8_t { Y, Z, X };

/// What is being imported.
struct ImportSubject {
    QString title;
    // These two are what the files are taken to be in. None where they all state it, and then it is not asked for.
    std::optional<LengthUnit> unit;
    std::optional<UpAxis> up;
    UpAxis upAsRead = UpAxis::Y;
    bool hasCurvedFaces = false;
    bool isDropped = false;
    bool hasLights = false;
};

struct ImportChoice {
    // These two are for the files that state none, and are none until the user chooses.
    std::optional<LengthUnit> unit;
    std::optional<ImportAxis> up;
    double scale = 1;
    bool keepsPlace = false; ///< The models stay where their files have them.
    MeshQuality quality = MeshQuality::Normal;
};

struct ImportedSize {
    glm::dvec3 lengths{0};              ///< In scene units, along the world's axes.
    LengthUnit unit = LengthUnit::None; ///< To show them in.
};

struct ImportCallbacks {
    /// Puts the models in the scene: at once, and again with each change.
    std::function<Result<ImportedSize>(const ImportChoice&)> preview;
    std::function<void(const ImportedSize&)> accepted;
    std::function<void()> cancelled;
};

/// Shows the models' size, which can be typed over, and asks for what their files leave open. For a drop, the
/// window stays usable meanwhile.
QDialog* askForImport(QWidget* parent, const ImportSubject& subject, const ImportChoice& initial,
                      const ImportCallbacks& callbacks);

/// In the order of `MeshQuality`.
QStringList meshQualityNames();

} // namespace frisket
