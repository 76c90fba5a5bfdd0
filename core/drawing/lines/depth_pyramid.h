#pragma once

#include "core/drawing/lines/projector.h"
#include "core/scene/object_id.h"

namespace frisket {

/// What the renderer sees, in rows from the top. It may be finer or coarser than the drawing.
struct IdDepthMap {
    QSize size;
    std::span<const ObjectId> ids;
    std::span<const float> depths;
};

/// Between a drawing's pixels and a map's. They have the same centre, and their heights span the same.
class IdDepthScale {
public:
    IdDepthScale() = default;
    IdDepthScale(const IdDepthMap& idDepth, const glm::dvec2& drawingSize)
        : m_factor(idDepth.size.height() / drawingSize.y),
          m_shift(0.5 * (glm::dvec2(idDepth.size.width(), idDepth.size.height()) - m_factor * drawingSize)) {}

    double factor() const { return m_factor; }
    glm::dvec2 toMap(const glm::dvec2& pixel) const { return m_factor * pixel + m_shift; }
    glm::dvec2 toDrawing(const glm::dvec2& pixel) const { return (pixel - m_shift) / m_factor; }

private:
    double m_factor = 1;
    glm::dvec2 m_shift{0};
};

/// A hierarchical z-buffer (Greene, Kass and Miller 1993): how far one can see in each part of the picture, so that
/// what is well hidden need not be looked at.
class DepthPyramid {
public:
    /// It hides nothing.
    DepthPyramid() = default;
    /// `isOpaque` is indexed by id.
    DepthPyramid(const IdDepthMap& idDepth, const std::vector<bool>& isOpaque, const Projector& projector);

    /// Nothing that is less near shows between these two corners.
    double nearnessWithin(const glm::dvec2& low, const glm::dvec2& high) const;
    bool hides(const Box& screenBounds) const {
        return screenBounds.max.z < nearnessWithin(screenBounds.min, screenBounds.max);
    }

private:
    struct Level {
        glm::ivec2 size;
        std::vector<float> nearness;
    };

    IdDepthScale m_scale;
    std::vector<Level> m_levels; ///< Each has the least of four of the one before.
};

} // namespace frisket
