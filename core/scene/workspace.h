#pragma once

#include "core/scene/camera.h"

#include <QSize>

#include <optional>

namespace frisket {

enum class PictureFormat : std::uint8_t { Png, Svg, Pdf };

/// What the user chose for the last exported picture.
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
    bool hasFills = false;       ///< In a drawing.
    std::optional<double> scale; ///< Of a drawing: a length on paper over the real one.

    bool operator==(const PictureOptions&) const = default;
};

/// How the window was left. It is saved with the scene, but changing it is no edit.
struct Workspace {
    Camera camera;
    std::optional<std::size_t> shownView; ///< An index into the scene's views.
    PictureOptions picture;
    bool showsPictureFrame = false;

    bool operator==(const Workspace&) const = default;
};

} // namespace frisket
