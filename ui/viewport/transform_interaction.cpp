#include "ui/viewport/transform_interaction.h"

#include "core/drawing/step_reframing.h"
#include "core/edit/placing.h"
#include "core/geometry/dimension.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/viewport.h"

#include <QLocale>
#include <QRegularExpression>

namespace frisket {
namespace {

/// The pivot if one was chosen, or else the feature of the moving objects that is under the pointer.
std::optional<glm::dvec3> gripOf(const Editor& editor, Viewport& viewport, const TransformDrag& drag,
                                 QPointF position) {
    if (drag.handle().kind != TransformKind::Move)
        return std::nullopt;
    if (editor.view.modes().pivot)
        return drag.frame().origin;
    const FeatureRef feature = drag.handle().constraint == Constraint::Free ? viewport.pickFeature(position) : nullptr;
    if (!feature || !Selection(editor.scene().withDescendants(drag.objects())).contains(feature->id))
        return std::nullopt;
    return snapPointOf(*feature);
}

} // namespace

std::optional<GizmoFrame> frameOfSelection(const Editor& editor) {
    const ViewModes& modes = editor.view.modes();
    std::optional<GizmoFrame> frame = gizmoFrame(editor.scene(), editor.selection(), modes.space);
    const std::optional<Anchor> pivot = modes.pivot ? inWorld(editor.scene(), *modes.pivot) : std::nullopt;
    if (frame && pivot) {
        frame->origin = pivot->point;
        if (modes.space == AxisSpace::Local && pivot->direction != glm::dvec3(0))
            frame->axes = glm::dmat3(frameFacing(pivot->point, pivot->direction));
    }
    return frame;
}

TransformInteraction::TransformInteraction(Editor& editor, Viewport& viewport, const GizmoFrame& frame, Handle handle,
                                           const Pointer& start, bool dropsOntoSurfaces)
    : m_editor(editor), m_viewport(viewport),
      m_drag(editor.document, frame, handle, viewport.toolScreen(), start.pixel()),
      m_dropsOntoSurfaces(dropsOntoSurfaces), m_grip(gripOf(editor, viewport, m_drag, start.position)) {
    editor.document.keepPreview(); // A playing animation must not move on from where the drag took hold.
    if (m_drag.movesArrivals())
        m_stepBefore = editor.scene();
}

void TransformInteraction::finish() {
    if (m_stepBefore) {
        Change moved{.text = Text::tr("Move in Step"), .settings = m_editor.scene().settings()};
        m_editor.document.apply(withShownStepReframed(*m_stepBefore, std::move(moved)), m_drag.gesture());
    }
}

TransformInteraction::~TransformInteraction() {
    m_viewport.setOutlinedFeatures({});
}

void TransformInteraction::update(const Pointer& pointer) {
    DragInput input{.pixel = pointer.pixel(), .typedAmount = typedAmount()};
    if (m_editor.view.modes().snaps != pointer.modifiers.testFlag(Qt::ControlModifier))
        input.snap = m_editor.preferences.values().snap;
    const FeatureRef target =
        input.snap && m_grip ? m_viewport.pickFeature(pointer.position, m_drag.objects()) : nullptr;
    if (const std::optional<glm::dvec3> point = target ? snapPointOf(*target) : std::nullopt; point && m_grip)
        input.exactMove = *point - *m_grip;
    m_viewport.setOutlinedFeatures({input.exactMove ? target : nullptr});
    if (m_dropsOntoSurfaces && m_drag.handle() == Handle{TransformKind::Move, Constraint::Free})
        input.surface = faceAt(m_editor.scene(), m_viewport, pointer.position, m_drag.objects());
    m_drag.update(input);
}

void TransformInteraction::keyPressed(QKeyCombination key) {
    if (key.key() >= Qt::Key_X && key.key() <= Qt::Key_Z) {
        const int axis = key.key() - Qt::Key_X;
        const bool isPlane =
            (key.keyboardModifiers() & Qt::ShiftModifier) && m_drag.handle().kind != TransformKind::Rotate;
        const Constraint wanted = isPlane ? Constraint::Plane : Constraint::Axis;
        const bool isAgain = m_drag.handle().constraint == wanted && m_drag.handle().axis == axis;
        m_drag.constrain(isAgain ? Constraint::Free : wanted, axis);
    } else if (key.key() == Qt::Key_Backspace) {
        m_typed.chop(1);
    } else if (key.key() == Qt::Key_Minus) {
        m_typed = m_typed.startsWith(u'-') ? m_typed.mid(1) : u'-' + m_typed;
    } else if (key.key() == Qt::Key_Period || key.key() == Qt::Key_Comma) {
        m_typed += QLocale().decimalPoint();
    } else if (key.key() >= Qt::Key_0 && key.key() <= Qt::Key_9) {
        m_typed += QChar(int(key.key()));
    } else if (key.key() >= Qt::Key_A && key.key() < Qt::Key_X && m_drag.handle().kind == TransformKind::Move) {
        // Only what can still become a unit.
        static const QRegularExpression length(QStringLiteral("\\d(mm?|cm?|in?|ft?)$"));
        if (const QString longer = m_typed + QChar(int(key.key())).toLower(); longer.contains(length))
            m_typed = longer;
    }
}

QString TransformInteraction::hint() const {
    const QString snap = m_grip ? Text::tr("snap to points") : Text::tr("snap");
    return Text::tr("%1  ·  X, Y, Z: axis  ·  Shift+axis: plane  ·  Digits: exact  ·  Ctrl: %2  ·  Esc: cancel")
        .arg(amountText(), m_editor.view.modes().snaps ? Text::tr("no snap") : snap);
}

std::optional<Sprite> TransformInteraction::sprite() const {
    GizmoFrame frame = m_drag.frame();
    if (m_drag.handle().kind == TransformKind::Move)
        frame.origin += frame.axes * m_drag.amount();
    return gizmoSprite(m_viewport.view(), layOutGizmo(m_drag.handle().kind, frame, m_viewport.toolScreen()),
                       m_drag.handle());
}

std::optional<double> TransformInteraction::typedAmount() const {
    if (m_drag.handle().kind != TransformKind::Move)
        return parseNumber(m_typed);
    const LengthUnit unit = m_editor.scene().settings().unit;
    const std::optional<double> whole = parseLength(m_typed, unit);
    const bool isInAUnit = !m_typed.isEmpty() && m_typed.back().isLetter();
    return !whole && isInAUnit ? parseLength(m_typed.chopped(1), unit) : whole;
}

QString TransformInteraction::amountText() const {
    const glm::dvec3& amount = m_drag.amount();
    const QString typed = m_typed.isEmpty() ? QString() : QStringLiteral(" [%1]").arg(m_typed);
    const QString gap = QStringLiteral("  ");
    if (m_drag.handle().kind == TransformKind::Move)
        return (m_drag.movesArrivals()       ? Text::tr("Change where it comes from by %1")
                : m_drag.movesByHandOffset() ? Text::tr("Move in the exploded view %1")
                                             : Text::tr("Move %1"))
                   .arg(formatLengths(amount, glm::length(amount), gap, m_editor.scene().settings().unit)) +
               typed;
    if (m_drag.handle().kind == TransformKind::Rotate)
        return Text::tr("Rotate %1°").arg(formatNumber(amount.x, 4)) + typed;
    return Text::tr("Scale %1").arg(formatVector(amount, 1, gap)) + typed;
}

PlacingInteraction::PlacingInteraction(Editor& editor, Viewport& viewport, const GizmoFrame& frame,
                                       const Pointer& start, Gesture added)
    : TransformInteraction(editor, viewport, frame, Handle{TransformKind::Move}, start,
                           editor.view.modes().dropsOntoSurfaces),
      m_document(editor.document), m_added(added) {}

void PlacingInteraction::finish() {
    // The move has a step of its own while it lasts, because it drops that whenever it comes back to its start.
    Change placed =
        editObjects(m_document.scene(), Text::tr("Move"), m_document.selection().ids(), [](ObjectId, Object&) {});
    TransformInteraction::cancel();
    m_document.apply(std::move(placed), m_added);
}

void PlacingInteraction::cancel() {
    TransformInteraction::cancel();
    m_document.cancel(m_added);
}

} // namespace frisket
