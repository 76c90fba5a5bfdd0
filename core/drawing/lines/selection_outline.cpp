#include "core/drawing/lines/selection_outline.h"

#include "core/geometry/bounds_tree.h"

#include <numbers>

namespace frisket {
namespace {

/// Whether a point of the picture is within what gets the outline.
using Mask = std::function<bool(const glm::dvec2&)>;

/// Finds where lines border on a mask, and the path that keeps a distance from it there. The mask itself trims
/// the path, since a union of polygons takes far longer where many outlines overlap.
class Outliner {
public:
    Outliner(Mask mask, double distance) : m_mask(std::move(mask)), m_distance(distance) {
        constexpr int turns = 12;
        for (int turn = 0; turn < turns; ++turn) {
            const double angle = 2 * std::numbers::pi * turn / turns;
            m_around.push_back(0.93 * distance * glm::dvec2(std::cos(angle), std::sin(angle)));
        }
    }

    void follow(const Polyline& line) {
        constexpr double reach = 0.25; // Pixels. A narrower gap is none.
        Polyline border;
        int side = 0;
        forEachStep(line, 0.5, [&](const Segment& step) {
            const glm::dvec2 middle = 0.5 * (step[0] + step[1]);
            const glm::dvec2 across = reach * sideOf(step);
            const int outside = int(m_mask(middle - across)) - int(m_mask(middle + across));
            if (outside != side)
                addBeside(std::exchange(border, {step[0]}), std::exchange(side, outside));
            border.push_back(step[1]);
        });
        addBeside(std::move(border), side);
    }

    std::vector<Polyline> lines() const {
        std::vector<Polyline> lines = chain(m_kept);
        for (Polyline& line : lines)
            simplify(line, 0.05);
        return lines;
    }

private:
    void addBeside(Polyline border, int side) {
        if (side == 0)
            return;
        simplify(border, 0.05);
        if (lengthOf(border) == 0)
            return;
        forEachStep(offset(border, side * m_distance), 0.5, [&](const Segment& step) {
            const glm::dvec2 middle = 0.5 * (step[0] + step[1]);
            if (!m_mask(middle) &&
                std::ranges::none_of(m_around, [&](const glm::dvec2& way) { return m_mask(middle + way); }))
                m_kept.push_back(step);
        });
    }

    Mask m_mask;
    double m_distance;
    std::vector<glm::dvec2> m_around;
    std::vector<Segment> m_kept;
};

/// The lines that were drawn round things, by where they lie.
class DrawnLines {
public:
    explicit DrawnLines(std::span<const DrawnPart> parts) {
        std::vector<Box> boxes;
        for (const DrawnPart& part : parts) {
            for (const Strokes& strokes : part.strokes) {
                for (const Polyline& line :
                     std::span(strokes.lines).first(strokes.dashes.x > 0 ? 0 : strokes.lines.size())) {
                    m_lines.push_back(&line);
                    boxes.emplace_back();
                    for (const glm::dvec2& point : line)
                        boxes.back().add(glm::dvec3(point, 0));
                }
            }
        }
        m_tree = BoundsTree(std::move(boxes));
    }

    void followWithin(Box screenBounds, Outliner& outliner) const {
        screenBounds.min.z = screenBounds.max.z = 0;
        m_tree.query([area = screenBounds.grown(1)](const Box& box) { return box.overlaps(area); },
                     [&](std::uint32_t index) { outliner.follow(*m_lines[index]); });
    }

private:
    std::vector<const Polyline*> m_lines;
    BoundsTree m_tree;
};

Color outlineColorOf(const Scene& scene, ObjectId id) {
    for (; id != ObjectId::None; id = scene.parent(id))
        if (const std::optional<Color> own = scene.object(id).outlineColor)
            return *own;
    return scene.settings().outline.color;
}

/// The outline round all of some objects, and the one round what is in sight of them.
class Group {
public:
    Group(const Scene& scene, ObjectSpan ids, const OutlineContext& context, double distance)
        : m_scene(scene), m_context(context), m_distance(distance), m_own(gather(ids), context.projector, {}) {}

    std::vector<Polyline> whole() const {
        Outliner outliner([this](const glm::dvec2& point) { return m_own.faceAt(point) != nullptr; }, m_distance);
        for (const Polyline& line : chain(inSightOf(m_own, m_edges)))
            outliner.follow(line);
        return withWires(outliner.lines(), m_own);
    }

    std::vector<Polyline> inSight(const DrawnLines& drawn) const {
        const auto isInSight = [this](const glm::dvec2& point) {
            const Face* own = m_own.faceAt(point);
            const Face* front = own ? m_context.everything.faceAt(point, Layer::Solid) : nullptr;
            if (!front)
                return own != nullptr;
            const double nearness = own->nearnessAt(point);
            return front->nearnessAt(point) <= nearness + 0.01 * m_context.projector.nearnessOfPixel(nearness);
        };
        Outliner outliner(isInSight, m_distance);
        drawn.followWithin(m_screenBounds, outliner);
        return withWires(outliner.lines(), m_context.everything);
    }

private:
    std::vector<Face> gather(ObjectSpan ids) {
        Shapes shapes;
        for (const ObjectId id : ids)
            m_context.finder.add(id, {}, shapes);
        for (const Edge& edge : shapes.edges) {
            m_screenBounds.add({glm::min(edge.from, edge.to), glm::max(edge.from, edge.to)});
            if (m_scene.object(edge.owner.id).mesh->count(Topology::Triangles) == 0)
                m_wires.push_back(edge);
            else if (edge.kind != EdgeKind::Hatch)
                m_edges.push_back(edge);
        }
        return std::move(shapes.faces);
    }

    static std::vector<Segment> inSightOf(const FaceGrid& grid, std::span<const Edge> edges) {
        std::vector<Segment> segments;
        for (const Edge& edge : edges)
            for (const Interval& interval : gapsOf(grid.hiddenOf(edge)))
                segments.push_back(segmentOf(edge, interval));
        return segments;
    }

    /// What has no faces is drawn over in the outline's colour.
    std::vector<Polyline> withWires(std::vector<Polyline> lines, const FaceGrid& grid) const {
        std::ranges::move(chain(inSightOf(grid, m_wires)), std::back_inserter(lines));
        return lines;
    }

    const Scene& m_scene;
    const OutlineContext& m_context;
    double m_distance;
    std::vector<Edge> m_edges;
    std::vector<Edge> m_wires;
    Box m_screenBounds;
    FaceGrid m_own; ///< Last, because making it fills the others.
};

} // namespace

ObjectIds outlinedObjects(const Scene& scene, ObjectSpan selected) {
    if (!scene.settings().outline.isEnabled)
        return {};
    ObjectIds roots = scene.all();
    std::erase_if(roots, [&](ObjectId id) { return !scene.object(id).keepsOutline; });
    std::ranges::copy_if(selected, std::back_inserter(roots), [&](ObjectId id) { return scene.contains(id); });
    ObjectIds ids = scene.withDescendants(roots);
    std::erase_if(ids, [&](ObjectId id) { return !isDrawn(scene, id); });
    return ids;
}

std::vector<Strokes> outlineSelection(const Scene& scene, ObjectSpan selected, const OutlineSharing& sharing,
                                      const OutlineContext& context) {
    constexpr double dimStrength = 0.35;
    const OutlineSettings& settings = scene.settings().outline;
    std::map<std::pair<Color, ObjectId>, ObjectIds> groups;
    for (const ObjectId id : outlinedObjects(scene, selected))
        groups[{outlineColorOf(scene, id), sharing.keyOf(scene, id)}].push_back(id);
    if (groups.empty())
        return {};

    const DrawnLines drawn(context.parts);
    const double width = settings.width * context.pixelRatio;
    const double distance = 0.5 * (width + 0.7 * scene.settings().lines.width * context.pixelRatio);
    std::vector<Strokes> outlines;
    for (const auto& [key, ids] : groups) {
        const Group group(scene, ids, context, distance);
        Color ofWhole = key.first;
        ofWhole.a = std::uint8_t(ofWhole.a * (settings.hidden == OutlineHidden::Dim ? dimStrength : 1));
        if (settings.hidden != OutlineHidden::Hide)
            outlines.push_back({"outline", ofWhole, width, group.whole()});
        if (settings.hidden != OutlineHidden::Show)
            outlines.push_back({"outline", key.first, width, group.inSight(drawn)});
    }
    std::erase_if(outlines, [](const Strokes& strokes) { return strokes.lines.empty(); });
    return outlines;
}

} // namespace frisket
