#pragma once

#include "core/drawing/labels.h"
#include "core/drawing/lines/depth_pyramid.h"
#include "render/picking/picks.h"
#include "render/view.h"

#include <QTransform>

namespace frisket {

class IdBuffer;

/// Finds where the parts of labels show, in an id map of bounded size that it can read a band at a time.
class AnchorSearch {
public:
    AnchorSearch(const Scene& scene, ObjectIds labels, const View& view);

    bool hasReadAll() const { return m_nextRow == m_view.size.height(); }
    /// Reads up to this many more rows. The id buffer's scene must be the one given.
    void read(IdBuffer& idBuffer, int rows);

    /// These need all to be read, and speak of the view's logical pixels. No anchor lies in `covered`.
    std::vector<AnchoredLabel> anchors(const Scene& scene, std::span<const QRectF> covered) const;
    std::vector<QPointF> outline() const;
    /// `lines` are drawn over the picture.
    ClutterMap clutter(const Scene& scene, std::span<const QLineF> lines) const;
    IdDepthMap seen() const { return {m_map.size, m_map.ids, m_map.depths}; }

private:
    LabelAnchor anchorAt(const IdMap& map, ObjectId seen, const Spot& spot) const;
    // Each serves the labels that have no anchor yet.
    void addSpots(const Scene& scene, const IdMap& map, std::span<const QRect> covered,
                  std::vector<AnchoredLabel>& labels) const;
    void addRims(const Scene& scene, const IdMap& map, std::span<const QRect> covered,
                 std::vector<AnchoredLabel>& labels) const;

    ObjectIds m_labels;
    View m_view;         ///< Each of its pixels is the middle one of a square of the real view's.
    QTransform m_toView; ///< From its pixels to the real view's logical ones.
    IdMap m_map;
    IdMap m_ghosts; ///< Those in front of all else, which `m_map` sees through. Empty if no label is on a ghost.
    int m_nextRow = 0;
};

} // namespace frisket
