#include "ui/widgets/number_field.h"

#include "core/scene/units.h"
#include "ui/text.h"

#include <QKeyEvent>
#include <QLineEdit>

#include <algorithm>
#include <cmath>

namespace frisket {

NumberField::NumberField(const NumberRange& range) : m_range(range) {
    setButtonSymbols(NoButtons);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    lineEdit()->setPlaceholderText(tr("Mixed"));
    connect(this, &QAbstractSpinBox::editingFinished, this, &NumberField::commitText);
}

void NumberField::setValue(std::optional<double> value) {
    if (std::exchange(m_value, value) != value && !lineEdit()->isModified())
        showValue();
}

void NumberField::setUnit(LengthUnit unit) {
    if (std::exchange(m_unit, unit) != unit)
        showValue();
}

void NumberField::enter(double value) {
    m_value = std::clamp(m_range.isWhole ? std::round(value) : value, m_range.least, m_range.most);
    showValue();
    Q_EMIT entered(*m_value);
}

void NumberField::stepBy(int steps) {
    // From the text, so that steps of 0.1 do not gather rounding noise.
    const double step = m_range.step * metresPer(m_unit) * (m_unit == LengthUnit::Millimetre ? 10 : 1);
    if (const std::optional<double> shown = typedValue())
        enter(QString::number(*shown + steps * step, 'g', 14).toDouble() + 0.0);
    selectAll();
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance(QStringLiteral("00000")) + 14, fontMetrics().height() + 8};
}

bool NumberField::event(QEvent* event) {
    if (event->type() == QEvent::Wheel && !hasFocus()) { // The panel is being scrolled past it.
        event->ignore();
        return false;
    }
    const bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    if (isKey && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape && lineEdit()->isModified()) {
        if (event->type() == QEvent::KeyPress)
            showValue();
        event->accept();
        return true;
    }
    // Before the base class, whose handling of these keys forgets that anything was typed.
    const int pressed = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (pressed == Qt::Key_Return || pressed == Qt::Key_Enter)
        commitText();
    return QAbstractSpinBox::event(event);
}

std::optional<double> NumberField::typedValue() const {
    return m_range.isLength ? parseLength(text(), m_unit) : parseNumber(text());
}

void NumberField::commitText() {
    const std::optional<double> typed = lineEdit()->isModified() ? typedValue() : std::nullopt;
    if (typed)
        enter(*typed);
    else
        showValue();
}

void NumberField::showValue() {
    // Far from the origin, positions still show their thousandths.
    const double shown = valueOrZero() / metresPer(m_unit);
    const int wholeDigits = std::abs(shown) >= 1 ? int(std::log10(std::abs(shown))) + 1 : 0;
    lineEdit()->setText(m_value ? formatNumber(shown, std::max(m_range.digits, wholeDigits + 3)) : QString());
    lineEdit()->setCursorPosition(0);
}

} // namespace frisket
