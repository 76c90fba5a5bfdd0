#include "ui/viewport/transforming.h"

#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/viewport.h"

#include <QLocale>
#include <QRegularExpression>

namespace frisket {

Transforming::Transforming(Editor& editor, Viewport& viewport, const GizmoFrame& frame, Handle handle,
                           const Pointer& start, bool dropsOntoSurfaces)
    : m_editor(editor), m_viewport(viewport),
      m_drag(editor.document, frame, handle, viewport.toolScreen(), start.pixel()),
      m_dropsOntoSurfaces(dropsOntoSurfaces) {}

void Transforming::update(const Pointer& pointer) {
    DragInput input{.pixel = pointer.pixel(), .typedAmount = typedAmount()};
    if (m_editor.view.modes().snaps != pointer.modifiers.testFlag(Qt::ControlModifier))
        input.snap = m_editor.preferences.values().snap;
    if (m_dropsOntoSurfaces && m_drag.handle() == Handle{TransformKind::Move, Constraint::Free})
        input.surface = faceAt(m_editor.scene(), m_viewport, pointer.position, m_drag.objects());
    m_drag.update(input);
}

void Transforming::keyPressed(QKeyCombination key) {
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

QString Transforming::hint() const {
    return Text::tr("%1  ·  X, Y, Z: axis  ·  Shift+axis: plane  ·  Digits: exact  ·  Ctrl: %2  ·  Esc: cancel")
        .arg(amountText(), m_editor.view.modes().snaps ? Text::tr("no snap") : Text::tr("snap"));
}

std::optional<Sprite> Transforming::sprite() const {
    GizmoFrame frame = m_drag.frame();
    if (m_drag.handle().kind == TransformKind::Move)
        frame.origin += frame.axes * m_drag.amount();
    return gizmoSprite(m_viewport.view(), layOutGizmo(m_drag.handle().kind, frame, m_viewport.toolScreen()),
                       m_drag.handle());
}

std::optional<double> Transforming::typedAmount() const {
    if (m_drag.handle().kind != TransformKind::Move)
        return parseNumber(m_typed);
    const LengthUnit unit = m_editor.scene().settings().unit;
    const std::optional<double> whole = parseLength(m_typed, unit);
    const bool isInAUnit = !m_typed.isEmpty() && m_typed.back().isLetter();
    return !whole && isInAUnit ? parseLength(m_typed.chopped(1), unit) : whole;
}

QString Transforming::amountText() const {
    const glm::dvec3& amount = m_drag.amount();
    const QString typed = m_typed.isEmpty() ? QString() : QStringLiteral(" [%1]").arg(m_typed);
    const QString gap = QStringLiteral("  ");
    if (m_drag.handle().kind == TransformKind::Move)
        return Text::tr("Move %1").arg(
                   formatLengths(amount, glm::length(amount), gap, m_editor.scene().settings().unit)) +
               typed;
    if (m_drag.handle().kind == TransformKind::Rotate)
        return Text::tr("Rotate %1°").arg(formatNumber(amount.x, 4)) + typed;
    return Text::tr("Scale %1").arg(formatVector(amount, 1, gap)) + typed;
}

} // namespace frisket
