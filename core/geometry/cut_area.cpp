#include "core/geometry/cut_area.h"

#include "core/geometry/effects.h"
#include "core/geometry/volume.h"
#include "core/geometry/welded_surface.h"

#include <algorithm>

namespace frisket {
namespace {

enum class Region : std::uint8_t { Solid, Removed };

/// A stretch of a region's outline, in the section's plane.
struct Edge {
    glm::dvec2 left;
    glm::dvec2 right;
    int winding; ///< What crossing it upwards adds.
    Region region;

    double heightAt(double x) const { return left.y + (right.y - left.y) * ((x - left.x) / (right.x - left.x)); }
};

/// Outlines in a plane, and the area that is solid and not removed. What overlaps counts once, as in the picture.
class Outlines {
public:
    /// The plane is z = 0 of the frame, which is rigid.
    explicit Outlines(const glm::dmat4& frame) : m_frame(frame) {}

    bool isEmpty() const { return m_edges.empty(); }

    void addSlice(const Mesh& closed, const glm::dmat4& world, Region region) {
        const glm::dmat4 toFrame = glm::inverse(m_frame) * world;
        const glm::dvec3 rise(toFrame[0].z, toFrame[1].z, toFrame[2].z);
        // A face that lies in the plane counts as removed, whichever way its corners were rounded.
        const double level = -0.25 * roundingWithin(closed.bounds()) * glm::length(rise);
        const bool isOutwards = facesOutwards(closed, world);
        closed.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
            const std::array corners{a, b, c};
            const glm::dvec3 heights =
                glm::dvec3(glm::dot(rise, a), glm::dot(rise, b), glm::dot(rise, c)) + toFrame[3].z;
            const glm::bvec3 isKept = glm::lessThan(heights, glm::dvec3(level));
            if (isKept.x == isKept.y && isKept.y == isKept.z)
                return;
            std::array<glm::dvec2, 2> ends{};
            for (int from = 0; from < 3; ++from) {
                const int to = (from + 1) % 3;
                if (isKept[from] == isKept[to])
                    continue;
                const auto [low, high] = isKept[from] ? std::pair(from, to) : std::pair(to, from);
                const double share = std::min(1.0, heights[low] / (heights[low] - heights[high]));
                ends[isKept[from] == isOutwards ? 1 : 0] =
                    transformPoint(toFrame, glm::mix(corners[low], corners[high], share));
            }
            add(ends[0], ends[1], region);
        });
    }

    /// Removes the positive side of a plane in world space, as far as `reach` from the frame's origin.
    void removeBeyond(const Plane& plane, double reach) {
        const glm::dvec2 slope(glm::dot(plane.normal, glm::dvec3(m_frame[0])),
                               glm::dot(plane.normal, glm::dvec3(m_frame[1])));
        const double height = plane.distance(glm::dvec3(m_frame[3])) - 1e-9 * reach;
        const double steepness = glm::length(slope);
        if (height + steepness * reach <= 0)
            return;
        const glm::dvec2 out = steepness > 0 ? slope / steepness : glm::dvec2(1, 0);
        const glm::dvec2 side = reach * glm::dvec2(-out.y, out.x);
        const glm::dvec2 start = out * (height >= steepness * reach ? -reach : -height / steepness);
        const std::array corners{start - side, reach * out - side, reach * out + side, start + side};
        for (std::size_t index = 0; index < corners.size(); ++index)
            add(corners[index], corners[(index + 1) % corners.size()], Region::Removed);
    }

    /// Sweeps along x, in strips within which no edge begins or ends.
    double area() {
        std::vector<double> stops;
        for (const Edge& edge : m_edges)
            stops.insert(stops.end(), {edge.left.x, edge.right.x});
        std::ranges::sort(stops);
        stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
        std::ranges::sort(m_edges, {}, [](const Edge& edge) { return edge.left.x; });
        std::vector<Edge> active;
        auto next = m_edges.begin();
        double total = 0;
        for (std::size_t index = 1; index < stops.size(); ++index) {
            const double from = stops[index - 1];
            std::erase_if(active, [&](const Edge& edge) { return edge.right.x <= from; });
            for (; next != m_edges.end() && next->left.x <= from; ++next)
                active.push_back(*next);
            total += stripArea(active, from, stops[index]);
        }
        return total;
    }

private:
    void add(const glm::dvec2& from, const glm::dvec2& to, Region region) {
        if (from.x != to.x)
            m_edges.push_back(from.x < to.x ? Edge{from, to, 1, region} : Edge{to, from, -1, region});
    }

    /// Divides the strip where edges cross.
    static double stripArea(std::vector<Edge>& edges, double from, double to) {
        const double margin = 1e-6 * (to - from);
        std::vector<std::pair<double, double>> pending{{from, to}};
        double total = 0;
        while (!pending.empty()) {
            const auto [left, right] = pending.back();
            pending.pop_back();
            const double middle = (left + right) / 2;
            std::ranges::sort(edges, {}, [&](const Edge& edge) { return edge.heightAt(middle); });
            std::optional<double> crossing;
            std::array<int, 2> windings{};
            double height = 0;
            for (std::size_t index = 1; index < edges.size() && !crossing; ++index) {
                const Edge& below = edges[index - 1];
                const double leftGap = edges[index].heightAt(left) - below.heightAt(left);
                const double rightGap = edges[index].heightAt(right) - below.heightAt(right);
                if (leftGap * rightGap < 0 && std::abs(leftGap - rightGap) > margin) {
                    const double x = left + (right - left) * leftGap / (leftGap - rightGap);
                    if (x > left + margin && x < right - margin)
                        crossing = x;
                }
                windings[std::size_t(below.region)] += below.winding;
                if (windings[std::size_t(Region::Solid)] != 0 && windings[std::size_t(Region::Removed)] == 0)
                    height += (leftGap + rightGap) / 2;
            }
            if (crossing)
                pending.insert(pending.end(), {{left, *crossing}, {*crossing, right}});
            else
                total += height * (right - left);
        }
        return total;
    }

    glm::dmat4 m_frame;
    std::vector<Edge> m_edges;
};

class CutMeasurer {
public:
    CutMeasurer(const Scene& scene, ObjectId section)
        : m_scene(scene), m_plane(sectionPlane(scene, section)), m_surfaces(scene) {
        for (const ObjectId id : scene.all()) {
            const Object& object = scene.object(id);
            if (id != section && scene.isShown(id) && object.effectAs<Section>())
                m_otherPlanes.push_back(sectionPlane(scene, id));
            if (scene.isShown(id) && object.mesh && object.effectAs<Cutter>())
                m_cutters.push_back(id);
        }
    }

    double areaOf(ObjectId id) {
        if (!m_scene.isShown(id) || m_scene.isExemptFromCuts(id) || m_scene.object(id).effectAs<Cutter>())
            return 0;
        const glm::dmat4& world = m_scene.world(id);
        const std::vector<MeshRef> surfaces = m_surfaces.of(id);
        Box bounds;
        for (const MeshRef& surface : surfaces)
            bounds.add(surface->bounds().transformed(world));
        if (bounds.isEmpty() || m_plane.nearest(bounds) > 0 || m_plane.farthest(bounds) < -1e-6 * bounds.diagonal())
            return 0;
        const glm::dvec3 origin = bounds.centre() - m_plane.distance(bounds.centre()) * m_plane.normal;
        Outlines outlines(frameFacing(origin, m_plane.normal));
        for (const MeshRef& surface : surfaces)
            outlines.addSlice(*surface, world, Region::Solid);
        if (outlines.isEmpty())
            return 0;
        for (const Plane& plane : m_otherPlanes)
            outlines.removeBeyond(plane, bounds.diagonal());
        for (const ObjectId cutter : m_cutters)
            outlines.addSlice(*m_scene.object(cutter).mesh, m_scene.world(cutter), Region::Removed);
        return outlines.area();
    }

private:
    const Scene& m_scene;
    Plane m_plane;
    ClosedSurfaces m_surfaces;
    std::vector<Plane> m_otherPlanes;
    ObjectIds m_cutters;
};

} // namespace

double cutArea(const Scene& scene, ObjectId section, ObjectId object) {
    return CutMeasurer(scene, section).areaOf(object);
}

double totalCutArea(const Scene& scene, ObjectId section, const std::stop_token& stop) {
    CutMeasurer measurer(scene, section);
    double total = 0;
    for (const ObjectId id : scene.all())
        if (!stop.stop_requested())
            total += measurer.areaOf(id);
    return total;
}

} // namespace frisket
