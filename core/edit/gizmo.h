#pragma once

#include "core/edit/screen.h"
#include "core/edit/selection.h"

namespace frisket {

enum class TransformKind : std::uint8_t { Move, Rotate, Scale };
enum class AxisSpace : std::uint8_t { World, Local };

/// What holds a drag: nothing, one axis, or the plane at right angles to one.
enum class Constraint : std::uint8_t { Free, Axis, Plane };

struct Handle {
    TransformKind kind = TransformKind::Move;
    Constraint constraint = Constraint::Free;
    int axis = 0; ///< 0 to 2; 0 when free.

    bool operator==(const Handle&) const = default;
};

/// Where a gizmo stands and how it is turned, in world space.
struct GizmoFrame {
    glm::dvec3 origin{0};
    glm::dmat3 axes{1}; ///< Orthonormal and right-handed.
};

/// The selected objects that a transform acts on: not locked, and not under another of them.
ObjectIds movableObjects(const Scene& scene, const Selection& selection);

/// At the centre of the movable objects; local axes are the active object's. None if nothing can move.
std::optional<GizmoFrame> gizmoFrame(const Scene& scene, const Selection& selection, AxisSpace space);

/// A handle as it is drawn and hit, in pixels.
struct HandleShape {
    enum class Form : std::uint8_t {
        Stem,  ///< From the first point to a tip at the second.
        Curve, ///< An open line.
        Patch, ///< A filled convex polygon.
    };

    Handle handle;
    Form form = Form::Stem;
    std::vector<glm::dvec2> points;
};

/// Pixels from a gizmo's centre to the tip of an axis that lies across the view, at any distance.
constexpr double gizmoRadius = 84;

/// Handles that are seen too nearly edge on to be dragged are left out.
std::vector<HandleShape> layOutGizmo(TransformKind kind, const GizmoFrame& frame, const Screen& screen);

std::optional<Handle> handleAt(std::span<const HandleShape> shapes, const glm::dvec2& pixel);

} // namespace frisket
