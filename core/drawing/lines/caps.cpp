#include "core/drawing/lines/caps.h"

#include "core/geometry/slice_region.h"

namespace frisket {
namespace {

using Kind = SliceRegion::Kind;

class CapFinder {
public:
    CapFinder(std::span<const MeshRef> closed, const glm::dmat4& toView, std::span<const Cut* const> cuts,
              const Projector& projector)
        : m_closed(closed), m_toView(toView), m_cuts(cuts), m_eye(projector.eye()) {
        for (const MeshRef& surface : closed)
            m_bounds.add(surface->bounds().transformed(toView));
    }

    Caps find() && {
        for (const Cut* cut : m_cuts) {
            if (cut->kind == Cut::Kind::Section)
                addCap(*cut, cut->planes[0], nullptr);
            for (const Cut::Wall& wall : cut->walls)
                if (boxOf(wall.corners).overlaps(m_bounds))
                    addCap(*cut, Plane::through(wall.corners[0], -areaNormalOf(wall.corners)), &wall);
        }
        return std::move(m_caps);
    }

private:
    /// The plane faces what is removed. A wall is the part of it that counts; null for all.
    void addCap(const Cut& cut, const Plane& plane, const Cut::Wall* wall) {
        // Turned by no round angle, because a region has no edges along its y axis.
        const glm::dmat4 turn(glm::dmat3({0.8391, 0.54397719, 0}, {-0.54397719, 0.8391, 0}, {0, 0, 1}));
        const glm::dvec3 centre = m_bounds.centre();
        const glm::dmat4 frame = frameFacing(centre - plane.distance(centre) * plane.normal, plane.normal) * turn;
        const double reach = m_bounds.diagonal();
        SliceRegion region(frame);
        for (const MeshRef& surface : m_closed)
            region.addSlice(*surface, m_toView, Kind::Solid);
        if (region.edges().empty())
            return;
        for (const Cut* other : m_cuts) {
            // Of two sections in one plane, the first has the cap.
            if (other < &cut && !wall && other->kind == Cut::Kind::Section && isSame(other->planes[0], plane, reach))
                return;
            if (other != &cut && other->kind == Cut::Kind::Section)
                region.removeBeyond(other->planes[0], reach);
            else if (other != &cut)
                region.addSlice(*other->mesh, other->toView, Kind::Removed);
        }
        Box range = wall ? Box() : Box{glm::dvec3(-reach), glm::dvec3(reach)};
        for (std::size_t corner = 0; wall && corner < 3; ++corner) {
            const glm::dvec3& from = wall->corners[corner];
            const glm::dvec3 outward = glm::cross(plane.normal, wall->corners[(corner + 1) % 3] - from);
            region.removeBeyond(Plane::through(from, outward), reach,
                                wall->isSharp[corner] ? Kind::Removed : Kind::Elsewhere);
            range.add((from - glm::dvec3(frame[3])) * glm::dmat3(frame));
        }
        const bool facesEye = glm::dot(glm::dvec4(plane.normal, plane.offset), m_eye) > 0;
        collect(region, frame, range, facesEye);
    }

    static bool isSame(const Plane& a, const Plane& b, double reach) {
        return glm::dot(a.normal, b.normal) > 1 - 1e-14 && std::abs(a.offset - b.offset) < 1e-9 * reach;
    }

    /// Spans and outlines are made as long as their edges allow, so that there are about as many as edges.
    void collect(SliceRegion& region, const glm::dmat4& frame, const Box& range, bool facesEye) {
        using Span = SliceRegion::Span;
        std::vector<Span> spans;
        std::vector<Span> outlines; // With one edge, twice.
        constexpr std::size_t none = ~std::size_t(0);
        std::vector<std::size_t> lastSpan(region.edges().size(), none);
        std::vector<std::size_t> lastOutline = lastSpan;
        const auto extend = [](std::vector<Span>& list, std::size_t& last, const Span& span) {
            if (last != none && list[last].above == span.above && list[last].right == span.left) {
                list[last].right = span.right;
            } else {
                last = list.size();
                list.push_back(span);
            }
        };
        region.sweep(range.min.x, range.max.x, [&](const Span& span) {
            if (facesEye)
                extend(spans, lastSpan[span.below], span);
            for (const std::size_t edge : {span.below, span.above})
                if (region.edges()[edge].kind != Kind::Elsewhere)
                    extend(outlines, lastOutline[edge], {edge, edge, span.left, span.right});
        });
        const auto pointOf = [&](std::size_t edge, double x) {
            return transformPoint(frame, {x, region.edges()[edge].heightAt(x), 0});
        };
        for (const auto& [below, above, left, right] : spans)
            m_caps.pieces.push_back(
                {pointOf(below, left), pointOf(below, right), pointOf(above, right), pointOf(above, left)});
        for (const Span& outline : outlines)
            m_caps.outlines.push_back({pointOf(outline.below, outline.left), pointOf(outline.below, outline.right)});
    }

    std::span<const MeshRef> m_closed;
    glm::dmat4 m_toView;
    std::span<const Cut* const> m_cuts;
    glm::dvec4 m_eye;
    Box m_bounds;
    Caps m_caps;
};

} // namespace

Caps findCaps(std::span<const MeshRef> closed, const glm::dmat4& toView, std::span<const Cut* const> cuts,
              const Projector& projector) {
    return closed.empty() ? Caps() : CapFinder(closed, toView, cuts, projector).find();
}

} // namespace frisket
