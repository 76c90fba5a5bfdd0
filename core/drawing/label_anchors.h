#pragma once

#include "core/scene/object_id.h"

#include <QPoint>
#include <QRect>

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

/// A spot for each object that shows outside `covered`. Of the pixels that lie nearly as deep inside it as any, it is
/// the one nearest to the model's outline, so that leaders are short.
std::unordered_map<ObjectId, Spot> findSpots(const IdImage& image, std::span<const QRect> covered = {});

/// Where what shows begins and ends, in each row from the top.
std::vector<QPointF> outlineOf(const IdImage& image);

} // namespace frisket
