#pragma once

#include "core/publish/picture_source.h"
#include "core/scene/workspace.h"
#include "render/view.h"
#include "ui/widgets/prompts.h"

namespace frisket {

/// All formats, with this one first.
QList<FileKind> pictureKinds(PictureFormat preferred);

using PictureCallback = std::function<void(const PictureOptions&)>;

/// What the window shows.
struct PictureSubject {
    Camera camera;
    QSize shape; ///< In pixels: the picture frame's, or else the viewport's.
    bool isFramed = false;
    QString viewsNote; ///< Shown while all saved views are to be exported.
};

void askForPicture(QWidget* parent, const PictureOptions& initial, const PictureSubject& subject,
                   const SceneSettings& settings, const PictureCallback& save, const PictureCallback& copy);

} // namespace frisket
