#pragma once

#include "core/scene/scene_settings.h"

#include <QAbstractSpinBox>

#include <optional>

namespace frisket {

struct NumberRange {
    double least = -1e15;
    double most = 1e15;
    double step = 0.1; ///< Of the arrow keys.
    bool isWhole = false;
    int digits = 4;        ///< Significant digits shown at least. The value itself is never rounded to them.
    bool isLength = false; ///< It can be typed with a unit. Its value and its range are in scene units.
};

/// A number typed as the user's locale writes it, or "Mixed". What is not a number is dropped.
class NumberField : public QAbstractSpinBox {
    Q_OBJECT
    Q_PROPERTY(double value READ valueOrZero WRITE enter)

public:
    explicit NumberField(const NumberRange& range);

    /// None when mixed.
    std::optional<double> value() const { return m_value; }
    /// Shows a value. It emits nothing, and does not disturb typing.
    void setValue(std::optional<double> value);
    /// What a length is shown in.
    void setUnit(LengthUnit unit);
    /// As if the user had typed it.
    void enter(double value);

    void stepBy(int steps) override;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

Q_SIGNALS:
    void entered(double value);

protected:
    StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }
    bool event(QEvent* event) override;

private:
    double valueOrZero() const { return m_value.value_or(0); }
    std::optional<double> typedValue() const;
    void commitText();
    void showValue();

    NumberRange m_range;
    LengthUnit m_unit = LengthUnit::None;
    std::optional<double> m_value;
};

} // namespace frisket
