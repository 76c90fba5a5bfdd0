#pragma once

#include "core/edit/transform_drag.h"
#include "ui/viewport/interaction.h"

namespace frisket {

struct Editor;
class Viewport;

/// At the chosen pivot, whose direction is then the local z, or else at the centre. None if nothing can move.
std::optional<GizmoFrame> frameOfSelection(const Editor& editor);

/// Feeds a `TransformDrag` from the window: the pointer, the snap switches, the axis keys and a typed number.
class TransformInteraction : public Interaction {
public:
    TransformInteraction(Editor& editor, Viewport& viewport, const GizmoFrame& frame, Handle handle,
                         const Pointer& start, bool dropsOntoSurfaces);
    ~TransformInteraction() override;

    void update(const Pointer& pointer) override;
    void finish() override;
    void cancel() override { m_drag.cancel(); }
    void keyPressed(QKeyCombination key) override;
    QString hint() const override;
    Detail detail() const override { return Detail::Moving; }
    bool hidesTool() const override { return true; }
    std::optional<Sprite> sprite() const override;

private:
    std::optional<double> typedAmount() const;
    QString amountText() const;

    Editor& m_editor;
    Viewport& m_viewport;
    TransformDrag m_drag;
    bool m_dropsOntoSurfaces;
    std::optional<glm::dvec3> m_grip; ///< World space, before the move: the point that snaps to others.
    QString m_typed;
    std::optional<Scene> m_stepBefore; ///< While it moves the arrivals of a step.
};

/// A free move of objects that the gesture `added` has just made. Finishing makes one step of both, and cancelling
/// takes the objects away again, so that no copy is left hidden in its original.
class PlacingInteraction : public TransformInteraction {
public:
    PlacingInteraction(Editor& editor, Viewport& viewport, const GizmoFrame& frame, const Pointer& start,
                       Gesture added);

    void finish() override;
    void cancel() override;

private:
    Document& m_document;
    Gesture m_added;
};

} // namespace frisket
