#pragma once

#include "core/publish/picture_source.h"
#include "core/scene/workspace.h"
#include "render/view.h"
#include "ui/widgets/prompts.h"

namespace frisket {

/// All formats, with this one first.
QList<FileKind> pictureKinds(PictureFormat preferred);

using PictureCallback = std::function<void(const PictureOptions&)>;

/// `viewsNote` is shown while all saved views are to be exported.
void askForPicture(QWidget* parent, const PictureOptions& initial, const View& viewport, const SceneSettings& settings,
                   const QString& viewsNote, const PictureCallback& save, const PictureCallback& copy);

} // namespace frisket
