#pragma once

#include "core/scene/object_id.h"

#include <QPoint>
#include <QRect>

#include <array>
#include <unordered_map>

namespace frisket {

/// Which object shows at each pixel, in rows from the top.
struct IdImage {
    QSize size;
    ObjectSpan ids;
};

/// A pixel well inside what shows of an object.
struct Spot {
    QPoint pixel;
    double clearance = 0; ///< Pixels to the nearest that is not the object's.
};

/// By id. Empty for all objects.
using WantedObjects = std::vector<bool>;

/// A spot for each wanted object that shows outside `covered`. Of the pixels that lie nearly as deep inside it as any,
/// it is the one nearest to the model's outline, so that leaders are short.
std::unordered_map<ObjectId, Spot> findSpots(const IdImage& image, std::span<const QRect> covered = {},
                                             const WantedObjects& wanted = {});

/// What shows of an object.
struct Region {
    struct Rim {
        QPoint pixel;
        QPointF outward; ///< Of unit length.
    };

    double area = 0; ///< In pixels.
    Spot deepest;
    bool isSmall = false; ///< A dot would hide too much of it.
    /// Where a leader can end that comes from each of eight sides: at the edge of a small region, and else a little
    /// inside it.
    std::array<Rim, 8> rims;
};

/// Of each wanted object that shows outside `covered`. `dotRadius` is in pixels, with the dot's halo.
std::unordered_map<ObjectId, Region> findRegions(const IdImage& image, std::span<const QRect> covered, double dotRadius,
                                                 const WantedObjects& wanted = {});

/// Where what shows begins and ends, in each row from the top.
std::vector<QPointF> outlineOf(const IdImage& image);

} // namespace frisket
