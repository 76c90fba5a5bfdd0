#pragma once

#include "core/publish/picture_source.h"
#include "render/view.h"
#include "ui/widgets/prompts.h"

namespace frisket {

enum class PictureFormat : std::uint8_t { Png, Svg, Pdf };

struct PictureOptions {
    PictureFormat format = PictureFormat::Png;
    QSize size; ///< Invalid for the viewport's.
    bool keepsShape = true;
    bool isTransparent = false;
    bool showsOutlines = true;
    bool scalesLines = true; ///< Outlines, lines and points are as thick for the picture's size as in the viewport.
    bool showsGrid = false;
    bool writesIds = false;
    bool writesDepth = false;
    bool takesAllViews = false;
    DrawingOptions drawing;
};

/// All formats, with this one first.
QList<FileKind> pictureKinds(PictureFormat preferred);

using PictureCallback = std::function<void(const PictureOptions&)>;

void askForPicture(QWidget* parent, const PictureOptions& initial, const View& viewport, const SceneSettings& settings,
                   const PictureCallback& save, const PictureCallback& copy);

} // namespace frisket
