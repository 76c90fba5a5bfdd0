#pragma once

#include "core/drawing/lines/depth_pyramid.h"
#include "core/drawing/lines/shapes.h"
#include "core/drawing/lines/view_cuts.h"
#include "core/geometry/creases.h"
#include "core/geometry/volume.h"

namespace frisket {

/// Whether a drawing shows the object's mesh.
bool isDrawn(const Scene& scene, ObjectId id);
Layer layerOf(const Object& object, std::size_t part);
/// That of its edges: the most solid of its parts'.
Layer layerOf(const Object& object);

/// Turns objects into the faces and edges that are left of them after the cuts, within the picture.
class ShapeFinder {
public:
    static constexpr double leastLegible = 0.5; ///< Below this legibility all of an object's lines are details.

    /// `pixelRatio` scales the lines and the hatching.
    ShapeFinder(const Scene& scene, const Projector& projector, double pixelRatio);

    /// Leaves out faces that the occluders hide; and such edges, unless hidden lines are wanted.
    void add(ObjectId id, const DepthPyramid& occluders, Shapes& shapes);
    /// A line in world space that no cut touches.
    void addUncut(const Line& line, const Owner& owner, EdgeKind kind, Shapes& shapes) const;
    /// From 0 to 1: how well lines of the usual width can show the object, for its size in the picture.
    double legibilityOf(ObjectId id) const;

private:
    class ObjectProjector;

    double legibilityOf(double pixels) const;

    const Scene& m_scene;
    const Projector& m_projector;
    double m_pixelRatio;
    std::vector<Cut> m_cuts;
    std::vector<std::uint8_t> m_hatchClasses;
    ClosedSurfaces m_closed;
    std::map<const Mesh*, Creases> m_creases;
};

} // namespace frisket
