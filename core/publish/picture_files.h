#pragma once

#include "core/publish/picture_source.h"

namespace frisket {

/// Paths to write; an empty one is skipped.
struct PicturePaths {
    QString picture; ///< By its extension: SVG, PDF or an image format; PNG if it names none.
    QString ids;     ///< PNG, with `id = R * 65536 + G * 256 + B`.
    QString depth;   ///< PFM.
};

struct PictureRequest {
    PicturePaths paths;
    DrawingOptions drawing;
    std::optional<Color> background; ///< In place of the view's, and of the one that another look brings with it.
    /// Each saved view, with what it remembers: a page of a PDF, or else files with its name added to theirs.
    bool takesAllViews = false;
    /// With `takesAllViews`, what is to hold whatever a view remembers. May be empty.
    std::function<void(Scene&)> amend;
    std::optional<Legend> legend; ///< In a band under the picture, which makes that taller. A drawing then has fills.
};

struct WrittenPictures {
    QStringList paths;
    QStringList notes; ///< For the user: what a drawing simplifies or leaves out.
};

/// Whether the path names an SVG or a PDF.
bool isDrawingPath(const QString& path);

/// Every file that `writePictures` would write, pictures first.
QStringList pathsToWrite(const Scene& scene, const PictureRequest& request);

/// Draws and writes every kind of picture. No file is replaced until all have been written, and only one picture is
/// in memory at a time.
Result<WrittenPictures> writePictures(const PictureSource& source, const Scene& scene, const PictureRequest& request,
                                      const Progress& progress = {});

} // namespace frisket
