#include "ui/widgets/number_field.h"

#include "core/scene/units.h"
#include "ui/text.h"
#include "ui/widgets/arithmetic.h"
#include "ui/widgets/field_keys.h"

#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

/// Shows with an ellipsis that a number does not fit, because its first digits alone would read as another number.
class NumberText : public QLineEdit {
protected:
    void paintEvent(QPaintEvent* event) override {
        if (hasFocus() || fits())
            return QLineEdit::paintEvent(event);
        const Qt::TextElideMode mode = text().contains(u'e', Qt::CaseInsensitive) ? Qt::ElideMiddle : Qt::ElideRight;
        QPainter painter(this);
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(room(), Qt::AlignVCenter, fontMetrics().elidedText(text(), mode, room().width()));
    }

    bool event(QEvent* event) override {
        if (event->type() != QEvent::ToolTip || fits())
            return QLineEdit::event(event);
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), asToolTip(text()), this);
        return true;
    }

private:
    QRect room() const { return rect().adjusted(2, 0, 0, 0); }
    bool fits() const { return fontMetrics().horizontalAdvance(text()) <= room().width(); }
};

double roundedToDigits(double value, int digits) {
    return QString::number(value, 'g', digits).toDouble() + 0.0; // Adding zero clears a minus zero.
}

} // namespace

NumberField::NumberField(const NumberRange& range) : m_range(range) {
    setLineEdit(new NumberText);
    setButtonSymbols(NoButtons);
    // A press may begin a drag, so it is the release that starts typing.
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    lineEdit()->setPlaceholderText(tr("Mixed"));
    lineEdit()->setCursor(Qt::SizeHorCursor);
    lineEdit()->installEventFilter(this);
    connect(this, &QAbstractSpinBox::editingFinished, this, &NumberField::commitText);
    handleFieldKeys(this, {[this] { return lineEdit()->isModified() || isScrubbing(); }, [this] { commitText(); },
                           [this] { dropText(); }});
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
    if (const Result<double> shown = typedValue())
        enter(roundedToDigits(*shown + steps * stepSize(), 14));
    selectAll();
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance(QStringLiteral("00000")) + 14, fontMetrics().height() + 8};
}

QSize NumberField::minimumSizeHint() const {
    return {fontMetrics().horizontalAdvance(QStringLiteral("0000")) + 12, sizeHint().height()};
}

bool NumberField::event(QEvent* event) {
    if (event->type() == QEvent::Wheel && !hasFocus()) { // The panel is being scrolled past it.
        event->ignore();
        return false;
    }
    if (event->type() == QEvent::FocusIn && !isScrubbing())
        lineEdit()->setCursor(Qt::IBeamCursor);
    if (event->type() == QEvent::FocusOut) {
        lineEdit()->setCursor(Qt::SizeHorCursor);
        m_scrub.reset();
    }
    return eventFilter(this, event) || QAbstractSpinBox::event(event);
}

/// Takes the mouse, over the text or the frame, while the field is not being typed in.
bool NumberField::eventFilter(QObject*, QEvent* event) {
    const QEvent::Type type = event->type();
    const bool isPress = type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick;
    if (!isEnabled() || (!isPress && type != QEvent::MouseMove && type != QEvent::MouseButtonRelease))
        return false;
    const auto& mouse = static_cast<QMouseEvent&>(*event);
    if (isPress && mouse.button() == Qt::LeftButton && !hasFocus())
        m_scrub = Scrub{valueOrZero(), mouse.globalPosition().x()};
    if (!m_scrub)
        return !hasFocus() && type == QEvent::MouseMove; // What is left of a cancelled drag selects no text.
    if (type == QEvent::MouseMove) {
        scrubTo(mouse);
    } else if (!isPress && mouse.button() == Qt::LeftButton) {
        if (!std::exchange(m_scrub, std::nullopt)->hasBegun) {
            setFocus(Qt::MouseFocusReason);
            selectAll();
        } else if (!returnKeyboard(this)) {
            clearFocus();
        }
    }
    event->accept();
    return true;
}

void NumberField::scrubTo(const QMouseEvent& mouse) {
    constexpr double clickSlack = 4;
    const double moved = mouse.globalPosition().x() - m_scrub->lastX;
    if (!m_value || (!m_scrub->hasBegun && std::abs(moved) <= clickSlack))
        return;
    const double fineness = mouse.modifiers() & Qt::ShiftModifier ? 0.1 : 1;
    m_scrub->lastX += moved;
    const double distance = m_scrub->distance += moved * fineness;
    const double start = m_scrub->start;
    if (!std::exchange(m_scrub->hasBegun, true)) {
        setFocus(Qt::MouseFocusReason); // For Esc.
        Q_EMIT scrubBegan();
    }
    constexpr double pixelsToDouble = 150;
    if (m_range.isFactor && start != 0)
        return enter(roundedToDigits(start * std::exp2(distance / pixelsToDouble), fineness < 1 ? 4 : 3));
    // A step takes ten pixels, but a range that a slider could show takes about as many as the slider would.
    const double stepsInRange = (m_range.most - m_range.least) / stepSize();
    const bool isQuick = stepsInRange >= 50 && (stepsInRange <= 200 || m_range.isWhole);
    const double perPixel = stepSize() * (isQuick ? 0.5 : 0.1);
    enter(roundedToDigits(start + std::round(distance / fineness) * fineness * perPixel, 14));
}

double NumberField::stepSize() const {
    return m_range.step * metresPer(m_unit) * (m_unit == LengthUnit::Millimetre ? 10 : 1);
}

Result<double> NumberField::typedValue() const {
    return evaluate(text(), m_range.isLength ? std::optional(m_unit) : std::nullopt);
}

void NumberField::commitText() {
    const QString typed = text().trimmed();
    if (!lineEdit()->isModified() || typed.isEmpty())
        return showValue();
    const Result<double> value = typedValue();
    if (!value) {
        showValue();
        Q_EMIT refused(tr("%1 cannot be \"%2\": %3.").arg(accessibleName(), typed, value.error().message));
        return;
    }
    enter(*value);
    if (*value < m_range.least)
        Q_EMIT refused(tr("%1 cannot be less than %2.").arg(accessibleName(), formatLength(m_range.least, m_unit)));
    else if (*value > m_range.most)
        Q_EMIT refused(tr("%1 cannot be more than %2.").arg(accessibleName(), formatLength(m_range.most, m_unit)));
}

void NumberField::dropText() {
    if (isScrubbing()) {
        enter(m_scrub->start);
        m_scrub.reset();
        Q_EMIT scrubCancelled();
    }
    showValue();
}

void NumberField::showValue() {
    const double shown = QString::number(valueOrZero() / metresPer(m_unit), 'f', m_range.mostDecimals).toDouble();
    // Far from the origin, positions still show their thousandths.
    const int wholeDigits = std::abs(shown) >= 1 ? int(std::log10(std::abs(shown))) + 1 : 0;
    lineEdit()->setText(m_value ? formatNumber(shown, std::max(m_range.digits, wholeDigits + 3)) : QString());
    lineEdit()->setCursorPosition(0);
}

} // namespace frisket
