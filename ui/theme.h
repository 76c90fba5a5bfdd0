#pragma once

#include "ui/preferences.h"

#include <QColor>
#include <QIcon>

namespace frisket {

/// Sets the application's style, palette and style sheet.
void applyTheme(Theme theme);

/// What the viewport shows where there is nothing, under the theme that was applied.
Color viewportBackground();

/// An icon of `ui/icons`, by its file's base name. It takes its colour from the palette whenever it is drawn.
QIcon icon(const QString& name);

} // namespace frisket
