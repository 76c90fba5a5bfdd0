#pragma once

#include "core/scene/object_id.h"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <vector>

/// What a drawing is worked out from. All points are in `Projector`'s screen space.
namespace frisket {

/// What is solid hides every layer; the others hide only their own.
enum class Layer : std::uint8_t { Solid, Glass, Ghost };

/// What a face or an edge belongs to.
struct Owner {
    ObjectId id = ObjectId::None;
    float size = 0; ///< Of the object, in scene units. Where caps overlap, the smaller object's shows.
    Layer layer = Layer::Solid;
    bool isCap = false;
};

/// A triangle that hides what is behind it. It has an area, and turns from +x towards +y.
struct Face {
    std::array<glm::dvec3, 3> corners;
    glm::dvec2 slope; ///< Of nearness, from one pixel to the next.
    Owner owner;

    double nearnessAt(const glm::dvec2& pixel) const {
        return corners[0].z + slope.x * (pixel.x - corners[0].x) + slope.y * (pixel.y - corners[0].y);
    }
};

enum class EdgeKind : std::uint8_t {
    Silhouette, ///< With a face in sight on one side only, or round a cap.
    Contour,    ///< Where a smooth surface turns away. It is a silhouette if what lies behind is far enough.
    Crease,
    Tangent, ///< Where two faces of a CAD solid meet smoothly.
    Detail,  ///< Too small to be told from its neighbours at full weight.
    Hatch,
    Trail,
    Hidden,
};
constexpr std::size_t edgeKindCount = std::size_t(EdgeKind::Hidden) + 1;

struct Edge {
    glm::dvec3 from;
    glm::dvec3 to;
    Owner owner;
    EdgeKind kind = EdgeKind::Crease;
};

struct Shapes {
    std::vector<Face> faces;
    std::vector<Edge> edges;
};

} // namespace frisket
