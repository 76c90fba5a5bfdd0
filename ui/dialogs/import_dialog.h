#pragma once

#include "core/io/load.h"

#include <QStringList>

#include <functional>

class QWidget;

namespace frisket {

struct ImportChoice {
    /// Takes the files' numbers to metres with y up.
    glm::dmat4 placement{1};
    MeshQuality quality = MeshQuality::Normal;
};

/// Asks for the files' unit and up axis, starting from `space`, and for how finely to mesh CAD files.
void askForImport(QWidget* parent, const QStringList& paths, FileSpace space, MeshQuality quality,
                  const std::function<void(const ImportChoice&)>& chosen);

/// In the order of `MeshQuality`.
QStringList meshQualityNames();

} // namespace frisket
