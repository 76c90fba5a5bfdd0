#pragma once

#include "core/edit/document.h"
#include "core/edit/gizmo.h"
#include "core/edit/surface.h"
#include "core/scene/step.h"

namespace frisket {

struct SnapSteps {
    static constexpr double maxDistance = 1e9;
    static constexpr double maxDegrees = 180;
    static constexpr double maxFactor = 10;

    double distance = 0; ///< Scene units; 0 for a power of ten of the scene's unit that suits the zoom.
    double degrees = 15;
    double factor = 0.1;
};

/// The pointer and the keys during a drag.
struct DragInput {
    glm::dvec2 pixel{0};
    std::optional<SnapSteps> snap;
    std::optional<double> typedAmount;   ///< A distance, degrees or a factor, which replaces the pointer's.
    std::optional<SurfacePoint> surface; ///< A free move rests the objects on it.
    std::optional<glm::dvec3> exactMove; ///< World space. A move takes as much of it as its axis or plane allows.
};

/// Moves, turns or scales the selection as one undo step. Each update starts afresh from where the objects were.
/// Objects must not be added, removed or reparented while it lasts.
class TransformDrag {
public:
    TransformDrag(Document& document, const GizmoFrame& frame, Handle handle, const Screen& screen,
                  const glm::dvec2& startPixel);

    const ObjectIds& objects() const { return m_ids; }
    const GizmoFrame& frame() const { return m_frame; }
    Handle handle() const { return m_handle; }
    /// Of the last update: the move along the frame's axes, the degrees in x, or the factors.
    const glm::dvec3& amount() const { return m_amount; }

    /// Whether it moves parts within an exploded view, and leaves their transforms alone.
    bool movesByHandOffset() const { return m_movesByHandOffset; }
    /// Whether it changes where pieces of the shown step come from, and leaves their transforms alone.
    bool movesArrivals() const { return !m_arrivals.empty(); }
    Gesture gesture() const { return m_gesture; }

    /// Takes effect with the next update.
    void constrain(Constraint constraint, int axis);
    void update(const DragInput& input);
    /// Puts the objects back and leaves no step in the history.
    void cancel();

private:
    struct Start {
        glm::dmat4 local;
        Explosion explosion;
        glm::dvec3 arm; ///< From the frame's origin to the object's, in world space.
    };

    glm::dvec3 freeAxes() const;
    std::optional<glm::dvec3> pointUnder(const glm::dvec2& pixel) const;
    glm::dvec3 moveFor(const DragInput& input) const;
    glm::dvec3 moveOnto(const SurfacePoint& surface) const;
    glm::dvec3 turnAxis() const;
    double degreesFor(const DragInput& input);
    double factorFor(const DragInput& input) const;
    void offsetByHand(const glm::dvec3& move);
    void offsetArrivals(const glm::dvec3& move);
    void apply(const QString& text, const glm::dmat3& linear, const glm::dvec3& move);

    Document& m_document;
    GizmoFrame m_frame;
    Handle m_handle;
    Screen m_screen;
    glm::dvec2 m_startPixel;
    glm::dvec2 m_centrePixel;
    Gesture m_gesture = newGesture();
    ObjectIds m_ids;
    bool m_movesByHandOffset;
    std::vector<Step::Arrival> m_arrivals; ///< As they were at the start.
    std::vector<Start> m_starts;
    glm::dvec3 m_amount{0};
    glm::dvec3 m_moved{0};     ///< World space, so far.
    double m_sweptDegrees = 0; ///< Anticlockwise on the screen; it counts whole turns.
};

} // namespace frisket
