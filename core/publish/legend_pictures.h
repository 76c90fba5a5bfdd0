#pragma once

#include "core/publish/picture_source.h"

class QImage;

/// Pictures whose colours a legend explains. Its band goes under them, and makes them taller.
namespace frisket {

void addLegend(QImage& picture, const Legend& legend);

/// A line drawing that is filled with the legend's colours.
Result<Drawing> drawWithLegend(const PictureSource& source, const Shot& shot, const Legend& legend, QStringList& notes,
                               const Progress& progress);

} // namespace frisket
