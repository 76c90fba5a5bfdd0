#include "core/edit/transform_drag.h"

#include "core/edit/edit_text.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/placing.h"
#include "core/edit/step_details.h"
#include "core/edit/transform_parts.h"
#include "core/scene/units.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

double snapped(double value, double step) {
    return step > 0 ? std::round(value / step) * step : value;
}

} // namespace

TransformDrag::TransformDrag(Document& document, const GizmoFrame& frame, Handle handle, const Screen& screen,
                             const glm::dvec2& startPixel)
    : m_document(document), m_frame(frame), m_handle(handle), m_screen(screen), m_startPixel(startPixel),
      m_centrePixel(screen.project(frame.origin).value_or(0.5 * screen.size)),
      m_ids(movableObjects(document.scene(), document.selection())),
      m_movesByHandOffset(handle.kind == TransformKind::Move && !document.scene().stepFigure() &&
                          moveByHandOffset(document.scene(), m_ids)) {
    const Scene& scene = document.scene();
    if (handle.kind == TransformKind::Move)
        m_arrivals = arrivalsAmong(scene, m_ids);
    if (m_movesByHandOffset)
        for (const Rider& rider : ridersOf(scene, m_ids))
            m_ids.push_back(rider.id);
    m_starts.reserve(m_ids.size());
    for (const ObjectId id : m_ids)
        m_starts.push_back(
            {scene.object(id).transform, scene.object(id).explosion, glm::dvec3(scene.world(id)[3]) - frame.origin});
}

void TransformDrag::constrain(Constraint constraint, int axis) {
    m_handle.constraint = constraint;
    m_handle.axis = constraint == Constraint::Free ? 0 : axis;
}

void TransformDrag::update(const DragInput& input) {
    switch (m_handle.kind) {
    case TransformKind::Move:
        m_amount = moveFor(input);
        m_moved = m_frame.axes * m_amount;
        if (movesArrivals() && m_moved != glm::dvec3(0))
            offsetArrivals(m_moved);
        else if (m_movesByHandOffset && m_moved != glm::dvec3(0))
            offsetByHand(m_moved);
        else
            apply(Edits::tr("Move"), glm::dmat3(1), m_moved);
        break;
    case TransformKind::Rotate:
        m_amount = {degreesFor(input), 0, 0};
        apply(Edits::tr("Rotate"), rotationAbout(turnAxis(), m_amount.x), glm::dvec3(0));
        break;
    case TransformKind::Scale:
        m_amount = glm::mix(glm::dvec3(1), glm::dvec3(factorFor(input)), freeAxes());
        glm::dmat3 growth = m_frame.axes;
        for (int axis = 0; axis < 3; ++axis)
            growth[axis] *= m_amount[axis] - 1;
        apply(Edits::tr("Scale"), glm::dmat3(1) + growth * glm::transpose(m_frame.axes), glm::dvec3(0));
        break;
    }
}

void TransformDrag::cancel() {
    m_document.cancel(m_gesture);
}

/// 1 for each of the frame's axes that the handle may change, else 0.
glm::dvec3 TransformDrag::freeAxes() const {
    glm::dvec3 mask(m_handle.constraint == Constraint::Axis ? 0 : 1);
    mask[m_handle.axis] = m_handle.constraint == Constraint::Plane ? 0 : 1;
    return mask;
}

/// Where the pixel's ray meets the plane that a move slides in, relative to the frame's origin.
std::optional<glm::dvec3> TransformDrag::pointUnder(const glm::dvec2& pixel) const {
    const glm::dvec3 axis = m_frame.axes[m_handle.axis];
    const glm::dvec3 sight = m_screen.sightTo(m_frame.origin);
    glm::dvec3 normal = m_screen.camera.forward();
    if (m_handle.constraint == Constraint::Plane)
        normal = axis;
    else if (m_handle.constraint == Constraint::Axis)
        normal = sight - axis * glm::dot(axis, sight);
    const Ray ray = m_screen.rayThrough(pixel);
    const glm::dvec3 from = ray.origin - m_frame.origin;
    const double slope = glm::dot(normal, ray.direction);
    if (std::abs(slope) < 1e-4)
        return std::nullopt;
    const double along = -glm::dot(normal, from) / slope;
    if (along <= 0 && !m_screen.camera.isOrthographic())
        return std::nullopt;
    return from + along * ray.direction;
}

glm::dvec3 TransformDrag::moveFor(const DragInput& input) const {
    if (input.typedAmount) {
        const int axis = m_handle.constraint == Constraint::Plane && m_handle.axis == 0 ? 1 : 0;
        return *input.typedAmount * glm::dmat3(1)[m_handle.constraint == Constraint::Axis ? m_handle.axis : axis];
    }
    if (input.exactMove)
        return *input.exactMove * m_frame.axes * freeAxes();
    if (input.surface && m_handle.constraint == Constraint::Free)
        return moveOnto(*input.surface) * m_frame.axes;
    const std::optional<glm::dvec3> from = pointUnder(m_startPixel);
    const std::optional<glm::dvec3> to = pointUnder(input.pixel);
    glm::dvec3 move = (from && to ? (*to - *from) * m_frame.axes : m_amount) * freeAxes();
    if (input.snap) {
        const double unit = metresPer(m_document.scene().settings().unit);
        const double suitable =
            unit * std::pow(10.0, std::ceil(std::log10(6 * m_screen.pixelSizeAt(m_frame.origin) / unit)));
        for (int axis = 0; axis < 3; ++axis)
            move[axis] = snapped(move[axis], input.snap->distance > 0 ? input.snap->distance : suitable);
    }
    return move;
}

glm::dvec3 TransformDrag::moveOnto(const SurfacePoint& surface) const {
    const double clearance = reachOf(m_document.scene(), m_ids, m_frame.origin + m_moved, -surface.normal);
    return surface.position - m_frame.origin + clearance * surface.normal;
}

glm::dvec3 TransformDrag::turnAxis() const {
    return m_handle.constraint == Constraint::Free ? -m_screen.camera.forward() : m_frame.axes[m_handle.axis];
}

double TransformDrag::degreesFor(const DragInput& input) {
    if (input.typedAmount)
        return *input.typedAmount;
    const auto bearing = [this](const glm::dvec2& pixel) {
        return glm::degrees(std::atan2(m_centrePixel.y - pixel.y, pixel.x - m_centrePixel.x));
    };
    m_sweptDegrees += std::remainder(bearing(input.pixel) - bearing(m_startPixel) - m_sweptDegrees, 360.0);
    const bool isAxisAway = glm::dot(turnAxis(), m_screen.sightTo(m_frame.origin)) > 0;
    return snapped(isAxisAway ? -m_sweptDegrees : m_sweptDegrees, input.snap ? input.snap->degrees : 0);
}

/// Never zero, which nothing could scale back up.
double TransformDrag::factorFor(const DragInput& input) const {
    if (input.typedAmount)
        return *input.typedAmount == 0 ? 1 : *input.typedAmount;
    const glm::dvec2 from = m_startPixel - m_centrePixel;
    const glm::dvec2 to = input.pixel - m_centrePixel;
    double factor = 0;
    if (glm::length(from) < 10) // Too near the centre for distances from it to mean anything.
        factor = std::exp2((to.x - from.x) / gizmoRadius);
    else if (m_handle.constraint == Constraint::Axis)
        factor = glm::dot(to, from) / glm::dot(from, from);
    else
        factor = glm::length(to) / glm::length(from);
    if (input.snap && input.snap->factor > 0)
        return std::max(1 + snapped(factor - 1, input.snap->factor), input.snap->factor);
    return std::max(factor, 0.01);
}

void TransformDrag::offsetByHand(const glm::dvec3& move) {
    std::vector<Explosion> explosions;
    explosions.reserve(m_ids.size());
    for (std::size_t index = 0; index < m_ids.size(); ++index) {
        glm::dvec3& byHand = explosions.emplace_back(m_starts[index].explosion).byHand;
        byHand += handOffsetFor(m_document.scene(), m_ids[index], move);
        if (!std::isfinite(glm::length(byHand)))
            return;
    }
    m_document.apply({.text = Edits::tr("Move in Exploded View"), .explosions = {m_ids, std::move(explosions)}},
                     m_gesture);
}

void TransformDrag::offsetArrivals(const glm::dvec3& move) {
    std::vector<Step::Arrival> moved = m_arrivals;
    for (Step::Arrival& arrival : moved)
        arrival.from += move;
    if (const std::optional<std::size_t> view = shownStepView(m_document.scene()))
        m_document.apply(setArrivals(m_document.scene(), Edits::tr("Move in Step"), *view, moved), m_gesture);
}

/// Applies `linear` about the frame's origin, then `move`, both in world space.
void TransformDrag::apply(const QString& text, const glm::dmat3& linear, const glm::dvec3& move) {
    const glm::dmat3 change = linear - glm::dmat3(1);
    if (change == glm::dmat3(0) && move == glm::dvec3(0)) {
        cancel();
        return;
    }
    const Scene& scene = m_document.scene();
    std::vector<glm::dmat4> transforms;
    transforms.reserve(m_ids.size());
    for (std::size_t index = 0; index < m_ids.size(); ++index) {
        const Start& start = m_starts[index];
        const glm::dmat4& moved = transforms.emplace_back(
            changedInWorld(start.local, scene.world(scene.parent(m_ids[index])), change, change * start.arm + move));
        if (!std::isfinite(glm::determinant(moved) + glm::length(moved[3])))
            return;
    }
    m_document.apply({.text = text, .transforms = {m_ids, std::move(transforms)}}, m_gesture);
}

} // namespace frisket
