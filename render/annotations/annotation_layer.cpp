#include "render/annotations/annotation_layer.h"

#include "core/geometry/explosion.h"
#include "core/scene/step_figure.h"
#include "render/annotations/dimension_figure.h"

#include <QElapsedTimer>

#include <algorithm>

namespace frisket {
namespace {

/// The trails and the lines of other figures, which labels should not cover.
std::vector<QLineF> linesOver(const Scene& scene, const Camera& camera, QSizeF size,
                              std::span<const Annotation> figures) {
    std::vector<QLineF> lines;
    for (const Trail& trail : trailsOf(scene)) {
        const std::optional<glm::dvec2> from = camera.project(trail.from, {size.width(), size.height()});
        const std::optional<glm::dvec2> to = camera.project(trail.to, {size.width(), size.height()});
        if (from && to)
            lines.emplace_back(from->x, from->y, to->x, to->y);
    }
    for (const Annotation& figure : figures)
        for (const QPolygonF& points : figure.lines.toSubpathPolygons())
            for (qsizetype at = 1; at < points.size(); ++at)
                lines.emplace_back(points[at - 1], points[at]);
    return lines;
}

} // namespace

void AnnotationLayer::list(const Scene& scene) {
    m_dimensions.clear();
    m_labels.clear();
    for (const ObjectId id : scene.specialObjects()) {
        if (scene.object(id).as<Dimension>())
            m_dimensions.push_back(id);
        else if (scene.object(id).as<Label>() && scene.isShown(id))
            m_labels.push_back(id);
    }
    m_showsStep = hasStepAnnotations(scene);
    if (!m_showsStep)
        m_step.reset();
    if (m_labels.empty() && !m_showsStep) {
        m_placed.clear();
        m_placedFor = {};
        m_annotations.notes.clear();
    }
}

bool AnnotationLayer::follow(const Scene& scene, const View& view) {
    const SceneSettings& settings = scene.settings();
    const Key key{scene.revision(), view.camera,     view.size,      view.pixelRatio, isFalseColor(view.buffer),
                  settings.unit,    settings.labels, settings.lines, settings.depth,  settings.showsTrails,
                  scene.items()};
    if (std::exchange(m_followed, key) == key)
        return false;
    list(scene);
    m_search.reset();
    m_withBalloons.reset();
    m_painted.reset();
    if (key.isFalseColor) {
        m_annotations = {};
        m_placed.clear();
        m_step.reset();
        m_placedFor = key;
        return true;
    }
    m_annotations.figures = layOutDimensions(scene, m_dimensions, view);
    if (m_step)
        std::ranges::copy(key == m_placedFor ? m_step->figures() : m_step->followed(scene, view),
                          std::back_inserter(m_annotations.figures));
    for (const PlacedLabel& placed : m_placed)
        if (std::optional<Annotation> figure = key == m_placedFor ? placed.figure : followedLabel(scene, placed))
            m_annotations.figures.push_back(std::move(*figure));
    return true;
}

std::optional<Annotation> AnnotationLayer::followedLabel(const Scene& scene, const PlacedLabel& placed) const {
    const auto isThere = [&](ObjectId id) { return scene.contains(id) && scene.isShown(id); };
    Annotation figure = placed.figure;
    const Label* label = isThere(figure.id) ? scene.object(figure.id).as<Label>() : nullptr;
    const Label ofStep;
    if (figure.id == ObjectId::None && m_showsStep && stepRoleOf(scene, figure.part) == StepRole::Added)
        label = &ofStep;
    if (!label || !isThere(figure.seen))
        return std::nullopt;
    if (const glm::dmat4& world = scene.world(figure.seen); world != placed.world)
        figure.position = transformPoint(world * glm::inverse(placed.world), figure.position);
    const QSizeF size = m_followed.logicalSize();
    const std::optional<glm::dvec2> pixel = m_followed.camera.project(figure.position, {size.width(), size.height()});
    // Written so that a position that is no number fails too.
    if (!pixel || !(pixel->x >= 0 && pixel->y >= 0 && pixel->x <= size.width() && pixel->y <= size.height()))
        return std::nullopt;
    return followed(std::move(figure), *label, {pixel->x, pixel->y}, size);
}

AnchorSearch& AnnotationLayer::search(const Scene& scene) {
    if (m_search)
        return *m_search;
    ObjectIds labels = m_labels;
    if (m_showsStep)
        m_withBalloons = withStepBalloons(scene, labels);
    return m_search.emplace(m_withBalloons ? *m_withBalloons : scene, std::move(labels), m_followed.view());
}

void AnnotationLayer::refine(IdBuffer& idBuffer, const Scene& scene) {
    constexpr int bandRows = 48;
    constexpr qint64 sliceMilliseconds = 6;
    if (isSettled())
        return;
    AnchorSearch& current = search(scene);
    if (current.hasReadAll()) {
        place(idBuffer, scene);
        return;
    }
    QElapsedTimer clock;
    for (clock.start(); !current.hasReadAll() && clock.elapsed() < sliceMilliseconds;)
        current.read(idBuffer, bandRows);
}

void AnnotationLayer::settle(IdBuffer& idBuffer, const Scene& scene) {
    if (isSettled())
        return;
    if (AnchorSearch& current = search(scene); !current.hasReadAll())
        current.read(idBuffer, m_followed.size.height());
    place(idBuffer, scene);
}

void AnnotationLayer::place(IdBuffer& idBuffer, const Scene& scene) {
    const AnchorSearch& done = search(scene);
    const Scene& labelled = m_withBalloons ? *m_withBalloons : scene;
    std::vector<Annotation>& figures = m_annotations.figures;
    std::erase_if(figures, [](const Annotation& figure) { return figure.kind != AnnotationKind::Dimension; });
    if (m_showsStep) {
        m_step.emplace(idBuffer, scene, m_followed.view(), done.seen(), figures);
        figures.insert(figures.end(), m_step->figures().begin(), m_step->figures().end());
    }
    LabelRoom room{.picture = m_followed.logicalSize(), .model = done.outline()};
    for (const Annotation& figure : figures)
        if (figure.kind != AnnotationKind::Arrow)
            room.obstacles.push_back(figure.plate);
    std::vector<AnchoredLabel> anchored = done.anchors(labelled, room.obstacles);
    const std::set<ObjectId> enclosed = m_showsStep ? scene.stepFigure()->enclosedPieces() : std::set<ObjectId>();
    std::erase_if(anchored, [&](const AnchoredLabel& label) {
        return !label.anchor && enclosed.contains(labelled.parent(label.id));
    });
    const ClutterMap clutter = scene.settings().labels.placement == LabelPlacement::Near
                                   ? done.clutter(scene, linesOver(scene, m_followed.camera, room.picture, figures))
                                   : ClutterMap();
    Annotations labels = layOutLabels(labelled, anchored, std::move(room), clutter);

    m_placed.clear();
    for (Annotation& figure : labels.figures) {
        if (!scene.contains(figure.id))
            figure.id = ObjectId::None;
        m_placed.push_back({figure, scene.world(figure.seen)});
        figures.push_back(figure);
    }
    m_annotations.notes = labels.notes + (m_step ? m_step->notes() : QStringList());
    m_placedFor = m_followed;
    m_search.reset();
    m_withBalloons.reset();
    m_painted.reset();
}

void AnnotationLayer::paint(const Scene& scene, const Highlights& highlights) {
    const Accents accents = accentsOf(m_annotations.figures, scene, highlights);
    if (std::exchange(m_painted, accents) != accents)
        m_sprite = spriteOf(m_annotations.figures, m_followed.pixelRatio, {QPoint(), m_followed.size}, accents);
}

} // namespace frisket
