#pragma once

#include "core/progress.h"
#include "core/scene/scene_settings.h"
#include "render/view.h"

#include <QStringList>

namespace frisket {

class Renderer;
class Scene;

/// Paths to write; an empty one is skipped.
struct PicturePaths {
    QString picture; ///< By its extension: SVG, PDF or an image format; PNG if it names none.
    QString ids;     ///< PNG, with `id = R * 65536 + G * 256 + B`.
    QString depth;   ///< PFM.
};

/// What only an SVG or a PDF has.
struct DrawingOptions {
    bool hasFills = false;
    std::optional<double> scale; ///< A length on paper over the real one. It takes an orthographic view and a unit.
};

struct PictureRequest {
    PicturePaths paths;
    DrawingOptions drawing;
    std::optional<Color> background; ///< In place of the view's, and of the one that another look brings with it.
    /// Each saved view, with what it remembers: a page of a PDF, or else files with its name added to theirs.
    bool takesAllViews = false;
    /// With `takesAllViews`, what is to hold whatever a view remembers. May be empty.
    std::function<void(Scene&)> amend;
};

struct WrittenPictures {
    QStringList paths;
    QStringList notes; ///< For the user: what a drawing simplifies or leaves out.
};

/// Whether the path names an SVG or a PDF.
bool isDrawingPath(const QString& path);

/// Whether a view can be drawn to scale; the error says why not.
Result<> checkScale(const Camera& camera, LengthUnit unit);

/// Every file that `writePictures` would write, pictures first.
QStringList pathsToWrite(const Scene& scene, const PictureRequest& request);

/// Draws and writes every kind of picture. No file is replaced until all have been written, and only one picture is
/// in memory at a time. It needs the renderer's context to be current, on any thread.
Result<WrittenPictures> writePictures(Renderer& renderer, const Scene& scene, const View& view,
                                      const Highlights& highlights, const PictureRequest& request,
                                      const Progress& progress = {});

} // namespace frisket
