#include "core/drawing/lines/face_grid.h"

#include "core/geometry/triangle_tree.h"

#include <numeric>
#include <unordered_set>

namespace frisket {
namespace {

/// Pixels by which a face reaches past its sides, so that no line shows between two faces or along a silhouette. It is
/// little more than rounding, because a face that is seen thinner than this loses its silhouette behind its neighbour.
constexpr double overlap = 0.0005;
/// Pixels within which a corner touches a face.
constexpr double contact = 0.01;
/// Pixels by which a line may lie under a face, square to it, and still be on it.
constexpr double thickness = 0.1;

/// Narrows an interval to where a value that changes evenly along the edge is not negative. False if nothing is left.
bool narrowTo(Interval& interval, double atStart, double atEnd) {
    if (atStart < 0 && atEnd < 0)
        return false;
    if (atStart < 0)
        interval.from = std::max(interval.from, atStart / (atStart - atEnd));
    if (atEnd < 0)
        interval.to = std::min(interval.to, atStart / (atStart - atEnd));
    return interval.from <= interval.to;
}

std::optional<Interval> intervalWithin(const Face& face, const glm::dvec2& from, const glm::dvec2& to, double margin) {
    // The box keeps a sharp corner from reaching much farther than the margin.
    const Box box = boxOf(face.corners).grown(margin);
    Interval interval;
    for (int axis = 0; axis < 2; ++axis)
        if (!narrowTo(interval, from[axis] - box.min[axis], to[axis] - box.min[axis]) ||
            !narrowTo(interval, box.max[axis] - from[axis], box.max[axis] - to[axis]))
            return std::nullopt;
    for (std::size_t side = 0; side < 3; ++side) {
        const glm::dvec2 start = face.corners[side];
        const glm::dvec2 way = glm::dvec2(face.corners[(side + 1) % 3]) - start;
        const glm::dvec2 inward(-way.y, way.x);
        const double slack = margin * glm::length(way);
        if (!narrowTo(interval, glm::dot(inward, from - start) + slack, glm::dot(inward, to - start) + slack))
            return std::nullopt;
    }
    return interval;
}

/// The nearness that a step of one pixel square to the face makes.
double stepOff(const Face& face, const Projector& projector) {
    const double pixel = projector.nearnessOfPixel(face.corners[0].z);
    return std::sqrt(pixel * pixel + glm::dot(face.slope, face.slope));
}

bool canHide(Layer face, Layer edge) {
    return face == Layer::Solid || face == edge;
}

bool isSmaller(const Owner& a, const Owner& b) {
    return std::pair(a.size, a.id) < std::pair(b.size, b.id);
}

std::optional<Interval> intervalBehind(const Face& face, const Edge& edge, const Projector& projector) {
    std::optional<Interval> interval =
        canHide(face.owner.layer, edge.owner.layer) ? intervalWithin(face, edge.from, edge.to, overlap) : std::nullopt;
    if (!interval)
        return std::nullopt;
    const double atStart = face.nearnessAt(edge.from) - edge.from.z;
    const double atEnd = face.nearnessAt(edge.to) - edge.to.z;
    const double deepest = std::max(glm::mix(atStart, atEnd, interval->from), glm::mix(atStart, atEnd, interval->to));
    const double tolerance = thickness * stepOff(face, projector);
    // What goes deep is hidden from where it enters, and leaves no stub.
    const bool hides = deepest > tolerance
                           ? narrowTo(*interval, atStart, atEnd)
                           : face.owner.isCap && edge.owner.isCap && isSmaller(face.owner, edge.owner) &&
                                 std::max(std::abs(atStart), std::abs(atEnd)) < tolerance;
    return hides ? interval : std::nullopt;
}

/// How one face lies to the plane of another.
struct PlaneCrossing {
    PlaneCrossing(const Face& own, const Face& other, const Projector& projector) : face(own) {
        const double step = stepOff(other, projector);
        for (int corner = 0; corner < 3; ++corner) {
            const double height = (face.corners[corner].z - other.nearnessAt(face.corners[corner])) / step;
            heights[corner] = std::abs(height) < contact ? 0 : height;
        }
    }

    bool crosses() const { return std::ranges::max(heights) > 0 && std::ranges::min(heights) <= 0; }

    bool restsOn(const std::function<bool(const glm::dvec2&)>& isOnEdge) const {
        for (int corner = 0; corner < 3; ++corner)
            if (heights[corner] < 0 || (heights[corner] == 0 && !isOnEdge(face.corners[corner])))
                return false;
        return true;
    }

    Edge line() const {
        Edge edge;
        for (int corner = 0; corner < 3; ++corner) {
            const int next = (corner + 1) % 3;
            const auto [high, low] = heights[corner] > 0 ? std::pair(corner, next) : std::pair(next, corner);
            if (heights[high] > 0 && heights[low] <= 0)
                (high == corner ? edge.from : edge.to) =
                    glm::mix(face.corners[high], face.corners[low], heights[high] / (heights[high] - heights[low]));
        }
        return edge;
    }

    const Face& face;
    std::array<double, 3> heights{}; ///< Pixels in front of the plane.
};

std::optional<Edge> intersectionOf(const Face& a, const Face& b, const Projector& projector,
                                   const std::function<bool(const glm::dvec2&)>& isOnEdge) {
    const PlaneCrossing first(a, b, projector);
    if (!first.crosses())
        return std::nullopt;
    const PlaneCrossing second(b, a, projector);
    if (!second.crosses() || first.restsOn(isOnEdge) || second.restsOn(isOnEdge))
        return std::nullopt;
    // Both lie on one line in space, and the intersection is what they share.
    const Edge edge = first.line();
    const Edge other = second.line();
    const glm::dvec2 way = edge.to - edge.from;
    const auto shareAt = [&](const glm::dvec3& point) {
        return glm::dot(glm::dvec2(point - edge.from), way) / glm::dot(way, way);
    };
    const auto [low, high] = std::minmax({shareAt(other.from), shareAt(other.to)});
    if (!(low < 1 && high > 0 && low < high))
        return std::nullopt;
    const bool isFirsts = a.owner.layer == b.owner.layer ? isSmaller(a.owner, b.owner) : a.owner.layer > b.owner.layer;
    Owner owner = isFirsts ? a.owner : b.owner;
    owner.isCap = false;
    return Edge{glm::mix(edge.from, edge.to, std::max(low, 0.0)), glm::mix(edge.from, edge.to, std::min(high, 1.0)),
                owner};
}

} // namespace

std::vector<Interval> gapsOf(std::span<const Interval> intervals) {
    std::vector<Interval> gaps;
    double from = 0;
    for (const Interval& interval : intervals) {
        if (interval.from > from)
            gaps.push_back({from, interval.from});
        from = interval.to;
    }
    if (from < 1)
        gaps.push_back({from, 1});
    return gaps;
}

Segment segmentOf(const Edge& edge, const Interval& interval) {
    return {glm::mix(edge.from, edge.to, interval.from), glm::mix(edge.from, edge.to, interval.to)};
}

void FaceGrid::forEachCell(std::span<const glm::dvec3> corners, const auto& visit) const {
    const double margin = 2 * contact;
    const auto cellOf = [&](double value, int axis) {
        return int(std::clamp((value - m_origin[axis]) / m_cellSize, 0.0, m_counts[axis] - 1.0));
    };
    Box box;
    for (const glm::dvec3& corner : corners)
        box.add(corner);
    const int firstRow = cellOf(box.min.y - margin, 1);
    const int lastRow = cellOf(box.max.y + margin, 1);
    for (int y = firstRow; y <= lastRow; ++y) {
        double left = firstRow == lastRow ? box.min.x : box.max.x;
        double right = firstRow == lastRow ? box.max.x : box.min.x;
        const double top = m_origin.y + y * m_cellSize - margin;
        const double bottom = top + m_cellSize + 2 * margin;
        for (std::size_t side = 0; firstRow != lastRow && side < (corners.size() == 2 ? 1 : 3); ++side) {
            const glm::dvec3& a = corners[side];
            const glm::dvec3& b = corners[(side + 1) % corners.size()];
            if (Interval row; narrowTo(row, a.y - top, b.y - top) && narrowTo(row, bottom - a.y, bottom - b.y)) {
                const auto [low, high] = std::minmax({glm::mix(a.x, b.x, row.from), glm::mix(a.x, b.x, row.to)});
                left = std::min(left, low);
                right = std::max(right, high);
            }
        }
        for (int x = cellOf(left - margin, 0), last = cellOf(right + margin, 0); x <= last; ++x)
            visit(x, y);
    }
}

std::vector<Interval> FaceGrid::hiddenOf(const Edge& edge) const {
    std::vector<Interval> found;
    bool isWhole = false;
    const std::uint32_t query = ++m_query;
    forEachCell(std::array{edge.from, edge.to}, [&](int x, int y) {
        for (const std::uint32_t index : facesIn(std::size_t(y) * m_counts.x + x)) {
            if (isWhole || std::exchange(m_mailboxes[index], query) == query)
                continue;
            if (const std::optional<Interval> interval = intervalBehind(m_faces[index], edge, m_projector)) {
                found.push_back(*interval);
                isWhole = interval->from == 0 && interval->to == 1;
            }
        }
    });
    std::ranges::sort(found, {}, &Interval::from);
    std::size_t count = 0;
    for (const Interval& interval : found) {
        if (count > 0 && interval.from <= found[count - 1].to)
            found[count - 1].to = std::max(found[count - 1].to, interval.to);
        else
            found[count++] = interval;
    }
    found.resize(count);
    return found;
}

FaceGrid::FaceGrid(std::vector<Face> faces, const Projector& projector, const DepthPyramid& occluders)
    : m_faces(std::move(faces)), m_projector(projector), m_mailboxes(m_faces.size()) {
    if (!m_faces.empty())
        chooseCells();
    fillCells(occluders);
}

/// A few faces to a cell, and a few cells to a face, however thin or deeply stacked the faces are.
void FaceGrid::chooseCells() {
    Box bounds;
    double lengths = 0;
    double areas = 0;
    for (const Face& face : m_faces) {
        const Box box = boxOf(face.corners);
        bounds.add(box);
        lengths += box.size().x + box.size().y;
        areas += 0.5 * areaNormalOf(face.corners).z;
    }
    const glm::dvec2 size = bounds.size();
    const auto count = double(m_faces.size());
    m_origin = bounds.min;
    m_cellSize = std::max({std::sqrt(size.x * size.y / count), lengths / (4 * count), std::sqrt(areas / (4 * count)),
                           std::max(size.x, size.y) / 2048, 10 * contact});
    m_counts = glm::ivec2(size / m_cellSize) + 1;
}

void FaceGrid::fillCells(const DepthPyramid& occluders) {
    const auto cornerOf = [&](int x, int y) { return m_origin + glm::dvec2(x, y) * m_cellSize; };
    std::vector<double> farthest;
    for (int y = 0; y < m_counts.y; ++y)
        for (int x = 0; x < m_counts.x; ++x)
            farthest.push_back(occluders.nearnessWithin(cornerOf(x, y), cornerOf(x + 1, y + 1)));
    std::vector<std::pair<std::uint32_t, std::uint32_t>> entries;
    m_starts.assign(farthest.size() + 1, 0);
    for (std::uint32_t index = 0; index < m_faces.size(); ++index) {
        const Face& face = m_faces[index];
        const double nearest = boxOf(face.corners).max.z;
        forEachCell(face.corners, [&](int x, int y) {
            const auto cell = std::uint32_t(y * m_counts.x + x);
            const glm::dvec2 uphill = cornerOf(x + (face.slope.x > 0 ? 1 : 0), y + (face.slope.y > 0 ? 1 : 0));
            if (std::min(nearest, face.nearnessAt(uphill)) >= farthest[cell]) {
                entries.emplace_back(cell, index);
                ++m_starts[cell + 1];
            }
        });
    }
    std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
    m_entries.resize(entries.size());
    std::vector<std::uint32_t> next = m_starts;
    for (const auto& [cell, index] : entries)
        m_entries[next[cell]++] = index;
}

std::span<const std::uint32_t> FaceGrid::facesIn(std::size_t cell) const {
    return std::span(m_entries).subspan(m_starts[cell], m_starts[cell + 1] - m_starts[cell]);
}

const Face* FaceGrid::faceAt(const glm::dvec2& pixel, std::optional<Layer> layer) const {
    const glm::ivec2 cell = glm::clamp((pixel - m_origin) / m_cellSize, glm::dvec2(0), glm::dvec2(m_counts - 1));
    const Face* nearest = nullptr;
    for (const std::uint32_t index : facesIn(std::size_t(cell.y) * m_counts.x + cell.x)) {
        const Face& face = m_faces[index];
        if ((!layer || canHide(face.owner.layer, *layer)) &&
            (!nearest || face.nearnessAt(pixel) > nearest->nearnessAt(pixel)) &&
            intervalWithin(face, pixel, pixel, 1e-6))
            nearest = &face;
    }
    return nearest;
}

std::vector<Edge> FaceGrid::findIntersections(const std::function<bool(ObjectId)>& takesPart,
                                              const std::function<bool(const glm::dvec2&)>& isOnEdge) const {
    struct Candidate {
        const Face* face;
        Box box;
    };
    std::vector<Edge> intersections;
    std::unordered_set<std::uint64_t> found;
    std::vector<Candidate> candidates;
    for (std::size_t cell = 0; cell + 1 < m_starts.size(); ++cell) {
        // An object's faces follow each other.
        const std::span<const std::uint32_t> faces = facesIn(cell);
        if (faces.empty() || m_faces[faces.front()].owner.id == m_faces[faces.back()].owner.id)
            continue;
        candidates.clear();
        std::size_t others = 0;
        for (const std::uint32_t index : faces) {
            const Face& face = m_faces[index];
            if (!takesPart(face.owner.id))
                continue;
            if (!candidates.empty() && candidates.back().face->owner.id != face.owner.id)
                others = candidates.size();
            Box box = boxOf(face.corners);
            const glm::dvec3 margin = contact * glm::dvec3(1, 1, m_projector.nearnessOfPixel(box.max.z));
            box = {box.min - margin, box.max + margin};
            for (const auto& [other, otherBox] : std::span(candidates).first(others)) {
                if (!box.overlaps(otherBox) || (face.owner.isCap && other->owner.isCap) ||
                    !canHide(std::min(face.owner.layer, other->owner.layer),
                             std::max(face.owner.layer, other->owner.layer)))
                    continue;
                if (const std::optional<Edge> edge = intersectionOf(face, *other, m_projector, isOnEdge);
                    edge && found.insert(std::uint64_t(other - m_faces.data()) << 32 | index).second)
                    intersections.push_back(*edge);
            }
            candidates.push_back({&face, box});
        }
    }
    return intersections;
}

} // namespace frisket
