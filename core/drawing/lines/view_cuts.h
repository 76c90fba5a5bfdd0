#pragma once

#include "core/drawing/lines/projector.h"
#include "core/geometry/triangle_tree.h"
#include "core/scene/scene.h"

#include <span>

/// All that takes geometry away, in view space.
namespace frisket {

/// Convex and flat.
using Polygon = std::vector<glm::dvec3>;
using Line = std::array<glm::dvec3, 2>;

/// A convex region that is removed.
struct Cut {
    enum class Kind : std::uint8_t { Frame, Section, Cutter };

    struct Wall {
        Triangle corners;            ///< Anticlockwise from outside the cutter.
        std::array<bool, 3> isSharp; ///< The side that starts at each corner.
    };

    Kind kind = Kind::Frame;
    std::vector<Plane> planes; ///< The region is on the positive side of all.
    /// The rest is a cutter's.
    MeshRef mesh;
    glm::dmat4 toView{1};
    Box bounds;
    std::vector<Wall> walls;
};

/// The scene's sections and cutters, grown by a hair so that faces which lie in them go; then the picture's frame.
std::vector<Cut> findCuts(const Scene& scene, const Projector& projector);

/// The cuts that can touch one object.
class CutClipper {
public:
    /// `toView` takes the box into view space.
    CutClipper(std::span<const Cut> cuts, const Box& box, const glm::dmat4& toView, bool isExempt);

    bool removesAll() const { return m_removesAll; }
    bool removesNothing() const { return m_cuts.empty(); }
    /// Without the frame.
    std::span<const Cut* const> cuts() const { return std::span(m_cuts).first(m_cutCount); }

    /// A quick test, which may err towards true.
    bool touches(const Triangle& triangle) const;
    std::vector<Polygon> keep(Polygon polygon) const;
    std::vector<Line> keep(const Line& line, const Cut* ignored = nullptr) const;
    /// The lines along which sections and cutters cut the triangle, as far as they are kept.
    std::vector<Line> rimsOf(const Triangle& triangle) const;

private:
    std::vector<const Cut*> m_cuts;
    std::size_t m_cutCount = 0;
    bool m_removesAll = false;
};

} // namespace frisket
