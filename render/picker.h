#pragma once

#include "render/picking/feature_pick.h"

class QPolygon;

namespace frisket {

class AnnotationLayer;

/// Says what lies under the pointer, in a box or in a lasso. Pixels count from the top left.
class Picker {
public:
    /// `tileSide` is that of the pictures that its picks must match; 0 for a window's, which is never tiled. Labels
    /// take clicks only if it is given the `annotations` of the window that has placed them.
    explicit Picker(std::shared_ptr<SceneCache> cache, int tileSide = defaultTileSide,
                    std::shared_ptr<AnnotationLayer> annotations = {});

    /// What a click selects. Within `radius`, a line or point wins over a surface, and anything over nothing.
    /// Objects in `ignored`, with all under them, are treated as absent.
    std::optional<Hit> pick(const Scene& scene, const View& view, QPoint pixel, int radius = 0, ObjectSpan ignored = {},
                            LockedObjects locked = LockedObjects::Taken);
    /// Every object under the pixel: what a click selects, then those behind it, nearest first.
    std::vector<Hit> pickAll(const Scene& scene, const View& view, QPoint pixel, int radius = 0);
    /// The corner, edge, circle or face that the measuring tool takes; null on nothing.
    FeatureRef pickFeature(const Scene& scene, const View& view, QPoint pixel, int radius, ObjectSpan ignored = {});
    /// The objects with a pixel in the box or the lasso, in order of id.
    ObjectIds pickBox(const Scene& scene, const View& view, QRect box, Reach reach,
                      LockedObjects locked = LockedObjects::Taken);
    ObjectIds pickLasso(const Scene& scene, const View& view, const QPolygon& lasso, Reach reach,
                        LockedObjects locked = LockedObjects::Taken);
    Probe probe(const Scene& scene, const View& view, QPoint pixel);

private:
    enum class NearMisses : std::uint8_t { OfAnything, OfLinesAndPoints };
    struct Found {
        Hit hit;
        bool isNearMissOfSurface = false;
    };

    std::vector<Hit> annotationsAt(const View& view, QPoint pixel, int radius, ObjectSpan ignored);
    std::optional<Found> nearest(const View& view, const Eye& eye, std::span<const BodyIndex> candidates, QPoint pixel,
                                 int radius, NearMisses nearMisses);
    /// `lasso` may be null, for the whole box.
    ObjectIds pickArea(const Scene& scene, const View& asked, QRect box, const QPolygon* lasso, Reach reach,
                       LockedObjects locked);

    std::shared_ptr<SceneCache> m_cache;
    std::shared_ptr<AnnotationLayer> m_annotations;
    IdBuffer m_idBuffer;
    FeaturePicker m_features;
};

} // namespace frisket
