#include "core/drawing/line_drawing.h"

#include "core/drawing/lines/contours.h"
#include "core/drawing/lines/fills.h"
#include "core/drawing/lines/selection_outline.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/geometry/measure.h"
#include "core/scene/step_figure.h"

#include <QLocale>

namespace frisket {
namespace {

class Drawings {
    Q_DECLARE_TR_FUNCTIONS(Drawings)
};

struct Weight {
    EdgeKind kind;
    const char* role;
    double width; ///< Times that of the lines look.
};

/// In the order of drawing.
constexpr Weight weights[] = {{EdgeKind::Hatch, "hatch", 0.45},         {EdgeKind::Hidden, "hidden", 0.5},
                              {EdgeKind::Trail, "trail", 0.6},          {EdgeKind::Detail, "detail", 0.3},
                              {EdgeKind::Tangent, "tangent", 0.4},      {EdgeKind::Crease, "edge", 0.8},
                              {EdgeKind::Silhouette, "silhouette", 1.4}};

bool isOpaque(const Object& object) {
    for (std::size_t part = 0; part < object.materials.size(); ++part)
        if (layerOf(object, part) != Layer::Solid || object.mesh->parts()[part].topology != Topology::Triangles)
            return false;
    return object.surface.depthFunction == DepthFunction::Less && object.surface.writesDepth;
}

class LineDrawer {
public:
    LineDrawer(const Scene& scene, const DrawingView& view, const IdDepthMap& idDepth)
        : m_scene(scene), m_view(view), m_idDepth(idDepth), m_settings(scene.settings().lines),
          m_projector(view.camera, view.size, scene.settings().depth, shownBounds(scene)),
          m_finder(scene, m_projector, view.pixelRatio), m_hasPixels(scene.idLimit()),
          m_unit(std::min(1.0, view.pixelRatio)) {
        std::ranges::copy_if(scene.all(), std::back_inserter(m_ids), [&](ObjectId id) { return isDrawn(scene, id); });
        std::vector<bool> opaque(scene.idLimit());
        for (const ObjectId id : m_ids)
            opaque[toIndex(id)] = isOpaque(scene.object(id));
        for (const ObjectId id : idDepth.ids)
            m_hasPixels[toIndex(id)] = true;
        m_occluders = DepthPyramid(idDepth, opaque, m_projector);
    }

    Result<Drawing> draw(const Progress& progress) {
        Shapes shapes;
        std::vector<std::size_t> ends; // Of each object's edges.
        std::vector<bool> isLegible(m_scene.idLimit());
        for (const ObjectId id : m_ids) {
            if (!progress.reach(0.5 * double(ends.size()) / double(m_ids.size())))
                return cancelled();
            if (!isTinyAndOccluded(id)) {
                m_finder.add(id, m_occluders, shapes);
                isLegible[toIndex(id)] = m_finder.legibilityOf(id) >= ShapeFinder::leastLegible;
            }
            ends.push_back(shapes.edges.size());
        }
        const FaceGrid grid(std::move(shapes.faces), m_projector, m_occluders);
        const std::vector<Edge> others = findOtherEdges(grid, shapes.edges, isLegible);

        Drawing drawing{m_view.size, {}, m_view.paper};
        drawing.pixelRatio = m_view.pixelRatio;
        for (std::size_t index = 0; index < m_ids.size(); ++index) {
            if (!progress.reach(0.6 + 0.3 * double(index) / double(m_ids.size())))
                return cancelled();
            const ObjectId id = m_ids[index];
            const std::size_t start = index > 0 ? ends[index - 1] : 0;
            for (const Edge& edge : std::span(shapes.edges).subspan(start, ends[index] - start))
                addEdge(grid, edge);
            for (auto other = std::ranges::lower_bound(others, id, {}, idOf);
                 other != others.end() && idOf(*other) == id; ++other)
                addEdge(grid, *other);
            // A part that shows only between other parts' lines has its group too.
            if (std::vector<Strokes> strokes = takeStrokes(grid, id); !strokes.empty() || m_hasPixels[toIndex(id)])
                drawing.parts.push_back({id, m_scene.object(id).name, std::move(strokes)});
        }
        if (m_view.hasFills)
            addFills(m_scene, m_idDepth, drawing);
        drawing.outlines = outlineSelection(m_scene, m_view.selected, {m_scene, m_view.selected, m_view.areThings},
                                            {m_finder, m_projector, grid, drawing.parts, m_view.pixelRatio});
        return drawing;
    }

private:
    static ObjectId idOf(const Edge& edge) { return edge.owner.id; }

    /// Among many tiny objects, most lie just under the others, where the depth pyramid cannot tell.
    bool isTinyAndOccluded(ObjectId id) const {
        constexpr double largest = 4;
        if (m_hasPixels[toIndex(id)] || m_settings.hidden == HiddenLines::Dashed)
            return false;
        const std::optional<Box> screenBounds =
            m_projector.screenBoundsOf(m_scene.object(id).mesh->bounds(), m_projector.view() * m_scene.world(id));
        return screenBounds && std::max(screenBounds->size().x, screenBounds->size().y) < largest &&
               std::isfinite(m_occluders.nearnessWithin(screenBounds->min, screenBounds->max));
    }

    /// Intersection lines and trails, in order of id.
    std::vector<Edge> findOtherEdges(const FaceGrid& grid, std::span<const Edge> own,
                                     const std::vector<bool>& isLegible) const {
        std::vector<std::uint64_t> snapKeys;
        for (const Edge& edge : own)
            if (isLegible[toIndex(edge.owner.id)] && edge.kind != EdgeKind::Contour && edge.kind != EdgeKind::Tangent)
                snapKeys.insert(snapKeys.end(), {snapKeyOf(edge.from), snapKeyOf(edge.to)});
        std::ranges::sort(snapKeys);
        Shapes found;
        found.edges = grid.findIntersections(
            [&](ObjectId id) { return isLegible[toIndex(id)]; },
            [&](const glm::dvec2& point) { return std::ranges::binary_search(snapKeys, snapKeyOf(point)); });
        for (const Trail& trail : trailsOf(m_scene))
            m_finder.addUncut({trail.from, trail.to}, {trail.part}, EdgeKind::Trail, found);
        std::ranges::stable_sort(found.edges, {}, idOf);
        return std::move(found.edges);
    }

    std::vector<Segment>& segmentsOf(EdgeKind kind) { return m_segments[std::size_t(kind)]; }

    void addEdge(const FaceGrid& grid, const Edge& edge) {
        const auto add = [&](EdgeKind kind, const Interval& interval) {
            segmentsOf(kind).push_back(segmentOf(edge, interval));
        };
        const std::vector<Interval> hidden = grid.hiddenOf(edge);
        for (const Interval& interval : gapsOf(hidden))
            add(edge.kind, interval);
        if (m_settings.hidden == HiddenLines::Dashed && edge.owner.layer == Layer::Solid &&
            edge.kind != EdgeKind::Hatch && edge.kind != EdgeKind::Trail && edge.kind != EdgeKind::Tangent)
            for (const Interval& interval : hidden)
                add(EdgeKind::Hidden, interval);
    }

    std::vector<Strokes> takeStrokes(const FaceGrid& grid, ObjectId id) {
        const Layer layer = layerOf(m_scene.object(id));
        std::vector<Segment>& contours = segmentsOf(EdgeKind::Contour);
        for (const Polyline& contour : chain(contours))
            addOccludingParts(contour, grid, layer, m_unit, segmentsOf(EdgeKind::Silhouette));
        contours.clear();

        Color color = m_settings.color;
        color.a = std::uint8_t(color.a * (layer == Layer::Ghost ? 0.34 : (layer == Layer::Glass ? 0.6 : 1)));
        // Muted lines are opaque, or they would darken where they overlap.
        const StepRole stepRole = stepRoleOf(m_scene, id);
        const auto muted = [&](std::uint8_t ink, std::uint8_t fill) {
            return std::uint8_t(std::lround(std::lerp(float(fill), float(ink), inkOf(stepRole))));
        };
        const Color fill = fillOf(stepRole);
        color = {muted(color.r, fill.r), muted(color.g, fill.g), muted(color.b, fill.b), color.a};
        const double lineWidth = m_settings.width * m_view.pixelRatio * (stepRole == StepRole::InPlace ? 0.75 : 1);
        std::vector<Strokes> all;
        for (const auto& [kind, role, width] : weights) {
            std::vector<Polyline> lines = chain(segmentsOf(kind));
            segmentsOf(kind).clear();
            // What shows through a crack between two faces would be a dot.
            std::erase_if(lines, [&](const Polyline& line) { return lengthOf(line) < 0.4 * m_unit; });
            for (Polyline& line : lines)
                simplify(line, m_view.isToScale ? 0.003 : 0.03);
            if (!lines.empty())
                all.push_back({role, color, width * lineWidth, std::move(lines), dashesOf(kind) * m_view.pixelRatio});
        }
        return all;
    }

    glm::dvec2 dashesOf(EdgeKind kind) const {
        if (kind == EdgeKind::Hidden)
            return glm::dvec2(0.45, 0.55) * (4 * m_settings.width + 5);
        return kind == EdgeKind::Trail ? glm::dvec2(trailDash, trailGap) : glm::dvec2(0);
    }

    const Scene& m_scene;
    const DrawingView& m_view;
    const IdDepthMap& m_idDepth;
    const LineSettings& m_settings;
    Projector m_projector;
    ShapeFinder m_finder;
    std::vector<bool> m_hasPixels; ///< By id.
    double m_unit;                 ///< Pixels: the size of what is hardly seen.
    ObjectIds m_ids;
    DepthPyramid m_occluders;
    std::array<std::vector<Segment>, edgeKindCount> m_segments; ///< Of the object at hand.
};

bool hasAlphaHoles(const MaterialRef& material) {
    const ImageRef& image = material->texture(TextureSlot::BaseColor).image;
    return material->alphaMode != AlphaMode::Opaque && image && image->hasAlpha;
}

bool isOpening(const Object& object) {
    return object.as<Mirror>() || object.as<Portal>();
}

} // namespace

Scene withoutOpenings(Scene scene) {
    if (std::ranges::none_of(scene.specialObjects(), [&](ObjectId id) { return isOpening(scene.object(id)); }))
        return scene;
    const ObjectIds windowGroups = findWindowGroups(scene);
    ObjectIds ids;
    std::vector<Object> values;
    for (const ObjectId id : scene.all()) {
        const bool isBeyond = windowGroups[toIndex(id)] != ObjectId::None && !scene.object(id).traits().cuts;
        if (!isBeyond && !isOpening(scene.object(id)))
            continue;
        ids.push_back(id);
        Object& object = values.emplace_back(scene.object(id));
        if (isOpening(object))
            object.kind = {};
        if (isBeyond) {
            object.mesh = nullptr;
            object.materials.clear();
        }
    }
    if (!ids.empty())
        scene.swapObjects(ids, values);
    return scene;
}

Result<Drawing> drawLines(const Scene& scene, const DrawingView& view, const IdDepthMap& idDepth,
                          const Progress& progress) {
    return LineDrawer(scene, view, idDepth).draw(progress);
}

QStringList notesOnDrawing(const Scene& scene, ObjectSpan selected) {
    ObjectIds shown = scene.all();
    std::erase_if(shown, [&](ObjectId id) { return !isDrawn(scene, id); });
    QStringList notes;
    const auto note = [&](const QString& text, const auto& concerns) {
        const auto test = [&](ObjectId id) { return concerns(scene.object(id)); };
        const auto count = qlonglong(std::ranges::count_if(shown, test));
        if (count == 0)
            return;
        const QString first = u'"' + scene.object(*std::ranges::find_if(shown, test)).name + u'"';
        notes << text.arg(count == 1 ? first
                                     : Drawings::tr("%1 and %2 more").arg(first, QLocale().toString(count - 1)));
    };
    note(Drawings::tr("A vector drawing shows mirrors and portals as plain surfaces: %1."), isOpening);
    note(Drawings::tr("A vector drawing leaves out points: %1."),
         [](const Object& object) { return object.mesh->count(Topology::Points) > 0; });
    note(Drawings::tr("A vector drawing has no textures, nor the holes that they cut: %1."),
         [](const Object& object) { return std::ranges::any_of(object.materials, hasAlphaHoles); });
    note(Drawings::tr("A vector drawing hides by distance alone, whatever an object's depth test: %1."),
         [](const Object& object) {
             const DepthFunction test = object.surface.depthFunction;
             return !object.surface.writesDepth || (test != DepthFunction::Less && test != DepthFunction::LessEqual);
         });
    if (scene.settings().outline.style == OutlineStyle::Scaled && !outlinedObjects(scene, selected).empty())
        notes << Drawings::tr("A vector drawing has outlines of an even width, in place of scaled ones.");
    return notes;
}

} // namespace frisket
