#pragma once

#include "core/scene/space.h"

#include <QStringList>

#include <functional>

class QWidget;

namespace frisket {

/// Asks for the files' unit and up axis, and gives the transform that takes them to metres with y up.
void askForPlacement(QWidget* parent, const QStringList& paths, const std::function<void(const glm::dmat4&)>& chosen);

} // namespace frisket
