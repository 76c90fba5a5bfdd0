#pragma once

#include "core/drawing/drawing.h"
#include "core/progress.h"
#include "core/scene/scene.h"

namespace frisket {

/// What changes from one picture to the next.
struct Shot {
    const Scene& scene;
    std::optional<Camera> camera; ///< In place of the source's own.
    Color background;
    std::optional<QSize> size; ///< In place of the source's own.
};

/// What only an SVG or a PDF has.
struct DrawingOptions {
    bool hasFills = false;
    std::optional<double> scale; ///< A length on paper over the real one. It takes an orthographic view and a unit.
};

/// Whether a view can be drawn to scale; the error says why not.
Result<> checkScale(const Camera& camera, LengthUnit unit);

/// What shows at each pixel, in rows from the top.
struct PixelMaps {
    QSize size;
    ObjectIds ids;
    std::vector<float> depths; ///< Along the view axis in scene units; 0 for nothing.
};

/// Draws pictures for those that write them. `render` implements it.
class PictureSource {
public:
    virtual ~PictureSource() = default;

    /// The one that was chosen for the scene in its own look.
    virtual Color background() const = 0;
    /// Of the plain look, where none was chosen for it.
    virtual Color defaultBackground() const = 0;

    virtual Result<QImage> picture(const Shot& shot, const Progress& progress) const = 0;
    /// Exactly as `picture` places them.
    virtual Result<Annotations> annotations(const Shot& shot) const = 0;
    virtual Result<PixelMaps> maps(const Shot& shot, bool withDepths, const Progress& progress) const = 0;
    /// The lines look as paths, with its labels and dimensions. It appends to `notes` what it simplifies or leaves out.
    virtual Result<Drawing> drawing(const Shot& shot, const DrawingOptions& options, QStringList& notes,
                                    const Progress& progress) const = 0;
};

} // namespace frisket
