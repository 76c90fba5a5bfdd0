#pragma once

#include "core/scene/mesh.h"

#include <functional>

namespace frisket {

/// The part of a plane that is solid and not removed. What overlaps counts once, as in the picture.
class SliceRegion {
public:
    enum class Kind : std::uint8_t {
        Solid,
        Removed,
        Elsewhere, ///< Removed, where the surface only goes on in another plane.
    };

    /// A stretch of an outline. Those along the frame's y axis enclose nothing, and are left out.
    struct Edge {
        glm::dvec2 left;
        glm::dvec2 right;
        int winding; ///< What crossing it upwards adds.
        Kind kind;

        double heightAt(double x) const { return left.y + (right.y - left.y) * ((x - left.x) / (right.x - left.x)); }
    };

    /// A trapezoid of the region. The edges are indices.
    struct Span {
        std::size_t below;
        std::size_t above;
        double left;
        double right;
    };

    /// The plane is z = 0 of the frame, which is rigid.
    explicit SliceRegion(const glm::dmat4& frame) : m_frame(frame) {}

    const std::vector<Edge>& edges() const { return m_edges; }

    void addSlice(const Mesh& closed, const glm::dmat4& world, Kind kind);
    /// Removes the positive side of a plane in world space, as far as `reach` from the frame's origin.
    void removeBeyond(const Plane& plane, double reach, Kind kind = Kind::Removed);
    /// Visits the region between two values of x, from left to right. It reorders the edges first.
    void sweep(double from, double to, const std::function<void(const Span&)>& visit);
    double area();

private:
    void add(const glm::dvec2& from, const glm::dvec2& to, Kind kind);
    void sweepStrip(std::vector<std::size_t>& active, double from, double to,
                    const std::function<void(const Span&)>& visit) const;

    glm::dmat4 m_frame;
    std::vector<Edge> m_edges;
};

} // namespace frisket
