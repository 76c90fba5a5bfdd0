#include "core/edit/gizmo.h"

#include "core/edit/transform_parts.h"
#include "core/geometry/measure.h"

#include <algorithm>
#include <numbers>

namespace frisket {
namespace {

using Form = HandleShape::Form;

/// Lays handles out in the gizmo's own units, where an axis is one long. It projects in parallel along the line of
/// sight, so that the gizmo has the same size anywhere in the view.
class Layout {
public:
    Layout(TransformKind kind, const GizmoFrame& frame, const Screen& screen, const glm::dvec2& centre)
        : m_kind(kind), m_axes(frame.axes), m_cameraAxes(screen.camera.axes()), m_sight(screen.sightTo(frame.origin)),
          m_centre(centre) {}

    void addStem(int axis) {
        if (std::abs(glm::dot(m_axes[axis], m_sight)) < 0.985)
            add(Constraint::Axis, axis, Form::Stem, {pixel(0.2 * m_axes[axis]), pixel(m_axes[axis])});
    }

    void addSquare(int axis) {
        if (std::abs(glm::dot(m_axes[axis], m_sight)) < 0.25)
            return;
        const auto corner = [&](double u, double v) {
            return pixel(u * m_axes[(axis + 1) % 3] + v * m_axes[(axis + 2) % 3]);
        };
        constexpr double inner = 0.34;
        constexpr double outer = 0.54;
        add(Constraint::Plane, axis, Form::Patch,
            {corner(inner, inner), corner(outer, inner), corner(outer, outer), corner(inner, outer)});
    }

    /// Only the half towards the eye, unless the ring faces it.
    void addRing(int axis) {
        const glm::dvec3 across = glm::cross(m_axes[axis], m_sight);
        const bool isFaceOn = glm::length(across) < 0.2;
        const glm::dvec3 u = isFaceOn ? m_axes[(axis + 1) % 3] : glm::normalize(across);
        const glm::dvec3 v = glm::cross(m_axes[axis], u);
        add(Constraint::Axis, axis, Form::Curve,
            arc(isFaceOn ? 1 : 0.5, [&](double cosine, double sine) { return pixel(cosine * u + sine * v); }));
    }

    void addCircle(Form form, double radius) {
        add(Constraint::Free, 0, form, arc(1, [&](double cosine, double sine) {
                return m_centre + radius * gizmoRadius * glm::dvec2(cosine, sine);
            }));
    }

    std::vector<HandleShape> take() { return std::move(m_shapes); }

private:
    template <class Place>
    static std::vector<glm::dvec2> arc(double turns, Place place) {
        constexpr int segments = 48;
        std::vector<glm::dvec2> points;
        for (int index = 0; index <= segments; ++index) {
            const double angle = 2 * std::numbers::pi * turns * index / segments;
            points.push_back(place(std::cos(angle), std::sin(angle)));
        }
        return points;
    }

    glm::dvec2 pixel(const glm::dvec3& offset) const {
        const glm::dvec3 sight = m_sight * m_cameraAxes;
        const glm::dvec3 seen = offset * m_cameraAxes;
        const glm::dvec3 flat = seen - sight * (seen.z / sight.z);
        return m_centre + gizmoRadius * glm::dvec2(flat.x, -flat.y);
    }

    void add(Constraint constraint, int axis, Form form, std::vector<glm::dvec2> points) {
        m_shapes.push_back({{m_kind, constraint, axis}, form, std::move(points)});
    }

    TransformKind m_kind;
    glm::dmat3 m_axes;
    glm::dmat3 m_cameraAxes;
    glm::dvec3 m_sight;
    glm::dvec2 m_centre;
    std::vector<HandleShape> m_shapes;
};

double distanceTo(const HandleShape& shape, const glm::dvec2& pixel) {
    const std::size_t count = shape.points.size();
    const bool isPatch = shape.form == Form::Patch;
    double nearest = std::numeric_limits<double>::infinity();
    bool isLeftOfAny = false;
    bool isRightOfAny = false;
    for (std::size_t index = 0; index < (isPatch ? count : count - 1); ++index) {
        const glm::dvec2 edge = shape.points[(index + 1) % count] - shape.points[index];
        const glm::dvec2 offset = pixel - shape.points[index];
        if (glm::length(edge) < 1e-6)
            continue;
        const double along = std::clamp(glm::dot(offset, edge) / glm::dot(edge, edge), 0.0, 1.0);
        nearest = std::min(nearest, glm::distance(offset, along * edge));
        (edge.x * offset.y > edge.y * offset.x ? isLeftOfAny : isRightOfAny) = true;
    }
    return isPatch && isLeftOfAny != isRightOfAny ? 0 : nearest;
}

} // namespace

ObjectIds movableObjects(const Scene& scene, const Selection& selection) {
    ObjectIds ids = scene.topmost(selection.ids());
    std::erase_if(ids, [&](ObjectId id) {
        return scene.isLocked(id) || scene.object(id).traits().isAttached ||
               !isInvertible(scene.world(scene.parent(id)));
    });
    return ids;
}

std::optional<GizmoFrame> gizmoFrame(const Scene& scene, const Selection& selection, AxisSpace space) {
    const ObjectIds ids = movableObjects(scene, selection);
    if (ids.empty())
        return std::nullopt;
    return GizmoFrame{boundsOf(scene, ids).centre(),
                      space == AxisSpace::Local ? orientationOf(scene.world(selection.active())) : glm::dmat3(1)};
}

std::vector<HandleShape> layOutGizmo(TransformKind kind, const GizmoFrame& frame, const Screen& screen) {
    const std::optional<glm::dvec2> centre = screen.project(frame.origin);
    const glm::dvec2 reach = 0.5 * screen.size + 2 * gizmoRadius;
    if (!centre || !glm::all(glm::lessThan(glm::abs(*centre - 0.5 * screen.size), reach)))
        return {};
    Layout layout(kind, frame, screen, *centre);
    if (kind == TransformKind::Move)
        layout.addCircle(Form::Patch, 0.1);
    else
        layout.addCircle(Form::Curve, 1.22);
    for (int axis = 0; axis < 3; ++axis) {
        if (kind == TransformKind::Rotate) {
            layout.addRing(axis);
        } else {
            layout.addSquare(axis);
            layout.addStem(axis);
        }
    }
    return layout.take();
}

std::optional<Handle> handleAt(std::span<const HandleShape> shapes, const glm::dvec2& pixel) {
    double nearest = 8;
    std::optional<Handle> found;
    for (const HandleShape& shape : shapes) {
        if (const double distance = distanceTo(shape, pixel); distance < nearest) {
            nearest = distance;
            found = shape.handle;
        }
    }
    return found;
}

} // namespace frisket
